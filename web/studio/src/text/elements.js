// The things that a model is made of, found by where they stand in its text.

import { nameOf } from "./json.js";

/** @import { Json, Path } from "./json.js" */
/** @typedef {"product" | "process" | "node" | "edge" | "variable" | "activity" | "resource" | "rule"} Kind */
/** @typedef {{kind: Kind, path: Path}} Element */

/** @type {Partial<Record<Kind, Record<string, Kind>>>} The collections that each kind holds. */
const collections = {
  product: { nodes: "node", rules: "rule" },
  node: { variables: "variable", edges: "edge", rules: "rule" },
  edge: { rules: "rule" },
  process: { variables: "variable", resources: "resource", activities: "activity", rules: "rule" },
  activity: { variables: "variable", activities: "activity", rules: "rule" },
};

export const nodesPath = ["product", "nodes"];
export const resourcesPath = ["process", "resources"];

/**
 * The elements that hold a path, the outermost first. There is always one:
 * coupling rules count as the process's, and the top-level keys as the product's.
 * @param {Path} path
 */
export function trail(path) {
  const top = path[0] === "process" || path[0] === "coupling" ? "process" : "product";
  /** @type {Element[]} */
  const elements = [{ kind: top, path: [top] }];
  if (path[0] === "coupling" && path.length > 1) elements.push({ kind: "rule", path: path.slice(0, 2) });
  for (let depth = 1; path[0] === top && depth + 1 < path.length; depth += 2) {
    const held = collections[elements[elements.length - 1].kind] ?? {};
    if (!Object.hasOwn(held, path[depth])) break;
    elements.push({ kind: held[path[depth]], path: path.slice(0, depth + 2) });
  }
  return elements;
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
  if (path.length === 1) return kind === "product" ? "Product" : "Process";
  return nameOf(path);
}

/**
 * @param {Json} json
 * @param {Path} variable
 * @returns {"range" | "list" | "bool" | "derived"}
 */
export function domainKind(json, variable) {
  if (json.has([...variable, "is"])) return "derived";
  if (json.has([...variable, "values"])) return "list";
  return json.has([...variable, "type"]) ? "bool" : "range";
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
