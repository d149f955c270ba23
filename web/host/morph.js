import { Idiomorph } from "idiomorph";

/**
 * Morphs an element of a shadow root into new markup, and frees what that removes.
 * @param {Element} target
 * @param {string} html
 * @param {object} options
 */
export function morph(target, html, options) {
  const root = target.getRootNode();
  const radios = /** @type {NodeListOf<HTMLInputElement>} */ (target.querySelectorAll("input[type=radio]"));
  Idiomorph.morph(target, html, options);
  for (const radio of radios) {
    if (!radio.isConnected) leaveGroup(radio, root);
  }
}

/**
 * Chromium keeps a radio button that is removed from a shadow root in its group for ever, and with it all the nodes
 * around it. Losing its name while it is in that root does release it.
 * @param {HTMLInputElement} radio
 * @param {Node} root
 */
function leaveGroup(radio, root) {
  radio.checked = false;
  root.appendChild(radio);
  radio.removeAttribute("name");
  radio.remove();
}
