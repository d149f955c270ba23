import { showImages } from "./interact-images.js";

/** How long printing waits for the logo, and then for the browser to begin. */
const PATIENCE_MS = 1500;

const pause = () => new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));

/** Prints the quote: alone on request, and in the element's place when the browser prints the page. */
export class Printer {
  #root;
  #resolve;
  /** The quote as it stands, or "" while it is out of date. */
  #html = "";
  /** @type {HTMLImageElement[] | undefined} Held, so that they have loaded when the browser prints. */
  #images;
  /** @type {HTMLIFrameElement | undefined} */
  #frame;

  /**
   * @param {ShadowRoot} root
   * @param {import("./interact-images.js").Resolver} resolve
   * @param {AbortSignal} signal
   */
  constructor(root, resolve, signal) {
    this.#root = root;
    this.#resolve = resolve;
    const clear = () => root.querySelector(".paper")?.remove();
    const lay = () => {
      clear();
      const app = root.getElementById("app");
      if (app) this.#lay(app);
    };
    addEventListener("beforeprint", lay, { signal });
    addEventListener("afterprint", clear, { signal });
    signal.addEventListener("abort", () => this.#frame?.remove());
  }

  /**
   * @param {string} html
   * @param {boolean} [isNewModel]
   */
  keep(html, isNewModel) {
    this.#html = html;
    if (isNewModel) this.#images = undefined;
    if (html) this.#images ??= this.#lay(document.createElement("div"));
  }

  /**
   * @param {string} title
   * @param {string} html
   * @returns {Promise<boolean>} false if the page is in a frame that may not print
   */
  async print(title, html) {
    this.keep(html);
    let target = /** @type {Window} */ (window);
    try {
      target = await this.#apart(title);
    } catch {
      // A sandbox without an origin keeps us out of our own frames, so the page itself is printed.
    }
    const begun = new Promise((resolve) => target.addEventListener("beforeprint", resolve, { once: true }));
    target.print();
    return window.top === window || Boolean(await Promise.race([begun, pause()]));
  }

  /**
   * Lays the quote out in a frame of its own, so that none of the host's page comes with it.
   * @param {string} title
   */
  async #apart(title) {
    this.#frame?.remove();
    const frame = Object.assign(document.createElement("iframe"), { className: "unseen", inert: true, title });
    this.#frame = frame;
    this.#root.append(frame);
    const inner = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
    const sheet = new inner.CSSStyleSheet();
    for (const { cssRules } of [...this.#root.styleSheets, ...this.#root.adoptedStyleSheets]) {
      for (const rule of cssRules) sheet.insertRule(rule.cssText, sheet.cssRules.length);
    }
    inner.document.title = title;
    inner.document.adoptedStyleSheets = [sheet];
    Object.assign(inner.document.body, { id: "app", className: "apart" });
    const images = this.#lay(inner.document.body);
    await Promise.race([Promise.allSettled(images.map((image) => image.decode())), pause()]);
    return inner;
  }

  /**
   * @param {HTMLElement} parent
   * @returns {HTMLImageElement[]} the images of the quote
   */
  #lay(parent) {
    if (!this.#html) return [];
    parent.insertAdjacentHTML("afterbegin", this.#html);
    const paper = /** @type {Element} */ (parent.firstElementChild);
    paper.querySelector("img")?.setAttribute("loading", "eager");
    return showImages(paper, this.#resolve);
  }
}
