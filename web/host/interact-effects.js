import { Printer } from "./interact-print.js";

/** @typedef {{kind: string, text?: string, name?: string, type?: string}} Effect */

/** How long the note that a link was copied stays, unless the customer is using it. */
const COPIED_MS = 4000;

/** Does for the views what only the main thread can. Effects of other kinds are the element's. */
export class Effects {
  #root;
  #send;
  #printer;
  #voice = document.createElement("div");
  #copiedTimer = 0;

  /**
   * @param {ShadowRoot} root
   * @param {(action: string, path?: string) => void} send
   * @param {import("./interact-images.js").Resolver} resolve
   * @param {AbortSignal} signal ends it all
   */
  constructor(root, send, resolve, signal) {
    this.#root = root;
    this.#send = send;
    this.#printer = new Printer(root, resolve, signal);
    this.#voice.className = "unseen";
    this.#voice.id = "announcer";
    this.#voice.setAttribute("role", "status");
    root.append(this.#voice);
    signal.addEventListener("abort", () => {
      this.#voice.remove();
      clearTimeout(this.#copiedTimer);
    });
  }

  /** @param {Effect} effect */
  run({ kind, text = "", name = "", type }) {
    if (kind === "announce") this.#announce(text);
    else if (kind === "reveal") this.#reveal(text);
    else if (kind === "focus") this.#focus(text);
    else if (kind === "top") this.#top(text);
    else if (kind === "copy") this.#copy(text);
    else if (kind === "download") this.download(name, new Blob([text], { type: `${type};charset=utf-8` }));
    else if (kind === "paper" || kind === "ready") this.#printer.keep(text, kind === "ready");
    else if (kind === "print") this.#printer.print(name, text).then((done) => done || this.#send("forbidden", "print"));
  }

  /**
   * @param {string} name
   * @param {Blob} content
   */
  download(name, content) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(content);
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    if (mayForbidDownloads()) this.#send("forbidden", "download");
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

  /** @param {string} id that of a control, or of a field that has one */
  #focus(id) {
    const found = this.#root.getElementById(id);
    const element = found?.matches(".field") ? found.querySelector(".box input") : found;
    if (!(element instanceof HTMLElement)) return;
    element.focus({ preventScroll: true });
    const around = found?.matches(".field") ? found : element.closest(".part-head, .field")?.parentElement;
    (element.closest(".list") ?? around ?? element).scrollIntoView({ block: "nearest" });
  }

  /** @param {string} id that of a panel to start reading again, if any */
  #top(id) {
    this.#root.getElementById("tree")?.scrollTo(0, 0);
    const heading = id && this.#root.getElementById(id)?.querySelector("h3 button");
    if (!(heading instanceof HTMLElement)) return;
    heading.focus({ preventScroll: true });
    heading.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} text */
  async #copy(text) {
    const notice = this.#root.getElementById("notice");
    notice?.style.removeProperty("--copied");
    clearTimeout(this.#copiedTimer);
    try {
      await navigator.clipboard.writeText(text);
      notice?.style.setProperty("--copied", "inline");
      this.#closeLater();
    } catch {
      const field = this.#root.getElementById("link");
      if (field instanceof HTMLInputElement) field.select();
    }
  }

  #closeLater() {
    this.#copiedTimer = window.setTimeout(() => {
      if (this.#root.querySelector("#notice:is(:hover, :focus-within)")) this.#closeLater();
      else this.#send("close", "link");
    }, COPIED_MS);
  }
}

/** A refused download tells nobody, and a sandbox shows only in that it keeps a page from setting its domain. */
function mayForbidDownloads() {
  if (window.top === window) return false;
  const frame = /** @type {HTMLIFrameElement | null} */ (window.frameElement);
  if (frame) return frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-downloads");
  try {
    Reflect.set(document, "domain", Reflect.get(document, "domain"));
    return false;
  } catch {
    return true;
  }
}
