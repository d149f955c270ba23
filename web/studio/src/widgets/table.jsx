// Tables to read: the first rows of a table rule, or of anything else.

import { count } from "../text/summaries.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Json, Path } from "../text/json.js" */

const shownRows = 30;

/** @type {import("./inputs.jsx").Option[]} */
export const tableMeanings = [
  ["allowed", "Allowed combinations"],
  ["forbidden", "Forbidden combinations"],
];

/** @type {(json: Json, rule: Path) => Path} */
export function rowsPath(json, rule) {
  return [...rule, json.has([...rule, "forbidden"]) ? "forbidden" : "allowed"];
}

/** @param {{json: Json, rule: Path}} props */
export function TablePreview({ json, rule }) {
  const rows = json.members(rowsPath(json, rule));
  /** @param {Path} path */
  function cell(path) {
    if (json.type(path) === "null") return <i>any</i>;
    return json.type(path) === "array"
      ? json
          .members(path)
          .map((item) => json.string(item))
          .join(" | ")
      : json.string(path);
  }
  const head = json.members([...rule, "columns"]).map((column) => json.string(column));
  return (
    <Rows label="Rows of the table" head={head} items={rows}>
      {(row) => json.members(row).map(cell)}
    </Rows>
  );
}

/**
 * A table with a row for each of the first items.
 * @template Item
 * @param {{label: string, head: ComponentChildren[], items: Item[], limit?: number, children: (item: Item, index: number) => ComponentChildren[]}} props
 */
export function Rows({ label, head, items, limit = shownRows, children }) {
  return (
    <Scroller label={label}>
      <table>
        <thead>
          <tr>{head.map((title, index) => (title ? <th key={index}>{title}</th> : <td key={index} />))}</tr>
        </thead>
        <tbody>
          {items.slice(0, limit).map((item, number) => (
            <tr key={number}>
              {children(item, number).map((cell, index) => (
                <td key={index}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {items.length > limit && <p class="hint">and {count(items.length - limit, "more row")}</p>}
    </Scroller>
  );
}

/**
 * A frame around a table, which the keyboard can scroll.
 * @param {{label: string, children: ComponentChildren}} props
 */
export function Scroller({ label, children }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the focus.
    <section class="grid" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
