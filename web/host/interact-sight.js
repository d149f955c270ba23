/** Tells the views which panels are out of sight and can wait, and which fields are in sight and worth a preview. */
export class Sight {
  #root;
  #post;
  #observer;
  /** @type {Map<HTMLElement, boolean | undefined>} */
  #seen = new Map();
  #said = "";
  /** @type {string | undefined} */
  #slider;

  /**
   * @param {ShadowRoot} root
   * @param {(event: import("./interact.js").ViewEvent) => void} post
   */
  constructor(root, post) {
    this.#root = root;
    this.#post = post;
    this.#observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        if (target.isConnected) this.#seen.set(/** @type {HTMLElement} */ (target), isIntersecting);
      }
      const watched = [...this.#seen];
      const panels = watched.flatMap(([{ id, dataset }, seen]) => (seen === false && !dataset.field ? id : []));
      const fields = watched.flatMap(([{ dataset }, seen]) => (seen && dataset.field) || []);
      const [path, value] = [panels.join(" "), fields.join("\n")];
      if (`${path},${value}` !== this.#said) post({ action: "sight", path, value });
      this.#said = `${path},${value}`;
    });
  }

  /** @param {string | undefined} slider the path of the one that has the focus, whose next steps are worth a preview */
  focus(slider) {
    if (slider !== this.#slider) this.#post({ action: "slider", path: slider });
    this.#slider = slider;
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
    this.#slider = undefined;
  }
}
