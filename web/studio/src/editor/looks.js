// How text looks in the editor. The colours are in the style sheet.

import { syntaxHighlighting } from "@codemirror/language";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** @typedef {{from: number, to: number} | undefined} Band */

export const highlighting = syntaxHighlighting(classHighlighter);

/** @type {import("@codemirror/state").StateEffectType<Band>} */
export const setBand = StateEffect.define();

const band = StateField.define({
  create: () => /** @type {Band} */ (undefined),
  update(value, { changes, effects }) {
    const effect = effects.findLast((candidate) => candidate.is(setBand));
    if (effect) return /** @type {Band} */ (effect.value);
    return value && { from: changes.mapPos(value.from), to: changes.mapPos(value.to) };
  },
});

const banded = Decoration.line({ class: "cm-banded" });

/** Tints the lines of the element that was selected by pointing. */
export const selectionBand = [
  band,
  decorateLines((view, line) => {
    const range = view.state.field(band);
    return range && line.to >= range.from && line.from <= range.to ? [banded.range(line.from)] : [];
  }),
];

const indentation = Decoration.mark({ class: "cm-indentation" });

/** Draws indentation at half its width, since models nest deeply, and lets a wrapped line go on under its own beginning. */
export const hangingIndent = decorateLines((_, { from, text }) => {
  const blanks = text.search(/[^ ]|$/);
  const hang = Decoration.line({ attributes: { style: `--hang: ${Math.min(blanks / 2, 16) + 2}ch` } }).range(from);
  return blanks > 0 ? [hang, indentation.range(from, from + blanks)] : [hang];
});

/** @param {(view: EditorView, line: import("@codemirror/state").Line) => import("@codemirror/state").Range<Decoration>[]} choose */
function decorateLines(choose) {
  return decorating((view) => {
    const ranges = [];
    for (let at = view.viewport.from; at <= view.viewport.to; ) {
      const line = view.state.doc.lineAt(at);
      ranges.push(...choose(view, line));
      at = line.to + 1;
    }
    return ranges;
  });
}

/**
 * Decorates afresh at every update.
 * @param {(view: EditorView) => import("@codemirror/state").Range<Decoration>[]} find
 */
export function decorating(find) {
  /** @param {EditorView} view */
  const create = (view) => ({
    decorations: Decoration.set(find(view)),
    update() {
      this.decorations = Decoration.set(find(view));
    },
  });
  return ViewPlugin.define(create, { decorations: (plugin) => plugin.decorations });
}

/** @param {string} label */
export function named(label) {
  return EditorView.contentAttributes.of({ "aria-label": label });
}
