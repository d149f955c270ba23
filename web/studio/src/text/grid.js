// A grid in a model's text: its axes, and the changes that keep its cells in step with them.

import { append, put, remove } from "./edits.js";
import { essence, valuesOf } from "./elements.js";
import { Json, nameOf } from "./json.js";
import { Raw } from "./print.js";

/** @import { Path } from "./json.js" */
/** @import { Value } from "./print.js" */

/** @type {[key: string, text: string][]} */
export const axisKinds = [
  ["up_to", "Up to"],
  ["from", "From"],
  ["values", "Exactly"],
];

/**
 * The list of an axis's bounds or values.
 * @type {(json: Json, axis: Path) => Path}
 */
export function headingsOf(json, axis) {
  return [...axis, axisKinds.find(([key]) => json.has([...axis, key]))?.[0] ?? "up_to"];
}

/** @type {(json: Json, grid: Path) => Path[][]} The headings of each axis, which may be the values of a list. */
export function headingsByAxis(json, grid) {
  return json.members([...grid, "axes"]).map((axis) => {
    const own = headingsOf(json, axis);
    return json
      .members(nameOf(own) === "values" ? valuesOf(json, axis) : own)
      .map((item) => essence(json, item, "value"));
  });
}

/**
 * The lists of cells that run along an axis.
 * @type {(json: Json, grid: Path, axis: number) => Path[]}
 */
function linesAlong(json, grid, axis) {
  return axis === 0 ? [[...grid, "cells"]] : linesAlong(json, grid, axis - 1).flatMap((line) => json.members(line));
}

/**
 * Adds a heading after the last of an axis, with empty cells.
 * @type {(text: string, grid: Path, axis: number) => string}
 */
export function extendAxis(text, grid, axis) {
  const json = new Json(text);
  const [own, ...inner] = headingsByAxis(json, grid).slice(axis);
  const empty = inner.reduceRight((/** @type {Value} */ cell, headings) => headings.map(() => cell), null);
  const longer = append(text, headingsOf(json, [...grid, "axes", axis]), nextHeading(json, own));
  return linesAlong(json, grid, axis).reduce((rest, line) => appendInLine(rest, line, empty), longer);
}

/**
 * Unlike append, leaves a row of cells on its line however long that gets.
 * @type {(text: string, line: Path, cell: Value) => string}
 */
function appendInLine(text, line, cell) {
  const last = new Json(text).at(line)?.children?.at(-1);
  if (cell !== null || !last) return append(text, line, cell);
  const end = last.offset + last.length;
  return `${text.slice(0, end)}, null${text.slice(end)}`;
}

/** @type {(json: Json, headings: Path[]) => Value} */
function nextHeading(json, headings) {
  if (headings.some((heading) => json.type(heading) !== "number")) return `Value ${headings.length + 1}`;
  const [before, last] = [0, 0, ...headings.map((heading) => Number(json.source(heading)))].slice(-2);
  const shownDigits = 12;
  return new Raw(String(Number((last + Math.max(last - before, 0) || 1).toPrecision(shownDigits))));
}

/**
 * Removes a heading with its cells.
 * @type {(text: string, grid: Path, axis: number, index: number) => string}
 */
export function shortenAxis(text, grid, axis, index) {
  const json = new Json(text);
  const lists = [headingsOf(json, [...grid, "axes", axis]), ...linesAlong(json, grid, axis)];
  return lists.reduce((rest, list) => remove(rest, [...list, index]), text);
}

/**
 * Gives a grid of one axis a second, with its cells as the only column.
 * @type {(text: string, grid: Path) => string}
 */
export function addAxis(text, grid) {
  const json = new Json(text);
  const rows = json.members([...grid, "cells"]).map((cell) => [new Raw(json.source(cell))]);
  return append(put(text, [...grid, "cells"], rows), [...grid, "axes"], { up_to: [1000] });
}

/**
 * Takes the second axis from a grid that has one column.
 * @type {(text: string, grid: Path) => string}
 */
export function dropAxis(text, grid) {
  const json = new Json(text);
  const cells = json.members([...grid, "cells"]).map((row) => new Raw(json.source([...row, 0]) || "null"));
  return remove(put(text, [...grid, "cells"], cells), [...grid, "axes", 1]);
}
