// The forms of the product, a node and an edge.

import { edit, set } from "../actions.js";
import { state } from "../state.js";
import { put } from "../text/edits.js";
import { cardBounds, nodesPath } from "../text/elements.js";
import { Json } from "../text/json.js";
import { numberOrString, Raw, wholeNumber } from "../text/print.js";
import { Row } from "../widgets/inputs.jsx";
import {
  ChoiceField,
  DraftInput,
  ExpressionField,
  faultsAt,
  LabelAndHelp,
  NameField,
  NumberField,
  StringField,
} from "./fields.jsx";
import { ElementList, Section, Single } from "./lists.jsx";
import { PictureField, Pictures } from "./pictures.jsx";

/** @import { Path } from "../text/json.js" */

export function ProductForm() {
  return (
    <>
      <Row>
        <StringField label="Model name" path={["name"]} />
        <StringField label="Currency" path={["currency"]} placeholder="EUR" />
      </Row>
      <LabelAndHelp path={[]} />
      <ChoiceField label="Root node" path={["product", "root"]} options={state.json.keys(nodesPath)} />
      <ElementList title="Nodes" kind="node" path={nodesPath} />
      <ElementList title="Rules across parts" kind="rule" path={["product", "rules"]} />
      <ElementList title="Grids" kind="grid" path={["grids"]} />
      <ElementList title="Lists" kind="list" path={["lists"]} />
      <ElementList title="Charges" kind="charge" path={["charges"]} />
      <Single
        title="Seller"
        path={["seller"]}
        hint={state.json.wording(["seller", "name"]) || "Your name, address and terms, for the quote."}
      />
      <Pictures />
    </>
  );
}

/** @param {{path: Path}} props */
export function NodeForm({ path }) {
  return (
    <>
      <NameField path={path} />
      <LabelAndHelp path={path} />
      <ExpressionField numeric label="Price" path={[...path, "price"]} placeholder="0" />
      <ElementList title="Variables" kind="variable" path={[...path, "variables"]} />
      <ElementList title="Edges" kind="edge" path={[...path, "edges"]} />
      <ElementList title="Rules" kind="rule" path={[...path, "rules"]} />
      <Section title="As it is sold">
        <ExpressionField
          numeric
          label="Quantity"
          path={[...path, "quantity"]}
          placeholder="1"
          hint="A part stands for so many like copies."
        />
        <ExpressionField label="Article number" path={[...path, "sku"]} hint="Such as WIN-{Width}x{Height}." />
        <PictureField label="Picture" path={[...path, "image"]} />
      </Section>
    </>
  );
}

/** @param {{path: Path}} props */
export function EdgeForm({ path }) {
  return (
    <>
      <NameField path={path} />
      <ChoiceField label="Leads to" path={[...path, "to"]} options={state.json.keys(nodesPath)} />
      <CardFields owner={path} />
      <ExpressionField label="Only when" path={[...path, "when"]} placeholder="Always" />
      <NumberField
        label="Greatest depth"
        path={[...path, "max_depth"]}
        hint="Ends a cycle that the rules do not end."
      />
      <LabelAndHelp path={path} />
      <ElementList title="Rules" kind="rule" path={[...path, "rules"]} />
    </>
  );
}

/**
 * The cardinality of an edge or an activity.
 * @param {{owner: Path}} props
 */
export function CardFields({ owner }) {
  const path = [...owner, "card"];
  if (state.json.has([...path, "values"])) {
    const values = [...path, "values"];
    /** @param {string} typed */
    const onCommit = (typed) =>
      set(
        values,
        typed
          .split(/[\s,;]+/)
          .filter(Boolean)
          .map(numberOrString),
      );
    const value = state.json
      .members(values)
      .map((item) => state.json.source(item))
      .join(", ");
    return <DraftInput label="Allowed counts" path={values} value={value} onCommit={onCommit} />;
  }
  const { min, max } = cardBounds(state.json, owner);
  return (
    <Row>
      <DraftInput
        label="At least"
        path={path}
        value={min}
        faults={[]}
        onCommit={(typed) => setBound(owner, "min", typed)}
      />
      <DraftInput
        label="At most"
        path={path}
        value={max}
        faults={faultsAt(path)}
        onCommit={(typed) => setBound(owner, "max", typed)}
      />
    </Row>
  );
}

/** @type {(owner: Path, bound: "min" | "max", typed: string) => Promise<void>} */
function setBound(owner, bound, typed) {
  const count = wholeNumber(typed);
  return edit(owner, (text, at) => {
    const json = new Json(text);
    if (json.type([...at, "card"]) === "object") return put(text, [...at, "card", bound], count);
    const fixed = new Raw(json.source([...at, "card"]) || "1");
    return put(text, [...at, "card"], { min: fixed, max: fixed, [bound]: count });
  });
}
