// Keeps the verdict on the model up to date: the loader's diagnostics at every
// pause in typing, and the deep check once the text has loaded and come to rest.

import { markProblems } from "./editor/diagnostics.js";
import { isValid, messageOf, state, subscribe, update } from "./state.js";
import { ask, isCancellation, Tools } from "./tools.js";

const restBeforeDeepCheck = 500;
const unaskedSeconds = 10;

const auditor = new Tools();
let checking = false;
let resting = 0;

export function keepChecking() {
  subscribe((changed) => {
    if (changed.text === undefined) return;
    clearTimeout(resting);
    auditor.cancel();
    update({ deep: { status: "waiting", findings: state.deep.findings, stale: true } });
    check();
  });
}

/** Checks the text, and again until the verdict is on the text as it stands. */
export async function check() {
  if (checking) return;
  checking = true;
  try {
    let text;
    while (text !== state.text) {
      text = state.text;
      const { diagnostics, ...survey } = await ask("check", { text });
      const valid = diagnostics.some(({ severity }) => severity === "error") ? state.valid : text;
      if (text === state.text) {
        update({ checked: text, valid, diagnostics, survey: state.garbled ? state.survey : survey, outage: "" });
      }
    }
    markProblems();
    if (!isValid()) update({ deep: { status: "waiting", findings: [] } });
    else resting = window.setTimeout(() => checkDeeply(unaskedSeconds), restBeforeDeepCheck);
  } catch (error) {
    update({ outage: messageOf(error) });
  } finally {
    checking = false;
  }
}

/** @param {number} seconds */
export async function checkDeeply(seconds) {
  clearTimeout(resting);
  auditor.cancel();
  update({ deep: { ...state.deep, status: "running" } });
  try {
    const { findings, complete } = await auditor.ask("audit", { text: state.text, seconds });
    update({ deep: { status: complete ? "done" : "unfinished", findings } });
    markProblems();
  } catch (error) {
    if (!isCancellation(error)) update({ deep: { status: "failed", findings: [], failure: messageOf(error) } });
  }
}

export function stopDeepCheck() {
  auditor.cancel();
  update({ deep: { status: "unfinished", findings: state.deep.stale ? [] : state.deep.findings } });
}
