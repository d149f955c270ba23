// One-line descriptions of elements, for the drawings and the lists.

import { cardBounds, domainKind, essence } from "./elements.js";

/** @import { Element } from "./elements.js" */
/** @import { Json, Path } from "./json.js" */

/**
 * @param {Json} json
 * @param {Element} element
 */
export function summary(json, { kind, path }) {
  switch (kind) {
    case "variable":
      return domainSummary(json, path);
    case "edge":
      return `${cardSummary(json, path)} × ${json.string([...path, "to"])}`;
    case "resource":
      return json.string([...path, "initial"]);
    case "rule":
      return ruleSummary(json, path);
    case "grid":
      return gridSummary(json, path);
    case "list":
      return listSummary(json, path);
    case "charge":
      return json.string([...path, "amount"]);
    default:
      return tellingLabel(json, path);
  }
}

/** @type {(json: Json, variable: Path) => string} */
export function domainSummary(json, variable) {
  /** @param {string} key */
  const field = (key) => json.string([...variable, key]);
  switch (domainKind(json, variable)) {
    case "derived":
      return `= ${field("is")}`;
    case "bool":
      return "yes / no";
    case "text":
      return "text";
    case "list":
      return json.type([...variable, "values"]) === "string"
        ? field("values")
        : listSummary(json, [...variable, "values"]);
    default:
      return `${field("min")}..${field("max")} ${json.wording([...variable, "unit"])}`.trim();
  }
}

/** @type {(json: Json, owner: Path) => string} */
export function cardSummary(json, owner) {
  if (json.has([...owner, "card", "values"])) return `{${listSummary(json, [...owner, "card", "values"])}}`;
  const { min, max } = cardBounds(json, owner);
  return min === max ? min : `${min}..${max}`;
}

/** @type {(json: Json, grid: Path) => string} Its size, such as 3 × 4. */
export function gridSummary(json, grid) {
  const lines = json.members([...grid, "axes"]).map((_, depth) => [...grid, "cells", ...Array(depth).fill(0)]);
  return lines.map((line) => json.members(line).length).join(" × ");
}

/** @type {(json: Json, rule: Path) => string} */
export function ruleSummary(json, rule) {
  if (!json.has([...rule, "columns"])) return json.string(essence(json, rule, "rule"));
  const columns = json.members([...rule, "columns"]).map((column) => json.string(column));
  return `table of ${columns.join(", ")}`;
}

/** @type {(json: Json, list: Path) => string} */
function listSummary(json, list) {
  const items = json.members(list);
  const shown = items.slice(0, 4).map((item) => json.string(essence(json, item, "value")));
  return items.length > shown.length || shown.join(", ").length > 16 ? count(items.length, "value") : shown.join(", ");
}

/**
 * @param {number} number
 * @param {string} singular
 * @param {string} plural
 */
export function count(number, singular, plural = `${singular}s`) {
  return `${number.toLocaleString("en")} ${number === 1 ? singular : plural}`;
}

/**
 * An element's label, unless it only spells out the name.
 * @type {(json: Json, path: Path) => string}
 */
export function tellingLabel(json, path) {
  /** @param {string} text */
  const letters = (text) => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  const label = json.wording([...path, "label"]);
  return letters(label) === letters(String(path.at(-1))) ? "" : label;
}
