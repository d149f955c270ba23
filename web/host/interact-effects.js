/** @typedef {{kind: string, text?: string, name?: string, type?: string}} Effect */

/** Does for the views what only the main thread can. Effects of other kinds are the element's. */
export class Effects {
  #root;
  #voice = document.createElement("div");
  /** @type {HTMLIFrameElement | undefined} */
  #paper;

  /** @param {ShadowRoot} root */
  constructor(root) {
    this.#root = root;
    this.#voice.className = "unseen";
    this.#voice.id = "announcer";
    this.#voice.role = "status";
    root.append(this.#voice);
  }

  /** @param {Effect} effect */
  run({ kind, text = "", name = "", type }) {
    if (kind === "announce") this.#announce(text);
    else if (kind === "reveal") this.#reveal(text);
    else if (kind === "focus") this.#focus(text);
    else if (kind === "top") this.#root.getElementById("tree")?.scrollTo(0, 0);
    else if (kind === "copy") this.#copy(text);
    else if (kind === "download") download(name, new Blob([text], { type: `${type};charset=utf-8` }));
    else if (kind === "print") this.#print(name, text);
  }

  detach() {
    this.#voice.remove();
    this.#paper?.remove();
  }

  /** @param {string} text */
  #announce(text) {
    this.#voice.replaceChildren(text);
  }

  /** @param {string} id */
  #reveal(id) {
    const element = this.#root.getElementById(id);
    if (!element) return;
    if (id !== "notice") element.scrollIntoView({ block: "nearest" });
    // biome-ignore lint/performance/useDomNodeTextContent: only the rendered text keeps blocks apart
    this.#announce(element.innerText);
  }

  /** @param {string} id */
  #focus(id) {
    const element = this.#root.getElementById(id);
    element?.focus({ preventScroll: true });
    (element?.closest(".list") ?? element?.closest(".part-head, .field")?.parentElement ?? element)?.scrollIntoView({
      block: "nearest",
    });
  }

  /** @param {string} text */
  async #copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      this.#root.getElementById("notice")?.style.setProperty("--copied", "inline");
    } catch {
      const field = this.#root.getElementById("link");
      if (field instanceof HTMLInputElement) field.select();
    }
  }

  /**
   * Prints a document in a frame of its own, so that none of the host's page comes with it.
   * @param {string} title
   * @param {string} html
   */
  #print(title, html) {
    this.#paper?.remove();
    const frame = document.createElement("iframe");
    this.#paper = frame;
    frame.className = "unseen";
    frame.inert = true;
    frame.title = title;
    this.#root.append(frame);
    const inner = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
    const sheet = new inner.CSSStyleSheet();
    for (const { cssRules } of [...this.#root.styleSheets, ...this.#root.adoptedStyleSheets]) {
      for (const rule of cssRules) sheet.insertRule(rule.cssText, sheet.cssRules.length);
    }
    inner.document.title = title;
    inner.document.adoptedStyleSheets = [sheet];
    inner.document.body.innerHTML = html;
    inner.print();
  }
}

/**
 * @param {string} name
 * @param {Blob} content
 */
function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
