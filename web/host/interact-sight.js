/** Tells the views which panels are out of sight and can wait, and which fields are in sight and worth a preview. */
export class Sight {
  #root;
  #observer;
  /** @type {Map<HTMLElement, boolean | undefined>} */
  #seen = new Map();
  #said = "";

  /**
   * @param {ShadowRoot} root
   * @param {(unseenPanels: string, fieldsInSight: string) => void} tell
   */
  constructor(root, tell) {
    this.#root = root;
    this.#observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        if (target.isConnected) this.#seen.set(/** @type {HTMLElement} */ (target), isIntersecting);
      }
      const watched = [...this.#seen];
      const panels = watched.flatMap(([{ id, dataset }, seen]) => (seen === false && !dataset.field ? id : []));
      const fields = watched.flatMap(([{ dataset }, seen]) => (seen && dataset.field) || []);
      const news = /** @type {[string, string]} */ ([panels.join(" "), fields.join("\n")]);
      if (String(news) !== this.#said) tell(...news);
      this.#said = String(news);
    });
  }

  /** Watches what the page has now. */
  update() {
    for (const element of this.#seen.keys()) {
      if (element.isConnected) continue;
      this.#observer.unobserve(element);
      this.#seen.delete(element);
    }
    const all = /** @type {NodeListOf<HTMLElement>} */ (this.#root.querySelectorAll(".card[id], .tree [data-field]"));
    for (const element of all) {
      if (this.#seen.has(element)) continue;
      this.#seen.set(element, undefined);
      this.#observer.observe(element);
    }
  }

  /** Stops watching. The next update tells everything afresh. */
  forget() {
    this.#observer.disconnect();
    this.#seen.clear();
    this.#said = "";
  }
}
