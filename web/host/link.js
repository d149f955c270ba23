// Where a configuration stands in a page's address. It goes in the fragment, which no server sees, unless the page uses
// that for a route or an anchor. Then it goes in the query, and the fragment stays as it is.

/** Servers refuse a request line of 8 kB. */
const longestRequest = 7000;

export class Link {
  #page;
  #parameter;
  /** The parts of the query and the fragment, without the configuration. */
  #query;
  #fragment;
  #inQuery;
  /** @type {string | undefined} The configuration that the address holds. */
  saved;

  /**
   * @param {string} address
   * @param {string} name
   */
  constructor(address, name) {
    const { search, hash } = new URL(address);
    const [query, fragment] = [search, hash].map((text) => (text ? text.slice(1).split("&") : []));
    this.#page = address.split(/[?#]/)[0];
    this.#parameter = `${encodeURIComponent(name)}=`;
    /** @param {string} part */
    const ours = (part) => part.startsWith(this.#parameter);
    this.#query = query.filter((part) => !ours(part));
    this.#fragment = fragment.filter((part) => !ours(part));
    this.#inQuery = query.some(ours) || this.#fragment.some((part) => !/^[^/!?=]+=/.test(part));
    this.saved = (fragment.find(ours) ?? query.find(ours))?.slice(this.#parameter.length);
  }

  /** @returns {[string, string]} what stands before and after a configuration */
  get ends() {
    return this.#inQuery
      ? [this.#page + joined("?", [...this.#query, this.#parameter]), joined("#", this.#fragment)]
      : [this.#page + joined("?", this.#query) + joined("#", [...this.#fragment, this.#parameter]), ""];
  }

  /** @param {string} saved a configuration, or "" for the address without one */
  with(saved) {
    const [before, after] = this.ends;
    if (saved && (!this.#inQuery || before.length + saved.length <= longestRequest)) return before + saved + after;
    return this.#page + joined("?", this.#query) + joined("#", this.#fragment);
  }
}

/**
 * @param {string} mark
 * @param {string[]} parts
 */
function joined(mark, parts) {
  return parts.length > 0 ? mark + parts.join("&") : "";
}
