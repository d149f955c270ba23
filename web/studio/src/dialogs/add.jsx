// The dialogs that add an element.

import { useState } from "preact/hooks";
import { addRule, select, tryEdit, withProcess } from "../actions.js";
import { domainKinds, listedValues } from "../forms/domains.js";
import { selected, state } from "../state.js";
import { put } from "../text/edits.js";
import { nodesPath, titleOf, trail } from "../text/elements.js";
import { Json, nameOf } from "../text/json.js";
import { numberOrString, wholeNumber } from "../text/print.js";
import { ask } from "../tools.js";
import { Dialog, openDialog } from "../widgets/controls.jsx";
import { ExpressionInput } from "../widgets/expression.jsx";
import { Input, Row, Select } from "../widgets/inputs.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Value } from "../text/print.js" */
/** @typedef {(name: string) => string} Field */
/** @typedef {keyof typeof dialogs} Addable */

const dialogs = {
  node: NodeDialog,
  edge: EdgeDialog,
  variable: VariableDialog,
  activity: ActivityDialog,
  resource: ResourceDialog,
  rule: RuleDialog,
};

/** @type {(kind: Addable, list: Path) => void} */
export function askToAdd(kind, list) {
  const Adding = dialogs[kind];
  openDialog(<Adding list={list} />);
}

/**
 * Adds named elements in one undo step, and selects the first.
 * @param {...[list: Path, name: string, value: Value]} additions
 */
async function add(...additions) {
  for (const [, name] of additions) await ask("name", { name });
  await tryEdit([], (text) => additions.reduce(addOne, text));
  const [list, name] = additions[0];
  select([...list, name]);
}

/** @type {(text: string, addition: [Path, string, Value]) => string} */
function addOne(text, [list, name, value]) {
  if (new Json(text).has([...list, name])) throw new Error(`There is already a “${name}” in ${holderOf(list)}.`);
  return put(withProcess(text, list), [...list, name], value);
}

/** @param {Path} list */
function holderOf(list) {
  const holder = trail(list).at(-1);
  return holder && holder.path.length > 1 ? titleOf(holder) : `the ${holder?.kind}`;
}

/** @param {{list: Path}} props */
function NodeDialog({ list }) {
  const nodes = state.json.keys(list);
  const around = trail(selected().path).find(({ kind }) => kind === "node");
  const [name, setName] = useState("");
  const [parent, setParent] = useState(around ? nameOf(around.path) : state.json.string(["product", "root"]));
  /** @param {Field} field */
  function submit(field) {
    if (!nodes.includes(parent)) return add([list, field("name"), {}]);
    const edge = field("edge") || edgeName(field("name"));
    return add([list, field("name"), {}], [[...list, parent, "edges"], edge, edgeTo(field("name"), field)]);
  }
  return (
    <Dialog title="Add node" action="Add" onSubmit={submit}>
      <Input
        required
        name="name"
        label="Name"
        value={name}
        onInput={(event) => setName(event.currentTarget.value)}
        hint="A kind of part, such as Window."
      />
      <Row>
        <Select label="Part of" value={parent} options={[...nodes, ["", "Nothing yet"]]} onPick={setParent} />
        {parent && <Input name="edge" label="Edge name" placeholder={edgeName(name)} />}
      </Row>
      {parent && <CardInputs />}
    </Dialog>
  );
}

/** @param {{list: Path, target?: string}} props */
export function EdgeDialog({ list, target }) {
  const nodes = state.json.keys(nodesPath).filter((node) => node !== state.json.string(["product", "root"]));
  const [to, setTo] = useState(target ?? nodes[0] ?? "");
  /** @param {Field} field */
  function submit(field) {
    if (!nodes.includes(to)) throw new Error("An edge must lead to a node other than the root.");
    return add([list, field("name") || edgeName(to), edgeTo(to, field)]);
  }
  return (
    <Dialog title={`Add edge from ${holderOf(list)}`} action="Add" onSubmit={submit}>
      <Row>
        <Input name="name" label="Name" placeholder={edgeName(to)} />
        <Select label="Leads to" value={to} options={nodes} onPick={setTo} />
      </Row>
      <CardInputs />
    </Dialog>
  );
}

