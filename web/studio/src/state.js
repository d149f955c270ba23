// What the studio shows. The model's text, held by the editor, is the single
// source of truth; all else here is derived from it or is a matter of viewing.

import { trail } from "./text/elements.js";
import { Json } from "./text/json.js";

/** @import { Diagnostic, Finding, Survey } from "./tools.js" */
/** @typedef {"product" | "process" | "try" | "instances"} View */
/** @typedef {{message: string, undoable?: boolean, failed?: boolean}} Notice */
/**
 * @typedef {object} DeepCheck
 * @property {"waiting" | "running" | "done" | "unfinished" | "failed"} status
 * @property {Finding[]} findings
 * @property {boolean} [stale] whether they are of an earlier text, and stay only so that the list does not jump
 * @property {string} [failure]
 */

export const state = {
  text: "",
  /** The last text that was well-formed, which is what the drawings and forms show. */
  json: new Json("{}"),
  /** Set while the text is not well-formed, so that `json` lags behind it. */
  garbled: false,
  canUndo: false,
  canRedo: false,
  draftKept: true,

  /** The text that `diagnostics` and `survey` speak of. */
  checked: /** @type {string | undefined} */ (undefined),
  /** The last text that had no error. */
  valid: "",
  diagnostics: /** @type {Diagnostic[]} */ ([]),
  survey: /** @type {Survey} */ ({ relations: [], quoted: {} }),
  deep: /** @type {DeepCheck} */ ({ status: "waiting", findings: [] }),
  /** Why the checker is not running, if it is not. */
  outage: "",
  /** The addresses of the pictures that belong beside the model. */
  wantedPictures: /** @type {string[]} */ ([]),
  /** Those that this browser has, each as a data URL. */
  pictures: /** @type {Record<string, string>} */ ({}),

  view: /** @type {View} */ ("product"),
  selection: /** @type {import("./text/json.js").Path} */ (["product"]),
  /** Counts selections. A rename moves `selection` without counting, so that the form stays. */
  visit: 0,
  /** Counts the models opened, so that the views of one are not carried over to the next. */
  opened: 0,
  /** "light" or "dark" where the user has overruled the system. */
  theme: "",
  /** The customer's, as a tag such as "de". */
  language: "en",
  showText: true,
  showForm: true,
  dialog: /** @type {import("preact").VNode | undefined} */ (undefined),
  /** Counts the dialogs opened, so that each starts afresh. */
  dialogs: 0,
  notice: /** @type {Notice | undefined} */ (undefined),
};

/** @type {Set<(changed: Partial<typeof state>) => void>} */
const listeners = new Set();

/** @param {Partial<typeof state>} changed */
export function update(changed) {
  Object.assign(state, changed);
  for (const listener of listeners) listener(changed);
}

/** @param {(changed: Partial<typeof state>) => void} listener */
export function subscribe(listener) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** The selected element or, if an edit has removed it, the nearest one that held it. */
export function selected() {
  const elements = trail(state.selection);
  return elements.findLast(({ path }) => state.json.has(path)) ?? elements[0];
}

/** Whether the text, as it stands, is known to load. */
export function isValid() {
  return state.text === state.valid && state.text !== "";
}

/** @param {unknown} error */
export function reportFailure(error) {
  update({ notice: { message: messageOf(error), failed: true } });
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
