// What keys do, beyond what the browser's own controls make of them.

/**
 * @typedef {object} Actions
 * @property {(action: string, path?: string) => void} send
 * @property {(input: HTMLInputElement) => void} commit sends what a field holds
 */

/**
 * @param {Event} event
 * @param {string} selector
 */
export function around(event, selector) {
  return event.target instanceof Element ? /** @type {HTMLElement | null} */ (event.target.closest(selector)) : null;
}

/**
 * @param {KeyboardEvent} event
 * @param {ShadowRoot} root
 * @param {Actions} actions
 */
export function keyDown(event, root, actions) {
  const { key, target } = event;
  if (key === "Enter" && target instanceof HTMLInputElement) return enter(event, target, actions);
  const [action, path] = key === "Escape" ? innermostOpen(event, root) : shortcut(event, root);
  if (!action) return;
  event.preventDefault();
  actions.send(action, path);
}

/**
 * @param {KeyboardEvent} event
 * @param {ShadowRoot} root
 * @returns {(string | undefined)[]} an action and its path, if the key has one
 */
function shortcut(event, root) {
  const { key } = event;
  const shape = around(event, "[data-part]");
  if (shape && (key === "Enter" || key === " ")) return ["reveal", shape.dataset.part];
  if (!event.ctrlKey && !event.metaKey) return [];
  if (key === "p" && root.querySelector("[data-action=print]")) return ["print"];
  if (!/^[zy]$/i.test(key) || around(event, ".box, .search")) return [];
  return [event.shiftKey || key === "y" ? "redo" : "undo"];
}

/**
 * @param {KeyboardEvent} event
 * @param {ShadowRoot} root
 * @returns {(string | undefined)[]} the action that closes it, and its path
 */
function innermostOpen(event, root) {
  const list = around(event, ".field")?.querySelector(".select[aria-expanded=true]");
  if (root.getElementById("remark")) return ["dismiss"];
  if (list instanceof HTMLElement) return ["list", list.dataset.target];
  if (around(event, "#schedule") && root.getElementById("editor")) return ["activity"];
  if (root.querySelector(".aim[aria-expanded=true]")) return ["targets"];
  return root.querySelector(".notice") ? ["close"] : [];
}

/**
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement} input
 * @param {Actions} actions
 */
function enter(event, input, { commit, send }) {
  if (event.isComposing || !input.dataset.action || input.type === "file") return;
  event.preventDefault();
  const list = input.closest(".list");
  const chosen = list && input.type === "search" ? list.querySelector("input[type=radio]") : input;
  if (!(chosen instanceof HTMLInputElement)) return;
  commit(chosen);
  if (list) send("list", input.dataset.target);
}
