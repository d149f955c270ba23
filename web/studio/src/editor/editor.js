// The text editor. Every change to the model passes through it, typed or not,
// and so there is one undo history.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { Transaction } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { jsonc } from "@shopify/lang-jsonc";
import { state, update } from "../state.js";
import { elementAt, sideOf, trail } from "../text/elements.js";
import { Json, pointerOf } from "../text/json.js";
import { completionInText } from "./completion.js";
import { expressionsInText } from "./expressions.js";
import { hangingIndent, highlighting, selectionBand, setBand } from "./looks.js";

const typingPause = 120;
let settling = 0;

export const editor = new EditorView({
  extensions: [
    lintGutter(),
    lineNumbers(),
    foldGutter({ openText: "▾", closedText: "▸" }),
    commands.history({ minDepth: 500 }),
    [jsonc(), highlighting, highlightSpecialChars(), drawSelection(), highlightSelectionMatches()],
    [indentOnInput(), bracketMatching(), closeBrackets(), search({ top: true }), completionInText],
    [EditorView.lineWrapping, hangingIndent, selectionBand, expressionsInText],
    keymap.of([closeBracketsKeymap, commands.defaultKeymap, commands.historyKeymap, searchKeymap, foldKeymap].flat()),
    EditorView.contentAttributes.of({ "aria-label": "Model text", tabindex: "0" }),
    EditorView.scrollHandler.of(scrollOnlyText),
    EditorView.updateListener.of((change) => {
      const byHand = change.transactions.some((step) => step.annotation(Transaction.userEvent));
      if (!byHand || !(change.docChanged || change.selectionSet)) return;
      clearTimeout(settling);
      settling = window.setTimeout(followCaret, typingPause);
    }),
  ],
});

/**
 * Shows a revealed element without scrolling the page, where the text stands below the drawing.
 * @type {(view: EditorView, range: {head: number}, options: {y: string, yMargin: number}) => boolean}
 */
function scrollOnlyText(view, { head }, { y, yMargin }) {
  if (y === "start") view.scrollDOM.scrollTop = view.lineBlockAt(head).top - yMargin;
  return y === "start";
}

/** Brings the state up to date with what has been typed. */
export function settle() {
  const text = editor.state.doc.toString();
  if (text === state.text) return;
  const json = new Json(text);
  update({
    text,
    json: json.wellFormed ? json : state.json,
    garbled: !json.wellFormed,
    canUndo: commands.undoDepth(editor.state) > 0,
    canRedo: commands.redoDepth(editor.state) > 0,
  });
}

function followCaret() {
  settle();
  if (state.garbled || !editor.hasFocus) return;
  const { path } = elementAt(state.json.pathAt(editor.state.selection.main.head));
  if (pointerOf(path) !== pointerOf(state.selection)) showElement(path);
  editor.dispatch({ effects: setBand.of(undefined) });
}

/**
 * Selects an element, and turns to its drawing if a drawing is in view.
 * @param {import("../text/json.js").Path} selection
 */
export function showElement(selection) {
  const view = state.view === "product" || state.view === "process" ? sideOf(selection) : state.view;
  update({ selection, view, visit: state.visit + 1 });
}

/**
 * Makes the text this one in a single undo step, replacing only the stretch that differs.
 * @param {string} text
 * @param {{undoable?: boolean}} options
 */
export function setText(text, { undoable = true } = {}) {
  const old = editor.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  editor.dispatch({
    changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
    annotations: [commands.isolateHistory.of("full"), Transaction.addToHistory.of(undoable)],
  });
  settle();
}

/** @param {"undo" | "redo"} direction */
export function travel(direction) {
  (direction === "undo" ? commands.undo : commands.redo)(editor);
  settle();
  update({ notice: undefined });
}

/**
 * Marks an element's lines and scrolls to them, leaving the focus where it is.
 * @param {import("../text/json.js").Path} path
 */
export function revealElement(path) {
  const range = state.garbled ? undefined : state.json.range(path);
  const scroll = range ? [EditorView.scrollIntoView(range.from, { y: "start", yMargin: 80 })] : [];
  editor.dispatch({ effects: [setBand.of(trail(path).length > 1 ? range : undefined), ...scroll] });
}

/**
 * Puts the caret on a stretch of the text.
 * @param {{from: number, to: number}} range
 */
export function goTo({ from, to }) {
  update({ showText: true });
  editor.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  requestAnimationFrame(() => editor.focus());
}
