// Cells and values as people paste and type them.

import { numberOrString } from "./print.js";

/**
 * The cells that a spreadsheet puts on the clipboard, row by row.
 * @param {string} text
 */
export function pastedRows(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const body = `${text.replace(/\r\n?/g, "\n").replace(/\n$/, "")}\n`;
  for (const [, quoted, plain, ending] of body.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (ending === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** @param {string[][]} rows */
export function asPasted(rows) {
  /** @param {string} cell */
  const quoted = (cell) => (/^"|[\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(quoted).join("\t")).join("\n");
}

/**
 * A handler that takes a paste of several cells, and leaves one cell to the field.
 * @param {(rows: string[][], target: HTMLElement) => void} take
 */
export function onPastedCells(take) {
  return (/** @type {ClipboardEvent} */ event) => {
    const rows = pastedRows(event.clipboardData?.getData("text/plain") ?? "");
    if (rows.flat().length < 2) return;
    event.preventDefault();
    take(rows, /** @type {HTMLElement} */ (event.target));
  };
}

/**
 * Values on lines of their own, or in one line between tabs, semicolons or commas. They are numbers if all can be.
 * @param {string} typed
 * @param {{textual?: boolean, several?: boolean}} expected whether they must be strings, and must be more than one
 */
export function listedValues(typed, { textual = false, several = false } = {}) {
  const texts = splitValues(typed.trim(), several)
    .map((text) => text.trim())
    .filter(Boolean);
  const numbers = texts.map(numberOrString);
  return textual || numbers.some((value) => typeof value === "string") ? texts : numbers;
}

/**
 * A comma between digits is a decimal mark, as in "6,4 mm", unless that makes no number.
 * @type {(typed: string, several: boolean) => string[]}
 */
function splitValues(typed, several) {
  if (/[\t\n]/.test(typed)) return pastedRows(typed).flat();
  if (typed.includes(";")) return typed.split(";");
  const onlyDigits = several ? /^\d+,\d+$/ : /^\d+,\d{3,}$/;
  if (onlyDigits.test(typed) || /\d,\d+[,.]\d|\d\.\d+,\d/.test(typed)) return typed.split(",");
  return typed.split(/,(?!\d)|(?<!\d),/);
}
