// Spreadsheets are read by the Go importer, so that the studio and the command line agree on every cell.

import { useEffect, useState } from "preact/hooks";
import { onScreen } from "../dialogs/faults.jsx";
import { encode } from "../files/transfer.js";
import { messageOf, state } from "../state.js";
import { allVariables } from "../text/elements.js";
import { Json, nameOf } from "../text/json.js";
import { asPasted } from "../text/pasted.js";
import { Raw } from "../text/print.js";
import { ask } from "../tools.js";

/** @typedef {"grid" | "list" | "table"} Format */
/** @typedef {File | string} Source A file, or pasted cells. */
/** @typedef {{format: Format, sheet?: string, decimal?: string, axes?: string[], keep?: boolean, text?: string, pointer?: string}} Request */
/** @typedef {import("../tools.js").Answers["sheet"]} Reading Its text is empty if the cells were refused. */

/** @type {Reading} */
export const nothingRead = { format: "", text: "", diagnostics: [], sheet: "", sheets: [] };

/** @type {(source: Source, request: Request) => Promise<Reading>} */
export async function readSheet(source, request) {
  if (source === "") return nothingRead;
  try {
    const data = await encode(typeof source === "string" ? new Blob([source]) : source);
    return await ask("sheet", { text: state.json.text, ...request, data });
  } catch (error) {
    const fault = { message: messageOf(error), pointer: "", line: 0, column: 0 };
    return { ...nothingRead, diagnostics: [{ severity: "error", ...fault }] };
  }
}

/**
 * What rows of cells give, or else an Error that says why they give nothing.
 * @type {(rows: string[][], request: Request) => Promise<Json>}
 */
export async function readRows(rows, request) {
  const { text, diagnostics } = await readSheet(`sep=\t\n${asPasted(rows)}`, request);
  const fault = diagnostics.find(({ severity }) => severity === "error");
  if (fault) throw new Error(onScreen(fault.message.replace("name the decimal mark with --decimal, or ", "")));
  return new Json(text);
}

/**
 * The numbers in a block of cells, and null for each that has none.
 * @type {(rows: string[][]) => Promise<Raw[][]>}
 */
export async function readNumbers(rows) {
  const width = Math.max(...rows.map((row) => row.length));
  const header = ["Row", ...Array.from({ length: width }, (_, column) => String(column + 1))];
  const grid = await readRows([header, ...rows.map((row, index) => [String(index + 1), ...row])], { format: "grid" });
  return rows.map((row, index) => row.map((_, column) => new Raw(grid.source(["cells", index, column]))));
}

/**
 * What cells seem to be: a table if their columns are variables, a grid if they have numbers for headings, or else a list.
 * @type {(source: Source, options: Omit<Request, "format">) => Promise<Format>}
 */
export async function guessFormat(source, options) {
  const table = await readSheet(source, { ...options, format: "table" });
  const known = allVariables(state.json).map(nameOf);
  const read = new Json(table.text);
  /** @param {string} column */
  const isReference = (column) => /^card\(/.test(column) || known.includes(column.replace(/^[^`]*\.|`/g, ""));
  const columns = read.members(["columns"]).map((column) => read.string(column));
  if (columns.length > 1 && columns.every(isReference)) return "table";
  if (table.diagnostics.some(({ message }) => message.includes("--grid"))) return "grid";
  const grid = new Json((await readSheet(source, { ...options, format: "grid" })).text);
  const last = grid.members(["axes"]).at(-1);
  return last && !grid.has([...last, "values"]) ? "grid" : "list";
}

/**
 * The outcome of the latest of some asynchronous work, which starts again whenever an input changes.
 * @template Outcome
 * @param {() => Promise<Outcome>} work
 * @param {unknown[]} inputs
 * @returns {Outcome | undefined}
 */
export function useOutcome(work, inputs) {
  const [outcome, setOutcome] = useState(/** @type {Outcome | undefined} */ (undefined));
  useEffect(() => {
    let wanted = true;
    work().then((result) => wanted && setOutcome(result));
    return () => {
      wanted = false;
    };
  }, inputs);
  return outcome;
}
