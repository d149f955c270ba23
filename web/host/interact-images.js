/** @typedef {(address: string) => string | undefined} Resolver Turns an address as a model writes it into one to load. */

/** @type {WeakMap<Element, string | undefined>} */
const resolved = new WeakMap();

/**
 * Gives the images under a node their addresses. One that has none, or does not load, is hidden.
 * @param {ParentNode} parent
 * @param {Resolver} resolve
 */
export function showImages(parent, resolve) {
  const images = /** @type {NodeListOf<HTMLImageElement>} */ (parent.querySelectorAll("img[data-image]"));
  for (const image of images) {
    const address = resolve(image.dataset.image ?? "");
    if (resolved.has(image) && resolved.get(image) === address) continue;
    resolved.set(image, address);
    image.style.display = address ? "" : "none";
    image.onerror = () => image.style.setProperty("display", "none");
    if (address) image.src = address;
  }
  return [...images];
}
