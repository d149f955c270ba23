// The draft that survives a reload. Web storage is written at once, even as the
// page closes; IndexedDB takes a model that is too large for it. Each tab
// remembers its own draft, and a new tab starts from the latest of any.

import { get, set } from "idb-keyval";
import { settle } from "../editor/editor.js";
import { state, subscribe, update } from "../state.js";

const key = `prodproc-studio ${new URL(".", location.href).pathname}`;
const storages = /** @type {const} */ (["sessionStorage", "localStorage"]);

/** @returns {Promise<string | undefined>} */
export async function loadDraft() {
  try {
    return sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? (await get(key));
  } catch {
    return undefined; // Storage is turned off; keepDraft says so.
  }
}

export function keepDraft() {
  subscribe(({ text }) => text !== undefined && store(text));
  addEventListener("pagehide", settle);
  addEventListener("beforeunload", (event) => {
    settle();
    if (!state.draftKept) event.preventDefault();
  });
}

/** @param {string} text */
async function store(text) {
  const written = storages.map((storage) => tryStorage(storage, text));
  update({ draftKept: written.every(Boolean) });
  if (state.draftKept) return;
  try {
    await set(key, text);
    update({ draftKept: text === state.text });
  } catch {
    // The header goes on saying that the draft is not kept.
  }
}

/** @type {(name: typeof storages[number], text: string) => boolean} */
function tryStorage(name, text) {
  try {
    // Removed first, so that an old draft never stands in for one that did not fit.
    window[name].removeItem(key);
    window[name].setItem(key, text);
    return true;
  } catch {
    return false;
  }
}
