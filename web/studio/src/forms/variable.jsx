// The form of a variable, with the table of its listed values and their attributes.

import { Columns3, Plus, X } from "lucide-preact";
import { edit, removeTidily, rename, set } from "../actions.js";
import { state } from "../state.js";
import { append, put, remove, spread } from "../text/edits.js";
import { domainKind, essence } from "../text/elements.js";
import { Json, pointerOf } from "../text/json.js";
import { numberOrString, Raw } from "../text/print.js";
import { Dialog, IconButton, openDialog } from "../widgets/controls.jsx";
import { Input, Row, Select } from "../widgets/inputs.jsx";
import { domainKinds, listedValues } from "./domains.js";
import {
  DraftInput,
  ExpressionField,
  FlagField,
  faultsAt,
  LabelAndHelp,
  NameField,
  NumberField,
  WordingField,
} from "./fields.jsx";
import { Paged, Section } from "./lists.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Value } from "../text/print.js" */

/** @type {Record<string, Record<string, Value>>} */
const freshDomains = {
  range: { min: 1, max: 10 },
  list: { values: ["A", "B"] },
  bool: { type: "bool" },
  derived: { is: "0" },
};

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
        {kind === "range" ? (
          <NumberField label="Default" path={[...path, "default"]} />
        ) : (
          kind !== "derived" && <ListedDefault variable={path} />
        )}
        {kind !== "bool" && <WordingField label="Unit" path={[...path, "unit"]} />}
      </Row>
      <LabelAndHelp path={path} />
      <FlagField label="Hidden from customers" path={[...path, "hidden"]} />
      {kind === "list" && <Values path={[...path, "values"]} />}
    </>
  );
}

/** @type {(variable: Path, kind: string) => void} */
function setKind(variable, kind) {
  edit(variable, (text, at) => {
    const bare = ["min", "max", "step", "values", "type", "is", "default"].reduce(
      (rest, key) => remove(rest, [...at, key]),
      text,
    );
    return Object.entries(freshDomains[kind]).reduce((rest, [key, value]) => put(rest, [...at, key], value), bare);
  });
}

/** @param {{variable: Path}} props */
function ListedDefault({ variable }) {
  const { json } = state;
  const path = [...variable, "default"];
  const items = json.members([...variable, "values"]).map((item) => essence(json, item, "value"));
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

/** @param {{path: Path}} props */
function Values({ path }) {
  const { json } = state;
  const items = json.members(path);
  const attributes = [...new Set(items.flatMap((item) => json.keys([...item, "attributes"])))];
  const tools = (
    <>
      <IconButton icon={Columns3} label="Add attribute" onClick={() => openDialog(<AttributeDialog values={path} />)} />
      <IconButton
        icon={Plus}
        label="Add values"
        onClick={() => openDialog(<ValuesDialog values={path} attributes={attributes} />)}
      />
    </>
  );
  return (
    <Section title="Values" count={items.length} tools={tools}>
      <Paged title="Values" paths={items} words={(item) => json.source(item)}>
        {(shown) => (
          <div class="values">
            <table>
              <thead>
                <tr>
                  <th>Value</th>
                  <th>Label</th>
                  {attributes.map((name, index) => (
                    <AttributeHead key={index} items={items} name={name} />
                  ))}
                  <td />
                </tr>
              </thead>
              <tbody>
                {shown.map((item) => (
                  <ValueRow key={pointerOf(item.slice(-1))} item={item} attributes={attributes} />
                ))}
              </tbody>
            </table>
          </div>
        )}
      </Paged>
    </Section>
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

/** @param {{item: Path, attributes: string[]}} props */
function ValueRow({ item, attributes }) {
  const { json } = state;
  const value = essence(json, item, "value");
  const label = json.members([...item, "label"])[0] ?? [...item, "label"];
  const text = json.string(value);
  /** @param {string} typed */
  const change = (typed) => (json.type(value) === "string" ? rename(value, typed) : set(value, numberOrString(typed)));
  /** @type {(path: Path, detail: Value) => Promise<void>} */
  const setDetail = (path, detail) => edit(item, (old, at) => putDetail(old, at, path.slice(item.length), detail));
  return (
    <tr>
      <td>
        <DraftInput bare label={`Value ${Number(item.at(-1)) + 1}`} path={value} value={text} onCommit={change} />
      </td>
      <td>
        <DraftInput
          bare
          label={`Label of ${text}`}
          path={label}
          value={json.string(label)}
          onCommit={(typed) => setDetail(label, typed)}
        />
      </td>
      {attributes.map((name, index) => {
        const path = [...item, "attributes", name];
        return (
          <td key={index}>
            <DraftInput
              bare
              label={`${name} of ${text}`}
              path={path}
              value={json.string(path)}
              onCommit={(typed) => setDetail(path, attributeValue(typed))}
            />
          </td>
        );
      })}
      <td>
        <IconButton icon={X} label={`Remove ${text}`} onClick={() => edit(item, remove)} />
      </td>
    </tr>
  );
}

/** @param {string} typed */
function attributeValue(typed) {
  return typed === "true" || typed === "false" ? new Raw(typed) : numberOrString(typed);
}

/**
 * Sets a listed value's label or attribute, first making an object of a bare value.
 * @type {(text: string, item: Path, detail: Path, value: Value) => string}
 */
function putDetail(text, item, detail, value) {
  if (value === "") return removeTidily(text, [...item, ...detail]);
  const json = new Json(text);
  if (json.type(item) === "object") return put(text, [...item, ...detail], value);
  const roomy = [item.slice(0, -2), item.slice(0, -1)].reduce(spread, text);
  return put(put(roomy, item, { value: new Raw(json.source(item)) }), [...item, ...detail], value);
}

/** @param {{values: Path}} props */
function AttributeDialog({ values }) {
  /** @param {(name: string) => string} field */
  function add(field) {
    const detail = ["attributes", field("name")];
    const lacking = state.json.members(values).filter((item) => !state.json.has([...item, ...detail]));
    return edit([], (text) => lacking.reduce((rest, item) => putDetail(rest, item, detail, 0), text));
  }
  return (
    <Dialog title="Add attribute" action="Add" onSubmit={add}>
      <Input
        required
        name="name"
        label="Name"
        hint={`A figure that each value has. Rules and prices read it as ${values.at(-2)}.name.`}
      />
    </Dialog>
  );
}

/** @param {{values: Path, attributes: string[]}} props */
function ValuesDialog({ values, attributes }) {
  const { json } = state;
  /** @param {(name: string) => string} field */
  function add(field) {
    const textual = json.members(values).some((item) => json.type(essence(json, item, "value")) === "string");
    const blank = Object.fromEntries(attributes.map((name) => [name, 0]));
    const items = listedValues(field("values"), textual).map((value) =>
      attributes.length > 0 ? { value, attributes: blank } : value,
    );
    return edit(values, (text, at) => items.reduce((/** @type {string} */ rest, item) => append(rest, at, item), text));
  }
  return (
    <Dialog title="Add values" action="Add" onSubmit={add}>
      <Input required name="values" label="Values" hint="Separate them with commas or semicolons." />
    </Dialog>
  );
}
