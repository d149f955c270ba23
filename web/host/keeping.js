// Keeps a configuration in the host's storage and address, each only where an attribute asks for it.
import { Link } from "./link.js";

export class Keeping {
  #element;
  /** Tells this model's configuration from that of others in the same storage. */
  model = "";

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
  }

  get #storageKey() {
    const key = this.#element.getAttribute("persist");
    return key === null ? undefined : `prodproc:${key || this.model || location.pathname}`;
  }

  /** @returns {Link | undefined} */
  get #link() {
    const name = this.#element.getAttribute("share");
    // A frame that was written by its parent has no address to come back to.
    if (name === null || /^(about|blob|data):$/.test(location.protocol)) return undefined;
    return new Link(location.href, name || "prodproc");
  }

  /** What stands before and after a configuration in a link to this page. */
  get linkEnds() {
    return this.#link?.ends ?? ["", ""];
  }

  /** The configuration in the address. */
  get linked() {
    return this.#link?.saved;
  }

  /** The configuration to start from. A link comes before the last visit. */
  read() {
    const key = this.#storageKey;
    return this.linked || (key && attempt(() => localStorage.getItem(key))) || "";
  }

  /** @param {string} saved */
  write(saved) {
    const key = this.#storageKey;
    if (key) attempt(() => (saved ? localStorage.setItem(key, saved) : localStorage.removeItem(key)));
    const link = this.#link;
    if (link && saved !== (link.saved ?? "")) attempt(() => history.replaceState(history.state, "", link.with(saved)));
  }
}

/**
 * Storage may be full or forbidden, and browsers ration changes to the address. The configurator works without either.
 * @template T
 * @param {() => T} action
 */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