function CardInputs() {
  return (
    <Row>
      <Input required name="min" label="At least" defaultValue="0" />
      <Input required name="max" label="At most" defaultValue="1" />
    </Row>
  );
}

/** @type {(to: string, field: Field) => Value} */
function edgeTo(to, field) {
  const [min, max] = [wholeNumber(field("min")), wholeNumber(field("max"))];
  if (min.source !== max.source) return { to, card: { min, max } };
  return min.source === "1" ? { to } : { to, card: min };
}

/** @param {string} node */
function edgeName(node) {
  return node
    .trim()
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1_$2")
    .replaceAll(" ", "_")
    .toLowerCase();
}

/** @type {Record<string, (field: Field) => Value>} */
const domains = {
  list: (field) => ({ values: listedValues(field("values")) }),
  bool: () => ({ type: "bool" }),
  derived: (field) => ({ is: field("is") }),
  range: (field) =>
    Object.fromEntries(["min", "max", "step"].filter(field).map((key) => [key, numberOrString(field(key))])),
};

/** @param {{list: Path}} props */
function VariableDialog({ list }) {
  const [kind, setKind] = useState("list");
  return (
    <Dialog
      title={`Add variable to ${holderOf(list)}`}
      action="Add"
      onSubmit={(field) => add([list, field("name"), domains[kind](field)])}
    >
      <Row>
        <Input required name="name" label="Name" />
        <Select label="Kind" value={kind} options={domainKinds} onPick={setKind} />
      </Row>
      {kind === "list" && (
        <Input required name="values" label="Values" hint="Separate them with commas or semicolons." />
      )}
      {kind === "derived" && <ExpressionInput name="is" label="Always equals" path={[...list, "_", "is"]} />}
      {kind === "range" && (
        <Row>
          <Input required name="min" label="From" />
          <Input required name="max" label="To" />
          <Input name="step" label="Step" placeholder="1" />
        </Row>
      )}
    </Dialog>
  );
}

/** @param {{list: Path}} props */
function ActivityDialog({ list }) {
  /** @param {Field} field */
  const submit = (field) =>
    add([list, field("name"), field("duration") ? { duration: numberOrString(field("duration")) } : {}]);
  return (
    <Dialog title={`Add activity to ${holderOf(list)}`} action="Add" onSubmit={submit}>
      <Input required name="name" label="Name" />
      <ExpressionInput
        name="duration"
        label="Duration"
        path={[...list, "_", "duration"]}
        hint="A number or an expression. Leave it empty for a phase that will hold other activities."
      />
    </Dialog>
  );
}

/** @param {{list: Path}} props */
function ResourceDialog({ list }) {
  return (
    <Dialog
      title="Add resource"
      action="Add"
      onSubmit={(field) => add([list, field("name"), { initial: numberOrString(field("initial")) }])}
    >
      <Input required name="name" label="Name" hint="A crew, a machine or a material." />
      <Input required name="initial" label="Initial level" defaultValue="1" />
    </Dialog>
  );
}

/** @param {{list: Path}} props */
function RuleDialog({ list }) {
  /** @param {Field} field */
  function submit(field) {
    const [rule, message] = [field("rule"), field("message")];
    if (!rule) throw new Error("Write the rule first.");
    return addRule(list, message ? { rule, message } : rule);
  }
  return (
    <Dialog
      title={list[0] === "coupling" ? "Add coupling rule" : `Add rule to ${holderOf(list)}`}
      action="Add"
      onSubmit={submit}
    >
      <ExpressionInput
        name="rule"
        label="Rule"
        path={[...list, state.json.members(list).length]}
        hint="Such as Width > 3 -> Wood = 'Oak'. Ctrl+Space lists the names in scope."
      />
      <Input name="message" label="Message" hint="What a customer reads when this rule is in the way." />
    </Dialog>
  );
}
