// Keeps a configuration in the host's storage and address, each only where an attribute asks for it.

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

  get #parameter() {
    const name = this.#element.getAttribute("share");
    return name === null ? undefined : `${encodeURIComponent(name || "prodproc")}=`;
  }

  /** What precedes a configuration in a link to this page. */
  get linkPrefix() {
    const parameter = this.#parameter;
    if (!parameter) return "";
    const others = fragmentParts().filter((part) => !part.startsWith(parameter));
    return `${location.href.split("#")[0]}#${[...others, parameter].join("&")}`;
  }

  /** The configuration in the address. */
  get linked() {
    const parameter = this.#parameter;
    if (!parameter) return undefined;
    return fragmentParts()
      .find((part) => part.startsWith(parameter))
      ?.slice(parameter.length);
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
    const parameter = this.#parameter;
    if (!parameter || saved === (this.linked ?? "")) return;
    const prefix = this.linkPrefix;
    const address = saved ? prefix + saved : prefix.slice(0, -parameter.length - 1);
    attempt(() => history.replaceState(history.state, "", address));
  }
}

function fragmentParts() {
  return location.hash.slice(1).split("&").filter(Boolean);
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
