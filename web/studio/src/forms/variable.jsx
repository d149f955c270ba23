// The form of a variable.

import { edit, set } from "../actions.js";
import { Values } from "../sheets/values.jsx";
import { state } from "../state.js";
import { put, remove } from "../text/edits.js";
import { domainKind, essence, valuesOf } from "../text/elements.js";
import { Json } from "../text/json.js";
import { Raw } from "../text/print.js";
import { Row, Select } from "../widgets/inputs.jsx";
import { domainKinds } from "./domains.js";
import { ExpressionField, FlagField, faultsAt, LabelAndHelp, NameField, NumberField, WordingField } from "./fields.jsx";
import { Entries } from "./lists.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Value } from "../text/print.js" */

/** @type {Record<string, Record<string, Value>>} */
const freshDomains = {
  range: { min: 1, max: 10 },
  list: { values: ["A", "B"] },
  bool: { type: "bool" },
  text: { type: "text" },
  derived: { is: "0" },
};

const domainKeys = ["min", "max", "step", "values", "type", "is", "default", "max_length", "required"];

/** @type {Record<string, string[]>} The other keys that a kind cannot have. */
const foreignKeys = { derived: ["when"], text: ["unit"] };

/** @param {{path: Path}} props */
export function VariableForm({ path }) {
  const kind = domainKind(state.json, path);
  return (
    <>
      <NameField path={path} />
      <Select label="Kind" value={kind} options={domainKinds} onPick={(picked) => setKind(path, picked)} />
      {kind === "range" && (
        <Row>
          <NumberField label="From" path={[...path, "min"]} />
          <NumberField label="To" path={[...path, "max"]} />
          <NumberField label="Step" path={[...path, "step"]} placeholder="1" />
        </Row>
      )}
      {kind === "derived" && <ExpressionField required label="Always equals" path={[...path, "is"]} />}
      <Row>
        {kind === "range" && <NumberField label="Default" path={[...path, "default"]} />}
        {(kind === "list" || kind === "bool") && <ListedDefault variable={path} />}
        {kind === "text" && <NumberField label="Most characters" path={[...path, "max_length"]} placeholder="200" />}
        {kind !== "bool" && kind !== "text" && <WordingField label="Unit" path={[...path, "unit"]} />}
      </Row>
      {kind === "text" && <FlagField label="Required for an order" path={[...path, "required"]} />}
      {kind !== "derived" && <ExpressionField label="Only when" path={[...path, "when"]} placeholder="Always" />}
      <LabelAndHelp path={path} />
      <FlagField label="Hidden from customers" path={[...path, "hidden"]} />
      {kind === "list" && <ListedValues variable={path} />}
    </>
  );
}

/** @type {(variable: Path, kind: string) => void} */
function setKind(variable, kind) {
  edit(variable, (text, at) => {
    const bare = [...domainKeys, ...(foreignKeys[kind] ?? [])].reduce((rest, key) => remove(rest, [...at, key]), text);
    return Object.entries(freshDomains[kind]).reduce((rest, [key, value]) => put(rest, [...at, key], value), bare);
  });
}

/** @param {{variable: Path}} props */
function ListedDefault({ variable }) {
  const { json } = state;
  const path = [...variable, "default"];
  const items = json.members(valuesOf(json, variable)).map((item) => essence(json, item, "value"));
  /** @type {import("../widgets/inputs.jsx").Option[]} */
  const options =
    items.length > 0
      ? items.map((item) => [json.source(item), json.string(item)])
      : [
          ["true", "Yes"],
          ["false", "No"],
        ];
  /** @param {string} source */
  const onPick = (source) => set(path, source ? new Raw(source) : undefined);
  return (
    <Select
      label="Default"
      value={json.source(path)}
      options={[["", "None"], ...options]}
      faults={faultsAt(path)}
      onPick={onPick}
    />
  );
}

/**
 * A variable's own values, or the list that it takes them from.
 * @param {{variable: Path}} props
 */
function ListedValues({ variable }) {
  const { json } = state;
  const [own, lists, path] = [[...variable, "values"], json.keys(["lists"]), valuesOf(json, variable)];
  const list = json.type(own) === "string" ? json.string(own) : "";
  /** @param {string} name empty for a copy of the list that it had */
  const takeFrom = (name) =>
    edit(own, (text, at) => {
      const before = new Json(text);
      return put(text, at, name || before.members(path).map((item) => new Raw(before.source(item))));
    });
  return (
    <>
      {(lists.length > 0 || list) && (
        <Select
          label="Values from"
          value={list}
          options={[["", "Its own"], ...lists]}
          faults={list ? faultsAt(own) : []}
          onPick={takeFrom}
        />
      )}
      {!list && <Values path={own} />}
      {list && json.has(path) && <Entries kind="list" paths={[path]} />}
    </>
  );
}
