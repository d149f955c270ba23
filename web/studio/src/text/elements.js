// The things that a model is made of, found by where they stand in its text.

import { nameOf } from "./json.js";

/** @import { Json, Path } from "./json.js" */
/** @typedef {"product" | "process" | "node" | "edge" | "variable" | "activity" | "resource" | "rule" | "grid" | "list" | "charge" | "seller" | "calendar"} Kind */
/** @typedef {{kind: Kind, path: Path}} Element */

/** @type {Partial<Record<Kind, Record<string, Kind>>>} The collections that each kind holds. */
const collections = {
  product: { nodes: "node", rules: "rule" },
  node: { variables: "variable", edges: "edge", rules: "rule" },
  edge: { rules: "rule" },
  process: { variables: "variable", resources: "resource", activities: "activity", rules: "rule" },
  activity: { variables: "variable", activities: "activity", rules: "rule" },
};

/** @type {Map<string | number, Kind>} The collections at the top of a model. */
const topCollections = new Map([
  ["coupling", "rule"],
  ["grids", "grid"],
  ["lists", "list"],
  ["charges", "charge"],
]);

export const nodesPath = ["product", "nodes"];
export const resourcesPath = ["process", "resources"];

/**
 * The elements that hold a path, the outermost first. There is always one:
 * coupling rules and the calendar count as the process's, and the other top-level keys as the product's.
 * @param {Path} path
 */
export function trail(path) {
  const top = sideOf(path);
  /** @type {Element[]} */
  const elements = [{ kind: top, path: [top] }];
  const collected = path.length > 1 && topCollections.get(path[0]);
  if (collected) elements.push({ kind: collected, path: path.slice(0, 2) });
  if (path[0] === "seller" || path[0] === "calendar") elements.push({ kind: path[0], path: [path[0]] });
  for (let depth = 1; path[0] === top && depth + 1 < path.length; depth += 2) {
    const held = collections[elements[elements.length - 1].kind] ?? {};
    if (!Object.hasOwn(held, path[depth])) break;
    elements.push({ kind: held[path[depth]], path: path.slice(0, depth + 2) });
  }
  return elements;
}

/** @param {Path} path */
export function sideOf([key]) {
  return key === "process" || key === "coupling" || key === "calendar" ? "process" : "product";
}

/**
 * The innermost element that holds a path.
 * @param {Path} path
 */
export function elementAt(path) {
  const elements = trail(path);
  return elements[elements.length - 1];
}

/** @param {Element} element */
export function titleOf({ kind, path }) {
  if (kind === "rule") return `${path[0] === "coupling" ? "Coupling rule" : "Rule"} ${Number(path.at(-1)) + 1}`;
  if (path.length === 1) return kind[0].toUpperCase() + kind.slice(1);
  return nameOf(path);
}

/**
 * @param {Json} json
 * @param {Path} variable
 * @returns {"range" | "list" | "bool" | "text" | "derived"}
 */
export function domainKind(json, variable) {
  if (json.has([...variable, "is"])) return "derived";
  if (json.has([...variable, "values"])) return "list";
  if (json.string([...variable, "type"]) === "text") return "text";
  return json.has([...variable, "type"]) ? "bool" : "range";
}

/**
 * Where a variable's values are listed: in it, or in the list that it names.
 * @type {(json: Json, variable: Path) => Path}
 */
export function valuesOf(json, variable) {
  const own = [...variable, "values"];
  return json.type(own) === "string" ? ["lists", json.string(own)] : own;
}

/**
 * The nodes, the process and its activities.
 * @type {(json: Json) => Path[]}
 */
export function allScopes(json) {
  return [...json.members(nodesPath), ["process"], ...allActivities(json, ["process"])];
}

/** @type {(json: Json) => Path[]} */
export function allVariables(json) {
  return allScopes(json).flatMap((scope) => json.members([...scope, "variables"]));
}

/**
 * Where a listed value or a rule's expression stands: alone, or under a key of an object.
 * @param {Json} json
 * @param {Path} path
 * @param {"value" | "rule"} key
 */
export function essence(json, path, key) {
  return json.type(path) === "object" ? [...path, key] : path;
}

/**
 * The names of the resources that an activity holds, consumes or produces.
 * @param {Json} json
 * @param {Path} activity
 */
export function resourcesOf(json, activity) {
  const effects = json.members([...activity, "effects"]).map((effect) => json.string([...effect, "resource"]));
  return [...new Set([...json.keys([...activity, "uses"]), ...effects])];
}

/**
 * The least and the greatest count that an edge or an activity allows, as written.
 * @param {Json} json
 * @param {Path} owner
 */
export function cardBounds(json, owner) {
  const card = [...owner, "card"];
  if (json.type(card) !== "object") return { min: json.string(card) || "1", max: json.string(card) || "1" };
  const values = json.members([...card, "values"]).map((item) => Number(json.string(essence(json, item, "value"))));
  if (values.length > 0) return { min: String(Math.min(...values)), max: String(Math.max(...values)) };
  return { min: json.string([...card, "min"]) || "0", max: json.string([...card, "max"]) };
}

/**
 * Every activity of a process or a composite, parents first.
 * @param {Json} json
 * @param {Path} owner
 * @returns {Path[]}
 */
export function allActivities(json, owner) {
  return json.members([...owner, "activities"]).flatMap((path) => [path, ...allActivities(json, path)]);
}

/**
 * What holds a collection, in words.
 * @param {Path} list
 */
export function holderOf(list) {
  const holder = trail(list).at(-1);
  return holder && holder.path.length > 1 ? titleOf(holder) : `the ${holder?.kind}`;
}
