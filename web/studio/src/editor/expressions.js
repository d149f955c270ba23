// Marks the words of the expression language, in a field and within the strings of the text.

import { syntaxTree } from "@codemirror/language";
import { Decoration } from "@codemirror/view";
import { decorating } from "./looks.js";

/** @typedef {import("@codemirror/state").Range<Decoration>} Mark */

const keywords = new Set(
  `and or not in mod if then else true false previous position subtotal
  before after meets met_by overlaps overlapped_by starts started_by during contains finishes finished_by equals precedes
  must_be_executed is_absent not_coexistent_with coexistent_with requires succeeded_by preceded_by`.split(/\s+/),
);

/** The keys whose strings, or whose lists of strings, are expressions. */
const expressionKeys = new Set(
  "is when price quantity duration elapsed initial amount rule rules coupling columns".split(" "),
);

const tokens = /'(?:[^']|'')*'|`[^`]*`|\\.|([\p{L}_][\p{L}\p{N}_]*)(\s*\()?/gu;
const word = Decoration.mark({ class: "cm-expression-word" });

/**
 * A function is known by the bracket after it, so a new one needs no entry here.
 * @type {(expression: string, offset: number) => Mark[]}
 */
function marksIn(expression, offset) {
  return [...expression.matchAll(tokens)].flatMap(({ 1: name, 2: bracket, index }) =>
    name && (bracket || keywords.has(name)) ? [word.range(offset + index, offset + index + name.length)] : [],
  );
}

export const expressionInField = decorating(({ state }) => marksIn(state.doc.toString(), 0));

export const expressionsInText = decorating(({ state, viewport }) => {
  /** @type {Mark[]} */
  const marks = [];
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, node, from, to }) {
      if (name !== "String") return;
      const key = (node.parent?.name === "Array" ? node.parent : node).parent?.getChild("PropertyName");
      if (key && expressionKeys.has(state.sliceDoc(key.from + 1, key.to - 1)))
        marks.push(...marksIn(state.sliceDoc(from, to), from));
    },
  });
  return marks;
});
