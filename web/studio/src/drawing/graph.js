// What the two drawings show, as boxes and arrows without positions.

import { cardBounds, nodesPath, resourcesOf } from "../text/elements.js";
import { nameOf, pointerOf } from "../text/json.js";
import { cardSummary, count, domainSummary, tellingLabel } from "../text/summaries.js";
import { groupBy } from "./grouping.js";

/** @import { Json, Path } from "../text/json.js" */
/** @import { Relation } from "../tools.js" */

/**
 * @typedef {object} Box
 * @property {string} id the element's JSON Pointer
 * @property {Path} path
 * @property {string[]} traits such as "root", "optional", "multiple" and "composite"
 * @property {string} tag stands beside the name
 * @property {string[]} notes stand under the name
 * @property {{path?: Path, name: string, detail: string}[]} rows
 * @property {Box[]} children
 */
/**
 * @typedef {object} Arrow
 * @property {Path} path the edge or the rule
 * @property {string} from
 * @property {string} to
 * @property {string} label
 * @property {string} tag stands beside the label
 * @property {string} note stands under the label
 * @property {boolean} dashed
 * @property {boolean} [backward] whether it points against the flow of time
 */
/** @typedef {{boxes: Box[], arrows: Arrow[]}} Graph */

const rowsInBox = 8;

/** @type {(json: Json) => Graph} */
export function productGraph(json) {
  const nodes = json.members(nodesPath);
  const edges = nodes.flatMap((node) => json.members([...node, "edges"]));
  const arrows = edges.map((path) => ({
    path,
    from: pointerOf(path.slice(0, -2)),
    to: pointerOf([...nodesPath, json.string([...path, "to"])]),
    label: nameOf(path),
    tag: cardSummary(json, path),
    note: edgeNote(json, path),
    dashed: cardBounds(json, path).min === "0" || json.has([...path, "when"]),
  }));
  return connect(
    nodes.map((node) => nodeBox(json, node)),
    arrows,
  );
}

/** @type {(json: Json, edge: Path) => string} */
function edgeNote(json, edge) {
  const [when, depth] = [json.string([...edge, "when"]), json.string([...edge, "max_depth"])];
  return [when && `when ${when}`, depth && `depth ≤ ${depth}`].filter(Boolean).join(", ");
}

/** @type {(json: Json, path: Path) => Box} */
function nodeBox(json, path) {
  const variables = json.members([...path, "variables"]);
  const shown = variables.length > rowsInBox ? variables.slice(0, rowsInBox - 1) : variables;
  /** @type {Box["rows"]} */
  const rows = shown.map((variable) => ({
    path: variable,
    name: nameOf(variable),
    detail: domainSummary(json, variable),
  }));
  if (shown.length < variables.length)
    rows.push({ name: "", detail: `and ${count(variables.length - shown.length, "other")}` });
  const isRoot = nameOf(path) === json.string(["product", "root"]);
  return {
    id: pointerOf(path),
    path,
    traits: isRoot ? ["node", "root"] : ["node"],
    tag: isRoot ? "root" : "",
    notes: [tellingLabel(json, path)].filter(Boolean),
    rows,
    children: [],
  };
}

/** @type {(json: Json, relations: Relation[], folded: Set<string>) => Graph} */
export function processGraph(json, relations, folded) {
  const statements = groupBy(
    relations.filter(({ to }) => !to),
    ({ from }) => from,
  );
  /** @type {(owner: Path) => Box[]} */
  const boxesIn = (owner) =>
    json.members([...owner, "activities"]).map((path) => {
      const box = activityBox(json, path, statements.get(pointerOf(path)) ?? []);
      const inside = json.keys([...path, "activities"]).length;
      if (inside > 0 && folded.has(box.id))
        return { ...box, notes: [...box.notes, count(inside, "activity", "activities")] };
      return { ...box, children: boxesIn(path) };
    });
  /** @param {string} pointer */
  const visible = (pointer) => [...folded].reduce((shown, id) => (shown.startsWith(`${id}/`) ? id : shown), pointer);
  const arrows = relations.flatMap(({ rule, from, to, word, condition = "", backward }) => {
    if (!to || (from !== to && visible(from) === visible(to)) || (from === to && visible(from) !== from)) return [];
    const ends = { from: visible(from), to: visible(to) };
    return [
      { path: json.pathOf(rule), ...ends, label: word, tag: "", note: condition, dashed: condition !== "", backward },
    ];
  });
  return connect(boxesIn(["process"]), arrows);
}

/**
 * @param {Json} json
 * @param {Path} path
 * @param {Relation[]} statements what the rules say of its execution
 * @returns {Box}
 */
function activityBox(json, path, statements) {
  /** @param {string} key */
  const field = (key) => json.string([...path, key]);
  const { min, max } = cardBounds(json, path);
  /** @param {Relation} statement */
  const demands = ({ word, condition }) => word === "must_be_executed" && !condition;
  const required = statements.some(demands);
  const multiple = field("for_each") !== "" || Number(max) > 1;
  const optional = !required && (min === "0" || field("when") !== "");
  const traits = { activity: true, multiple, optional, composite: json.keys([...path, "activities"]).length > 0 };
  const single = required ? "required" : optional ? "optional" : "";
  const notes = [
    tellingLabel(json, path),
    field("when") && `when ${field("when")}`,
    ...statements
      .filter((statement) => !demands(statement))
      .map(({ word, condition = "" }) => `${word} ${condition}`.trim()),
    multiple && field("sequential") === "true" ? "one after another" : "",
    [fixedDuration(json, path), resourcesOf(json, path).join(", ")].filter(Boolean).join(" · "),
  ];
  return {
    id: pointerOf(path),
    path,
    traits: Object.entries(traits).flatMap(([trait, has]) => (has ? [trait] : [])),
    tag: field("for_each") ? `each ${field("for_each")}` : multiple ? `× ${cardSummary(json, path)}` : single,
    notes: notes.filter(Boolean),
    rows: [],
    children: [],
  };
}

/** @type {(json: Json, activity: Path) => string} */
function fixedDuration(json, activity) {
  const key = json.has([...activity, "elapsed"]) ? "elapsed" : "duration";
  if (json.type([...activity, key]) !== "number") return "";
  const duration = json.string([...activity, key]);
  const unit = json.wording(["process", "unit"]);
  const length = /^(minute|hour|day|week|month)$/.test(unit) ? count(Number(duration), unit) : `lasts ${duration}`;
  return key === "elapsed" ? `${length} on the clock` : length;
}

/**
 * Leaves out the arrows that lack an end, as they do in a faulty model.
 * @type {(boxes: Box[], arrows: Arrow[]) => Graph}
 */
function connect(boxes, arrows) {
  const ids = new Set(allBoxes(boxes).map(({ id }) => id));
  return { boxes, arrows: arrows.filter(({ from, to }) => ids.has(from) && ids.has(to)) };
}

/** @type {(boxes: Box[]) => Box[]} Parents first. */
export function allBoxes(boxes) {
  return boxes.flatMap((box) => [box, ...allBoxes(box.children)]);
}
