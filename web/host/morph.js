import { Idiomorph } from "idiomorph";

/**
 * Morphs an element of a shadow root into new markup.
 *
 * Idiomorph parks nodes that it may need again in a hidden element at the end of the document. There the host's styles
 * and scripts would see them, and Chromium never frees a radio button that was moved out of its shadow root. So that
 * element is brought inside before the first node is touched.
 * @param {Element} target
 * @param {string} html
 * @param {{callbacks?: {beforeNodeMorphed?: (old: Node, fresh: Node) => boolean}}} options
 */
export function morph(target, html, options) {
  const page = target.ownerDocument.documentElement;
  const root = target.getRootNode();
  const last = page.lastChild;
  /** @type {(old: Node, fresh: Node) => boolean} */
  const beforeNodeMorphed = (old, fresh) => {
    if (page.lastChild && page.lastChild !== last) root.appendChild(page.lastChild);
    return options.callbacks?.beforeNodeMorphed?.(old, fresh) ?? true;
  };
  Idiomorph.morph(target, html, { ...options, callbacks: { ...options.callbacks, beforeNodeMorphed } });
}
