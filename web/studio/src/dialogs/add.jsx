// The dialogs that add an element.

import { useState } from "preact/hooks";
import { addNamed, addRule } from "../actions.js";
import { selected, state } from "../state.js";
import { holderOf, nodesPath, trail } from "../text/elements.js";
import { nameOf } from "../text/json.js";
import { backtickHint, numberOrString, wholeNumber } from "../text/print.js";
import { Dialog, openDialog } from "../widgets/controls.jsx";
import { ExpressionInput } from "../widgets/expression.jsx";
import { Input, NameInput, Row, Select } from "../widgets/inputs.jsx";
import { ChargeDialog, GridDialog, ListDialog, VariableDialog } from "./add-data.jsx";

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
  grid: GridDialog,
  list: ListDialog,
  charge: ChargeDialog,
};

/** @type {(kind: Addable, list: Path) => void} */
export function askToAdd(kind, list) {
  const Adding = dialogs[kind];
  openDialog(<Adding list={list} />);
}

/** @param {{list: Path}} props */
function NodeDialog({ list }) {
  const nodes = state.json.keys(list);
  const around = trail(selected().path).find(({ kind }) => kind === "node");
  const [name, setName] = useState("");
  const [parent, setParent] = useState(around ? nameOf(around.path) : state.json.string(["product", "root"]));
  /** @param {Field} field */
  function submit(field) {
    if (!nodes.includes(parent)) return addNamed([list, field("name"), {}]);
    const edge = field("edge") || edgeName(field("name"));
    return addNamed([list, field("name"), {}], [[...list, parent, "edges"], edge, edgeTo(field("name"), field)]);
  }
  return (
    <Dialog title="Add node" action="Add" onSubmit={submit}>
      <Input
        required
        name="name"
        label="Name"
        value={name}
        onInput={(event) => setName(event.currentTarget.value)}
        hint={backtickHint(name) ?? "A kind of part, such as Window."}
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
    return addNamed([list, field("name") || edgeName(to), edgeTo(to, field)]);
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

/** @param {{list: Path}} props */
function ActivityDialog({ list }) {
  /** @param {Field} field */
  const submit = (field) =>
    addNamed([list, field("name"), field("duration") ? { duration: numberOrString(field("duration")) } : {}]);
  return (
    <Dialog title={`Add activity to ${holderOf(list)}`} action="Add" onSubmit={submit}>
      <NameInput />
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
      onSubmit={(field) => addNamed([list, field("name"), { initial: numberOrString(field("initial")) }])}
    >
      <NameInput hint="A crew, a machine or a material." />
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
