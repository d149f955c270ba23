// Shows the loader's diagnostics and the deep check's findings in the text.

import { setDiagnostics } from "@codemirror/lint";
import { state } from "../state.js";
import { editor } from "./editor.js";

/** @import { Diagnostic, Place } from "../tools.js" */

export function markProblems() {
  if (state.checked !== editor.state.doc.toString()) return;
  const marks = [...state.diagnostics, ...(state.deep.stale ? [] : state.deep.findings)].map((problem) => ({
    ...rangeOf(problem),
    severity: problem.severity === "note" ? /** @type {const} */ ("info") : problem.severity,
    message: problem.message,
    actions: problem.suggestion ? [{ name: `Write ${problem.suggestion}`, apply: () => takeSuggestion(problem) }] : [],
  }));
  editor.dispatch(setDiagnostics(editor.state, marks));
}

/** @param {Diagnostic} problem */
export function takeSuggestion(problem) {
  if (state.checked !== editor.state.doc.toString()) return;
  editor.dispatch({ changes: { ...rangeOf(problem), insert: problem.suggestion }, userEvent: "mend" });
}

/**
 * The stretch that a problem points at. Its column and length count characters,
 * where the editor counts UTF-16 units. Without a length it is the value there, or the key of an object.
 * @param {Place & {length?: number}} place
 */
export function rangeOf({ line, column, length }) {
  const { doc } = editor.state;
  const { from: lineStart, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const start = advance(text, 0, column - 1);
  const key =
    !length && /^[{[]/.test(text.slice(start)) && /("[^"]*")\s*:\s*$/.exec(text.slice(Math.max(start - 300, 0), start));
  if (key) return { from: lineStart + start - key[0].length, to: lineStart + start - key[0].length + key[1].length };
  const token = /^"(?:[^"\\]|\\.)*"|^[\w.-]+|^./u.exec(text.slice(start))?.[0] ?? "";
  return { from: lineStart + start, to: lineStart + (length ? advance(text, start, length) : start + token.length) };
}

/** @type {(text: string, offset: number, characters: number) => number} */
function advance(text, offset, characters) {
  let at = offset;
  for (let left = characters; left > 0 && at < text.length; left--) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return at;
}
