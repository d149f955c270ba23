// The forms of a grid and a list. Their cells are in the sheet view.

import { Table } from "lucide-preact";
import { edit } from "../actions.js";
import { SheetDialog } from "../sheets/dialog.jsx";
import { state } from "../state.js";
import { rekey } from "../text/edits.js";
import { allVariables, valuesOf } from "../text/elements.js";
import { addAxis, axisKinds, dropAxis, headingsByAxis, headingsOf } from "../text/grid.js";
import { nameOf, pointerOf } from "../text/json.js";
import { inExpression } from "../text/print.js";
import { Button, openDialog } from "../widgets/controls.jsx";
import { Select } from "../widgets/inputs.jsx";
import { LabelAndHelp, NameField } from "./fields.jsx";
import { Entries, Section } from "./lists.jsx";

/** @import { Path } from "../text/json.js" */

/** @type {Record<string, string>} */
const axisHints = {
  up_to: "A size takes the first heading that is at least as large.",
  from: "An amount takes the last heading that it reaches.",
  values: "A value takes the heading that equals it.",
};

/** @param {{path: Path}} props */
export function GridForm({ path }) {
  const { json } = state;
  const axes = json.members([...path, "axes"]).map((axis) => headingsOf(json, axis));
  const titles = axes.map((_, index) => (axes.length > 2 ? `Axis ${index + 1}` : ["Row", "Column"][index]));
  const sizes = headingsByAxis(json, path).map(({ length }) => length);
  const call = `lookup(${[inExpression(nameOf(path)), ...titles.map((title) => title.replace(" ", ""))].join(", ")})`;
  return (
    <>
      <NameField path={path} />
      <p class="hint">
        A price or a rule reads it as <code>{call}</code>, with a variable for each axis.
      </p>
      {axes.map((headings, index) => (
        <Select
          key={index}
          label={`${titles[index]} headings`}
          hint={axisHints[nameOf(headings)]}
          value={nameOf(headings)}
          options={axisKinds}
          onPick={(kind) => edit(headings, (text, at) => rekey(text, at, kind))}
        />
      ))}
      {sizes.length === 1 && <Button onClick={() => edit(path, addAxis)}>Give it columns</Button>}
      {sizes.length === 2 && sizes[1] === 1 && (
        <Button onClick={() => edit(path, dropAxis)}>Go by the rows alone</Button>
      )}
      <Replace format="grid" path={path} />
      <LabelAndHelp path={path} />
    </>
  );
}

/** @param {{path: Path}} props */
export function ListForm({ path }) {
  const { json } = state;
  const users = allVariables(json).filter((variable) => pointerOf(valuesOf(json, variable)) === pointerOf(path));
  return (
    <>
      <NameField path={path} />
      <Replace format="list" path={path} />
      <Section title="Used by" count={users.length}>
        {users.length === 0 && <p class="hint">Add a variable, and choose this list under “Values from”.</p>}
        <Entries kind="variable" paths={users} />
      </Section>
    </>
  );
}

/** @param {{format: "grid" | "list", path: Path}} props */
function Replace({ format, path }) {
  return (
    <Button icon={Table} onClick={() => openDialog(<SheetDialog format={format} replacing={path} />)}>
      Replace from a spreadsheet
    </Button>
  );
}
