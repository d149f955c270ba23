/** Finds the images that a model names. */
export class Images {
  /** The model's address, or "" if it has none. */
  base = "";
  /** @type {Record<string, string | URL>} What the page puts in place of an address, as the model writes it. */
  given = {};

  /**
   * @param {string} address
   * @returns {string | undefined} nothing for an address that may not be loaded
   */
  resolve(address) {
    if (Object.hasOwn(this.given, address)) return String(this.given[address]);
    try {
      const { href } = new URL(address, /^https?:/.test(this.base) ? this.base : document.baseURI);
      return /^(https?:|data:image\/)/i.test(href) ? href : undefined;
    } catch {
      return undefined;
    }
  }
}
