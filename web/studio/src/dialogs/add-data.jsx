// The dialogs that add a variable, a grid, a list or a charge.

import { useState } from "preact/hooks";
import { addNamed } from "../actions.js";
import { domainKinds } from "../forms/domains.js";
import { listedItems, ValuesInput } from "../sheets/listing.jsx";
import { state } from "../state.js";
import { holderOf } from "../text/elements.js";
import { numberOrString } from "../text/print.js";
import { Dialog } from "../widgets/controls.jsx";
import { ExpressionInput } from "../widgets/expression.jsx";
import { Input, NameInput, Row, Select } from "../widgets/inputs.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Value } from "../text/print.js" */
/** @typedef {(name: string) => string} Field */

/** @type {Record<string, (field: Field) => Value | Promise<Value>>} */
const domains = {
  list: async (field) => ({ values: field("list") || (await listedItems(field)) }),
  text: () => ({ type: "text" }),
  bool: () => ({ type: "bool" }),
  derived: (field) => ({ is: field("is") }),
  range: (field) =>
    Object.fromEntries(["min", "max", "step"].filter(field).map((key) => [key, numberOrString(field(key))])),
};

/** @param {{list: Path}} props */
export function VariableDialog({ list }) {
  const [kind, setKind] = useState("list");
  const [source, setSource] = useState("");
  const lists = state.json.keys(["lists"]);
  return (
    <Dialog
      title={`Add variable to ${holderOf(list)}`}
      action="Add"
      onSubmit={async (field) => addNamed([list, field("name"), await domains[kind](field)])}
    >
      <Row>
        <NameInput />
        <Select label="Kind" value={kind} options={domainKinds} onPick={setKind} />
      </Row>
      {kind === "list" && lists.length > 0 && (
        <Select
          name="list"
          label="Values from"
          value={source}
          options={[["", "Its own"], ...lists]}
          onPick={setSource}
        />
      )}
      {kind === "list" && !source && <ValuesInput />}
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

const blankGrid = {
  axes: [{ up_to: [500, 1000] }, { up_to: [500, 1000] }],
  cells: [
    [0, 0],
    [0, 0],
  ],
};

/** @param {{list: Path}} props */
export function GridDialog({ list }) {
  return (
    <Dialog title="Add grid" action="Add" onSubmit={(field) => addNamed([list, field("name"), blankGrid])}>
      <NameInput hint="Prices or other figures, by one size or two. Type or paste them next." />
    </Dialog>
  );
}

/** @param {{list: Path}} props */
export function ListDialog({ list }) {
  return (
    <Dialog
      title="Add list"
      action="Add"
      onSubmit={async (field) => addNamed([list, field("name"), await listedItems(field)])}
    >
      <Input required name="name" label="Name" hint="Values that several variables can share, such as Colours." />
      <ValuesInput />
    </Dialog>
  );
}

/** @param {{list: Path}} props */
export function ChargeDialog({ list }) {
  /** @param {Field} field */
  function submit(field) {
    if (!field("amount")) throw new Error("Write the amount first.");
    return addNamed([list, field("name"), { amount: numberOrString(field("amount")) }]);
  }
  return (
    <Dialog title="Add charge" action="Add" onSubmit={submit}>
      <Input required name="name" label="Name" hint="A line after the prices: a discount, delivery or VAT." />
      <ExpressionInput
        name="amount"
        label="Amount"
        path={[...list, "_", "amount"]}
        hint="Such as 0.19 * subtotal. A discount is negative."
      />
    </Dialog>
  );
}
