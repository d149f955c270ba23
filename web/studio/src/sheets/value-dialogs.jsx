// Adding values and attributes to a list.

import { edit, removeTidily, tryEdit } from "../actions.js";
import { state } from "../state.js";
import { append, put, spread } from "../text/edits.js";
import { essence } from "../text/elements.js";
import { Json } from "../text/json.js";
import { inExpression, Raw } from "../text/print.js";
import { Dialog } from "../widgets/controls.jsx";
import { NameInput } from "../widgets/inputs.jsx";
import { listedItems, ValuesInput } from "./listing.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Value } from "../text/print.js" */

/**
 * Sets or removes a detail of a listed value, first making an object of a bare value.
 * @type {(text: string, item: Path, detail: Path, value: Value) => string}
 */
export function putDetail(text, item, detail, value) {
  if (value === "") return removeTidily(text, [...item, ...detail]);
  const json = new Json(text);
  if (json.type(item) === "object") return put(text, [...item, ...detail], value);
  const roomy = [item.slice(0, -2), item.slice(0, -1)].reduce(spread, text);
  return put(put(roomy, item, { value: new Raw(json.source(item)) }), [...item, ...detail], value);
}

/** @param {{values: Path}} props */
export function AttributeDialog({ values }) {
  /** @param {(name: string) => string} field */
  function add(field) {
    const detail = ["attributes", field("name")];
    const lacking = state.json.members(values).filter((item) => !state.json.has([...item, ...detail]));
    return edit([], (text) => lacking.reduce((rest, item) => putDetail(rest, item, detail, 0), text));
  }
  const variable = values[0] === "lists" ? "Variable" : inExpression(String(values.at(-2)));
  return (
    <Dialog title="Add attribute" action="Add" onSubmit={add}>
      <NameInput hint={`A figure that each value has. Rules and prices read it as ${variable}.name.`} />
    </Dialog>
  );
}

/** @param {{values: Path, pasted?: string}} props */
export function ValuesDialog({ values, pasted }) {
  /** @param {(name: string) => string} field */
  async function add(field) {
    const items = await listedItems(field, values);
    await tryEdit(values, (text, at) => withValues(text, at, items));
  }
  return (
    <Dialog title="Add values" action="Add" look="wide" onSubmit={add}>
      <ValuesInput list={values} pasted={pasted} />
    </Dialog>
  );
}

/** @type {Record<string, Value>} What a new value has for an attribute of each type. */
const blanks = { number: 0, boolean: false, string: "" };

/**
 * Appends values, each with the attributes that the list's first has.
 * @type {(text: string, list: Path, items: Value[]) => string}
 */
function withValues(text, list, items) {
  const longer = items.reduce((/** @type {string} */ rest, item) => append(rest, list, item), text);
  const json = new Json(longer);
  const all = json.members(list);
  const names = all.map((item) => json.string(essence(json, item, "value")));
  const twice = names.find((name, index) => index >= all.length - items.length && names.indexOf(name) < index);
  if (twice !== undefined)
    throw new Error(`“${twice}” would be listed twice. To change values, replace them from a spreadsheet.`);
  let complete = longer;
  for (const item of all.slice(all.length - items.length)) {
    for (const model of json.members([...all[0], "attributes"])) {
      const detail = model.slice(-2);
      const blank = new Raw(JSON.stringify(blanks[json.type(model) ?? ""] ?? 0));
      if (!json.has([...item, ...detail])) complete = putDetail(complete, item, detail, blank);
    }
  }
  return complete;
}
