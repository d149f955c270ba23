// Typing or pasting new values of a list, with a view of how they are understood.

import { useState } from "preact/hooks";
import { messageOf, state } from "../state.js";
import { essence } from "../text/elements.js";
import { Json, pointerOf } from "../text/json.js";
import { listedValues, pastedRows } from "../text/pasted.js";
import { print, Raw } from "../text/print.js";
import { Checkbox, Lines } from "../widgets/inputs.jsx";
import { ListPreview } from "./preview.jsx";
import { readRows, useOutcome } from "./reading.js";

/** @import { Path } from "../text/json.js" */
/** @import { Value } from "../text/print.js" */

/** @param {{list?: Path, pasted?: string}} props `list` is the one that gains the values, if it exists. */
export function ValuesInput({ list, pasted = "" }) {
  const [typed, setTyped] = useState(pasted);
  const [wished, setWished] = useState(/** @type {boolean | undefined} */ (undefined));
  const rows = pastedRows(typed.trim());
  const hasHeader = wished ?? seemsHeaded(rows);
  const outcome = useOutcome(
    () =>
      itemsOf(typed.trim(), hasHeader, list).then(
        (items) => ({ items, fault: "" }),
        (error) => ({ items: [], fault: messageOf(error) }),
      ),
    [typed, hasHeader],
  );
  return (
    <>
      <Lines
        required
        name="values"
        label="Values"
        hint="One a line, or between commas or semicolons. Rows from a spreadsheet bring their columns."
        value={typed}
        faults={outcome?.fault ? [outcome.fault] : []}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      {rows.length > 1 && (
        <Checkbox name="header" label="The first row names the columns" checked={hasHeader} onToggle={setWished} />
      )}
      {Boolean(outcome?.items.length) && (
        <ListPreview json={new Json(print(undefined, outcome?.items ?? [], { indent: "", unit: "" }))} />
      )}
    </>
  );
}

/**
 * The values that a dialog's ValuesInput holds.
 * @type {(field: (name: string) => string, list?: Path) => Promise<Value[]>}
 */
export function listedItems(field, list) {
  return itemsOf(field("values"), field("header") !== "", list);
}

/** @param {string[][]} rows */
function seemsHeaded([first, second]) {
  /** @param {string[]} row */
  const hasFigure = (row) => row.slice(1).some((cell) => /^\P{L}*\d\P{L}*$/u.test(cell));
  if (!second || hasFigure(first)) return false;
  return hasFigure(second) || first.some((cell) => /^(value|label|sku|image)$/i.test(cell));
}

/** @type {(typed: string, hasHeader: boolean, list?: Path) => Promise<Value[]>} */
async function itemsOf(typed, hasHeader, list) {
  const { json } = state;
  const rows = pastedRows(typed);
  const width = Math.max(...rows.map(({ length }) => length));
  const own = list ? json.members(list) : [];
  const columns = own.length > 0 ? json.keys([...own[0], "attributes"]) : [];
  if ((rows.length === 1 && width !== columns.length + 1) || width === 1) {
    const textual = own.some((item) => json.type(essence(json, item, "value")) === "string");
    const lines = hasHeader && rows.length > 1 ? `${typed.slice(typed.indexOf("\n"))}` : typed;
    return listedValues(lines, { textual, several: !list });
  }
  const headed = hasHeader && rows.length > 1 ? rows : [headerFor(width, columns), ...rows];
  const read = await readRows(headed, { format: "list", pointer: list && pointerOf(list) });
  return read.members([]).map((item) => new Raw(read.source(item).replaceAll("\n  ", "\n")));
}

/**
 * Names for columns that have none: the list's attributes if they are as many, or else the columns of its table.
 * @type {(width: number, attributes: string[]) => string[]}
 */
function headerFor(width, attributes) {
  const known =
    attributes.length === 0 || attributes.length === width - 1 ? attributes : ["label", ...attributes, "sku", "image"];
  return Array.from({ length: width }, (_, column) =>
    column === 0 ? "value" : (known[column - 1] ?? `column${column + 1}`),
  );
}
