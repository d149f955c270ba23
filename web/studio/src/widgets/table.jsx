// The first rows of a table rule.

import { count } from "../text/summaries.js";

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
  return (
    <Scroller label="Rows of the table">
      <table>
        <thead>
          <tr>
            {json.members([...rule, "columns"]).map((column, index) => (
              <th key={index}>{json.string(column)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shownRows).map((row, number) => (
            <tr key={number}>
              {json.members(row).map((path, index) => (
                <td key={index}>{cell(path)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shownRows && <p class="hint">and {count(rows.length - shownRows, "more row")}</p>}
    </Scroller>
  );
}

/**
 * A frame around a table, which the keyboard can scroll.
 * @param {{label: string, children: import("preact").ComponentChildren}} props
 */
export function Scroller({ label, children }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the focus.
    <section class="grid" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
