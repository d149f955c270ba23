// What an import of a spreadsheet will do: what the cells are, and where in the model they go.

import { addNamed, addRule, select, tryEdit } from "../actions.js";
import { state, update } from "../state.js";
import { rekey } from "../text/edits.js";
import { allScopes, allVariables, elementAt, nodesPath, titleOf, trail } from "../text/elements.js";
import { Json, nameOf, pointerOf } from "../text/json.js";
import { Raw } from "../text/print.js";
import { count, ruleSummary } from "../text/summaries.js";
import { rowsPath } from "../widgets/table.jsx";
import { guessFormat, readSheet } from "./reading.js";

/** @import { Path } from "../text/json.js" */
/** @import { Format, Reading, Source } from "./reading.js" */
/**
 * @typedef {object} Wishes What the user has said. The rest is worked out.
 * @property {Source} source
 * @property {Format} [format]
 * @property {string} [replaced] the pointer of what is replaced, or "" for something new
 * @property {string} [sheet]
 * @property {string} [decimal]
 * @property {string[]} [axes]
 * @property {boolean} keep whether a list keeps what the sheet has no column for
 * @property {string} [meaning] "allowed" or "forbidden", for a table
 */
/**
 * @typedef {object} Plan
 * @property {Wishes} wishes
 * @property {string} before the text that it was made for
 * @property {Format} format
 * @property {string} replaced
 * @property {string} name what a new grid or list might be called
 * @property {string} meaning
 * @property {Reading} reading
 */

/** @type {(wishes: Wishes) => Promise<Plan>} */
export async function planImport(wishes) {
  const { json } = state;
  const { source, decimal, axes, keep } = wishes;
  const { sheet, sheets } = await readSheet(typeof source === "string" ? "" : source, {
    format: "list",
    sheet: wishes.sheet,
  });
  const own = wishes.replaced ? titleOf(elementAt(json.pathOf(wishes.replaced))) : "";
  const chosen = wishes.sheet ?? sheets.find((other) => sameName(other, own)) ?? sheet;
  const name = suggestName(source, chosen);
  const namesake = [...json.members(["grids"]), ...json.members(["lists"])].find((path) =>
    sameName(nameOf(path), name),
  );
  const format = wishes.format ?? formatAt(namesake) ?? (await guessFormat(source, { sheet: chosen, decimal }));
  const replaced = wishes.replaced ?? (namesake && formatAt(namesake) === format ? pointerOf(namesake) : "");
  const rows = format === "table" && replaced ? rowsPath(json, json.pathOf(replaced)) : undefined;
  const meaning = wishes.meaning ?? (rows ? nameOf(rows) : "allowed");
  const text = rows ? rekey(json.text, rows, meaning) : json.text;
  const reading = await readSheet(source, { format, sheet: chosen, decimal, axes, keep, text, pointer: replaced });
  return { wishes, before: json.text, format, replaced, name, meaning, reading };
}

/** @type {(a: string, b: string) => boolean} */
const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();

/** @type {(path?: Path) => Format | undefined} */
const formatAt = (path) => path && (path[0] === "grids" ? "grid" : "list");

/**
 * The sheet's name, unless that is the one it was born with, or else the file's.
 * @type {(source: Source, sheet: string) => string}
 */
function suggestName(source, sheet) {
  const file = typeof source === "string" ? "" : source.name.replace(/\.\w+$/, "");
  const name = /^((sheet|tabelle|feuil|hoja|foglio|blad) ?\d+)?$/i.test(sheet) ? file : sheet;
  return (name.match(/[\p{L}\p{N}_]+/gu) ?? []).map((word) => word[0].toUpperCase() + word.slice(1)).join("");
}

/**
 * Does what a plan that has read something says, in one undo step.
 * @type {(plan: Plan, place: {name: string, rules: Path}) => Promise<void>}
 */
export async function carryOut({ before, format, replaced, meaning, reading }, { name, rules }) {
  if (reading.replaced) return replace(state.json.pathOf(replaced), before, reading.replaced);
  if (format !== "table") return addNamed([[`${format}s`], name, new Raw(reading.text.trim())]);
  const table = new Json(reading.text);
  const rows = table.members(["allowed"]).map((row) => new Raw(table.source(row)));
  return addRule(rules, { columns: new Raw(table.source(["columns"])), [meaning]: rows });
}

/** @type {(path: Path, before: string, replaced: import("../tools.js").Replaced) => Promise<void>} */
async function replace(path, before, { model, changes }) {
  await tryEdit(path, (text) => {
    if (text !== before) throw new Error("The text changed in the meantime. Try again.");
    return model;
  });
  const element = elementAt(path);
  select(element.path);
  const message = `Replaced ${titleOf(element)}, with ${count(changes.length, "change")}.`;
  update({ notice: model === before ? { message: "Nothing has changed." } : { message, undoable: true } });
}

/**
 * What cells of a format can replace, by pointer.
 * @type {(format: Format) => [string, string][]}
 */
export function replaceable(format) {
  const { json } = state;
  /** @param {Path} path */
  const place = (path) => trail(path).slice(-2).map(titleOf).join(" › ");
  if (format === "table") {
    const edges = json.members(nodesPath).flatMap((node) => json.members([...node, "edges"]));
    const rules = [...ruleLists(), ...edges.map((edge) => [...edge, "rules"])].flatMap((list) => json.members(list));
    const tables = rules.filter((rule) => json.has([...rule, "columns"]));
    return tables.map((rule) => [pointerOf(rule), `${place(rule)}: ${ruleSummary(json, rule)}`]);
  }
  const inVariables = format === "list" ? allVariables(json).map((variable) => [...variable, "values"]) : [];
  const paths = [...json.members([`${format}s`]), ...inVariables.filter((values) => json.type(values) === "array")];
  return paths.map((path) => [pointerOf(path), path.length === 2 ? nameOf(path) : place(path)]);
}

/** The lists that a rule can go in, but for those of edges. */
export function ruleLists() {
  return [...[...allScopes(state.json), ["product"]].map((owner) => [...owner, "rules"]), ["coupling"]];
}
