// Completion of names, in the model's text and in the forms' expression fields.
// The Go resolver decides what may stand at the caret.

import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { keymap } from "@codemirror/view";
import { state } from "../state.js";
import { put } from "../text/edits.js";
import { Json, pointerOf } from "../text/json.js";
import { ask } from "../tools.js";

/** @import { CompletionContext, CompletionResult, CompletionSource } from "@codemirror/autocomplete" */
/** @import { Path } from "../text/json.js" */

export const completionInText = completion(async (context) => {
  const token = syntaxTree(context.state).resolveInner(context.pos, -1);
  if (token.name !== "String" || context.pos === token.to) return null;
  const json = new Json(context.state.doc.toString());
  const path = json.pathAt(context.pos);
  const before = unescaped(context.state.sliceDoc(token.from + 1, context.pos));
  if (before === undefined) return null;
  // A rule being typed often lacks its comma; the last well-formed text then has the names.
  return names(context, json.wellFormed ? json : state.json, path, before, escaped);
});

/**
 * Completion for a field that holds one expression.
 * @param {() => Path} path where the expression stands, or will stand
 */
export function completionInField(path) {
  return completion((context) => names(context, state.json, path(), context.state.sliceDoc(0, context.pos), String));
}

/** @param {CompletionSource} source */
function completion(source) {
  return [autocompletion({ override: [source], icons: false }), keymap.of([{ key: "Tab", run: acceptCompletion }])];
}

/**
 * @param {CompletionContext} context
 * @param {Json} json
 * @param {Path} path
 * @param {string} before the expression up to the caret
 * @param {(name: string) => string} written how a name is written in this editor
 * @returns {Promise<CompletionResult | null>}
 */
async function names(context, json, path, before, written) {
  if (!context.explicit && !/[\p{L}\p{N}_.['`]$/u.test(before)) return null;
  const answer = await ask("complete", { ...withString(json, path), before }).catch(() => undefined);
  const { typed, candidates } = answer ?? { typed: "", candidates: [] };
  if (candidates.length === 0) return null;
  const quote = /^['`]/.exec(typed)?.[0];
  const closed = quote !== undefined && context.state.sliceDoc(context.pos, context.pos + 1) === quote;
  return {
    from: context.pos - written(typed).length,
    to: context.pos + Number(closed),
    validFor: quote ? undefined : /^[\p{L}\p{N}_]*$/u,
    options: candidates.map(({ text, kind }) => ({
      label: written(text),
      detail: kind,
      boost: kind === "keyword" || kind === "function" || kind === "relation" ? -1 : 0,
    })),
  };
}

/**
 * The text with a string at a path, which the resolver needs as the place to read in.
 * @type {(json: Json, path: Path) => {text: string, pointer: string}}
 */
function withString(json, path) {
  if (json.type(path) === "string") return { text: json.text, pointer: pointerOf(path) };
  const reachable = path.map((step, depth) =>
    typeof step === "number" ? Math.min(step, json.members(path.slice(0, depth)).length) : step,
  );
  return { text: put(json.text, reachable, ""), pointer: pointerOf(reachable) };
}

/** @param {string} text */
function escaped(text) {
  return JSON.stringify(text).slice(1, -1);
}

/**
 * @param {string} source the inside of a JSON string
 * @returns {string | undefined} nothing in the middle of an escape
 */
function unescaped(source) {
  try {
    return JSON.parse(`"${source}"`);
  } catch {
    return undefined;
  }
}
