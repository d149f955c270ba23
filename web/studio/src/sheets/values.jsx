// The table of listed values, with their labels, attributes, article numbers and pictures.

import { Columns3, Plus, Table, X } from "lucide-preact";
import { edit, removeTidily, rename, set } from "../actions.js";
import { DraftInput } from "../forms/fields.jsx";
import { Paged, Section } from "../forms/lists.jsx";
import { PictureField } from "../forms/pictures.jsx";
import { reportFailure, state, update } from "../state.js";
import { remove } from "../text/edits.js";
import { essence } from "../text/elements.js";
import { pointerOf } from "../text/json.js";
import { asPasted, onPastedCells } from "../text/pasted.js";
import { numberOrString, Raw } from "../text/print.js";
import { count } from "../text/summaries.js";
import { IconButton, openDialog } from "../widgets/controls.jsx";
import { SheetDialog } from "./dialog.jsx";
import { moveInColumn, placeInTable } from "./moving.js";
import { readNumbers } from "./reading.js";
import { AttributeDialog, putDetail, ValuesDialog } from "./value-dialogs.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Value } from "../text/print.js" */

/** @param {{path: Path}} props */
export function Values({ path }) {
  const { json } = state;
  const items = json.members(path);
  const attributes = [...new Set(items.flatMap((item) => json.keys([...item, "attributes"])))];
  const tools = (
    <>
      <IconButton
        icon={Table}
        label="Replace values from a spreadsheet"
        onClick={() => openDialog(<SheetDialog format="list" replacing={path} />)}
      />
      <IconButton icon={Columns3} label="Add attribute" onClick={() => openDialog(<AttributeDialog values={path} />)} />
      <IconButton icon={Plus} label="Add values" onClick={() => openDialog(<ValuesDialog values={path} />)} />
    </>
  );
  return (
    <Section title="Values" count={items.length} tools={tools}>
      <Paged title="Values" paths={items} words={(item) => json.source(item)}>
        {(shown) => <ValueTable list={path} {...{ items, shown, attributes }} />}
      </Paged>
    </Section>
  );
}

/** @param {{list: Path, items: Path[], shown: Path[], attributes: string[]}} props */
function ValueTable({ list, items, shown, attributes }) {
  /** @type {(block: string[][], target: HTMLElement) => void} */
  function paste(block, target) {
    const { row, column } = placeInTable(target, 2);
    if (row < 0 || column < 0) return openDialog(<ValuesDialog values={list} pasted={asPasted(block)} />);
    pasteDetails(block, shown.slice(row), (item) => detailsOf(item, attributes).slice(column)).catch(reportFailure);
  }
  return (
    <div class="values">
      <table onKeyDown={moveInColumn} onPaste={onPastedCells(paste)}>
        <thead>
          <tr>
            <td />
            <th>Value</th>
            <th>Label</th>
            {attributes.map((name, index) => (
              <AttributeHead key={index} items={items} name={name} />
            ))}
            <th>Article number</th>
            <th>Picture</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((item) => (
            <ValueRow key={pointerOf(item.slice(-1))} item={item} attributes={attributes} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** @param {{items: Path[], name: string}} props */
function AttributeHead({ items, name }) {
  const paths = items.map((item) => [...item, "attributes", name]).filter((path) => state.json.has(path));
  /** @param {string} typed */
  const onCommit = (typed) => (typed ? rename(paths[0], typed) : edit([], (text) => paths.reduce(removeTidily, text)));
  return (
    <th>
      <DraftInput
        bare
        label={`Name of attribute ${name}`}
        path={paths[0]}
        value={name}
        faults={[]}
        onCommit={onCommit}
      />
    </th>
  );
}

/**
 * The columns after the value, each as its place within the listed value.
 * @type {(item: Path, attributes: string[]) => Path[]}
 */
function detailsOf(item, attributes) {
  const label = ["label", ...state.json.keys([...item, "label"]).slice(0, 1)];
  return [label, ...attributes.map((name) => ["attributes", name]), ["sku"], ["image"]];
}

const detailTitles = { label: "Label", sku: "Article number", image: "Picture" };

/** @param {{item: Path, attributes: string[]}} props */
function ValueRow({ item, attributes }) {
  const { json } = state;
  const value = essence(json, item, "value");
  const text = json.string(value);
  /** @param {string} typed */
  const change = (typed) => (json.type(value) === "string" ? rename(value, typed) : set(value, numberOrString(typed)));
  return (
    <tr>
      <td>
        <IconButton icon={X} label={`Remove ${text}`} onClick={() => edit(item, remove)} />
      </td>
      <td>
        <DraftInput bare label={`Value ${Number(item.at(-1)) + 1}`} path={value} value={text} onCommit={change} />
      </td>
      {detailsOf(item, attributes).map((detail, index) => {
        const [key, attribute] = detail;
        const path = [...item, ...detail];
        const label = `${detailTitles[/** @type {keyof typeof detailTitles} */ (key)] ?? attribute} of ${text}`;
        /** @param {string} typed */
        const onCommit = (typed) => edit(item, (old, at) => putDetail(old, at, detail, detailValue(path, typed)));
        const Field = key === "image" ? PictureField : DraftInput;
        return (
          <td key={index}>
            <Field bare {...{ label, path, onCommit }} value={json.string(path)} />
          </td>
        );
      })}
    </tr>
  );
}

/**
 * An attribute that is a text stays one, and any other is what it looks like.
 * @type {(path: Path, typed: string) => Value}
 */
function detailValue(path, typed) {
  const { json } = state;
  const [index, key, name] = path.slice(-3);
  const others = json.members(path.slice(0, -3)).filter((item) => item.at(-1) !== index);
  const isText = others.length > 0 && others.every((item) => json.type([...item, key, name]) === "string");
  if (key !== "attributes" || isText) return typed;
  return /^(true|false)$/i.test(typed) ? new Raw(typed.toLowerCase()) : numberOrString(typed);
}

/**
 * Overwrites the details of some values with a block of cells.
 * @type {(block: string[][], items: Path[], details: (item: Path) => Path[]) => Promise<void>}
 */
async function pasteDetails(block, items, details) {
  const { json } = state;
  if (block.length > items.length || block.some((row) => row.length > details(items[0]).length)) {
    throw new Error("These cells reach beyond the table. To add values, paste their rows into the first column.");
  }
  const cells = block.flatMap((row, down) =>
    row.map((typed, across) => ({ item: items[down], detail: details(items[down])[across], typed })),
  );
  const figures = cells.filter(({ item, detail, typed }) => typed && json.type([...item, ...detail]) === "number");
  const numbers = figures.length > 0 ? await readNumbers(figures.map(({ typed }) => [typed])) : [];
  await edit([], (text) =>
    cells.reduce((rest, cell) => {
      const { item, detail, typed } = cell;
      const number = numbers[figures.indexOf(cell)]?.[0];
      return putDetail(
        rest,
        item,
        detail,
        number?.source === "null" ? "" : (number ?? detailValue([...item, ...detail], typed)),
      );
    }, text),
  );
  update({ notice: { message: `Pasted ${count(cells.length, "cell")}.`, undoable: true } });
}
