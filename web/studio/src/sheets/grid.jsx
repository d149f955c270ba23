// The cells of a grid. Its last two axes are the rows and the columns, and any before them pick a layer.

import { Plus, X } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { edit, set } from "../actions.js";
import { DraftInput } from "../forms/fields.jsx";
import { reportFailure, state, update } from "../state.js";
import { putAll } from "../text/edits.js";
import { extendAxis, headingsByAxis, shortenAxis } from "../text/grid.js";
import { asPasted, onPastedCells } from "../text/pasted.js";
import { numberOrString } from "../text/print.js";
import { count } from "../text/summaries.js";
import { Button, IconButton, openDialog } from "../widgets/controls.jsx";
import { Row, Select } from "../widgets/inputs.jsx";
import { SheetDialog } from "./dialog.jsx";
import { moveInColumn, placeInTable } from "./moving.js";
import { headingText } from "./preview.jsx";
import { readNumbers } from "./reading.js";

/** @import { Path } from "../text/json.js" */
/** @typedef {{grid: Path, side: Path[], top?: Path[], cellAt: (row: number, column: number) => Path}} Layer */

/** How many cells are shown before "Show more". */
const firstCells = 2000;

/** @type {(heading: Path) => boolean} Whether it is a list's value, and so is changed there. */
const isListed = (heading) => heading[0] === "lists";

/** @param {{path: Path}} props */
export function GridEditor({ path }) {
  const { json, diagnostics } = state;
  const axes = headingsByAxis(json, path);
  const outer = axes.slice(0, -2);
  const [side = [], top] = axes.slice(-2);
  const [picked, setPicked] = useState(/** @type {Record<number, number>} */ ({}));
  const [cells, setCells] = useState(firstCells);
  const depth = outer.map((headings, axis) => Math.min(picked[axis] ?? 0, headings.length - 1));
  const rows = Math.ceil(cells / (top?.length || 1));
  /** @type {Layer} */
  const layer = {
    grid: path,
    side,
    top,
    cellAt: (row, column) => [...path, "cells", ...depth, row, ...(top ? [column] : [])],
  };
  const table = useMemo(() => <Cells layer={layer} rows={rows} />, [json, diagnostics, picked, rows]);
  /** @param {number} axis */
  const extend = (axis) => edit(path, (text, at) => extendAxis(text, at, axis));
  return (
    <>
      {outer.length > 0 && (
        <Row>
          {outer.map((headings, axis) => (
            <Select
              key={axis}
              label={`Axis ${axis + 1}`}
              value={String(depth[axis])}
              options={headings.map((heading, index) => [String(index), headingText(json, heading)])}
              onPick={(index) => setPicked({ ...picked, [axis]: Number(index) })}
            />
          ))}
        </Row>
      )}
      {table}
      <p class="beside">
        {side.length > rows && (
          <Button onClick={() => setCells(cells * 3)}>Show more ({side.length - rows} left)</Button>
        )}
        <Button icon={Plus} disabled={axes.length === 0 || side.some(isListed)} onClick={() => extend(outer.length)}>
          Add row
        </Button>
        {top && (
          <Button icon={Plus} disabled={top.some(isListed)} onClick={() => extend(outer.length + 1)}>
            Add column
          </Button>
        )}
      </p>
      <p class="hint">
        An empty cell is not sold. Paste a block of figures into its first cell, or a whole sheet with its headings
        anywhere.
      </p>
    </>
  );
}

/** @param {{layer: Layer, rows: number}} props */
function Cells({ layer, rows }) {
  const { json } = state;
  const { side, top, cellAt } = layer;
  return (
    <div class="cells">
      <table onKeyDown={moveInColumn} onPaste={onPastedCells((block, target) => paste(layer, block, target))}>
        <thead>
          <tr>
            <td />
            {top?.map((heading, column) => <Heading key={column} path={heading} noun="column" />) ?? (
              <th scope="col">Value</th>
            )}
          </tr>
        </thead>
        <tbody>
          {side.slice(0, rows).map((heading, row) => (
            <tr key={row}>
              <Heading path={heading} noun="row" />
              {(top ?? [undefined]).map((above, column) => (
                <Cell
                  key={column}
                  path={cellAt(row, column)}
                  label={[heading, ...(above ? [above] : [])].map((at) => json.string(at)).join(" × ")}
                />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** @param {{path: Path, noun: "row" | "column"}} props */
function Heading({ path, noun }) {
  const { json } = state;
  const scope = noun === "row" ? "row" : "col";
  if (isListed(path))
    return (
      <th scope={scope} class="listed">
        {json.string(path)}
      </th>
    );
  const [axis, kind, index] = path.slice(-3);
  const siblings = json.members(path.slice(0, -1));
  const isTextual =
    kind === "values" && siblings.some((other) => other.at(-1) !== index && json.type(other) === "string");
  const name = `${noun} ${Number(index) + 1}`;
  const drop = () => edit(path.slice(0, -4), (text, at) => shortenAxis(text, at, Number(axis), Number(index)));
  return (
    <th scope={scope}>
      <div class="heading">
        <span aria-hidden="true">{{ up_to: "≤", from: "≥" }[kind]}</span>
        <DraftInput
          bare
          label={`Heading of ${name}`}
          path={path}
          value={json.string(path)}
          onCommit={(typed) => set(path, isTextual ? typed : numberOrString(typed))}
        />
        <IconButton icon={X} label={`Remove ${name}`} disabled={siblings.length === 1} onClick={drop} />
      </div>
    </th>
  );
}

/** @param {{path: Path, label: string}} props */
function Cell({ path, label }) {
  const { json } = state;
  /** @param {string} typed */
  async function commit(typed) {
    const plain = numberOrString(typed);
    await set(path, typeof plain === "string" ? (await readNumbers([[typed]]))[0][0] : plain);
  }
  const value = json.type(path) === "null" ? "" : json.string(path);
  return (
    <td>
      <DraftInput bare label={label} path={path} value={value} placeholder="–" onCommit={commit} />
    </td>
  );
}

/**
 * A block that fits from a cell on overwrites the cells there. Anything else is taken for a sheet with headings.
 * @type {(layer: Layer, block: string[][], target: HTMLElement) => Promise<void>}
 */
async function paste({ grid, side, top, cellAt }, block, target) {
  const { row, column } = placeInTable(target, 1);
  const fits = row + block.length <= side.length && block.every(({ length }) => column + length <= (top?.length ?? 1));
  const hasCaption = /\p{L}{2}/u.test(block[0][0]) && !/\d/.test(block[0][0]);
  if (row < 0 || column < 0 || !fits || hasCaption) {
    return openDialog(<SheetDialog format="grid" replacing={grid} file={asPasted(block)} />);
  }
  try {
    const numbers = await readNumbers(block);
    const changes = numbers.flatMap((line, down) =>
      line.map((value, across) => ({ path: cellAt(row + down, column + across), value })),
    );
    await edit(grid, (text) => putAll(text, changes));
    update({ notice: { message: `Pasted ${count(changes.length, "cell")}.`, undoable: true } });
  } catch (error) {
    reportFailure(error);
  }
}
