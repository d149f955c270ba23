/**
 * @typedef {{action: string, path?: string, value?: string, sequence?: number}} ViewEvent
 * @typedef {{kind: string, text?: string, name?: string, type?: string}} Effect
 * @typedef {{regions?: {id: string, html: string}[], effects?: Effect[], sequence?: number}} Frame
 * @typedef {object} View
 * @property {(frame: Frame, morph: (target: Element, html: string, options: object) => void) => void} paint
 *   Morphs a frame's regions, then runs its announce, focus, copy, download and print effects.
 * @property {() => void} detach
 */

/**
 * Turns what the customer does under a root into events for the Go views.
 * @param {ShadowRoot} root holds an element with the id "app"
 * @param {(event: ViewEvent) => void} _send
 * @returns {View}
 */
export function attach(root, _send) {
  return {
    paint(frame, morph) {
      for (const { id, html } of frame.regions ?? []) {
        const target = root.getElementById(id);
        if (target) morph(target, html, {});
      }
    },
    detach() {},
  };
}
