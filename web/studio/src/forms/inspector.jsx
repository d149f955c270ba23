// The form of the selected element, under the trail that leads to it.

import { ArrowDown, ArrowUp, ChevronRight, Trash2 } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { reorder, select } from "../actions.js";
import { askToDelete } from "../dialogs/delete.jsx";
import { selected, state } from "../state.js";
import { titleOf, trail } from "../text/elements.js";
import { pointerOf } from "../text/json.js";
import { IconButton } from "../widgets/controls.jsx";
import { CalendarForm } from "./calendar.jsx";
import { GridForm, ListForm } from "./catalogue.jsx";
import { ActivityForm, ProcessForm } from "./process.jsx";
import { EdgeForm, NodeForm, ProductForm } from "./product.jsx";
import { ResourceForm } from "./resource.jsx";
import { RuleForm } from "./rule.jsx";
import { ChargeForm, SellerForm } from "./selling.jsx";
import { VariableForm } from "./variable.jsx";

/** @import { Element } from "../text/elements.js" */

const forms = {
  product: ProductForm,
  process: ProcessForm,
  node: NodeForm,
  edge: EdgeForm,
  variable: VariableForm,
  activity: ActivityForm,
  resource: ResourceForm,
  rule: RuleForm,
  grid: GridForm,
  list: ListForm,
  charge: ChargeForm,
  seller: SellerForm,
  calendar: CalendarForm,
};

export function Inspector() {
  const element = selected();
  const Form = forms[element.kind];
  const heading = useRef(/** @type {HTMLHeadingElement | null} */ (null));
  // Going from form to form removes the button that had the focus.
  useLayoutEffect(() => {
    if (state.visit > 1 && document.activeElement === document.body) heading.current?.focus({ preventScroll: true });
  }, [state.visit, state.dialog]);
  return (
    <section class="pane inspector" aria-label="Form" inert={state.garbled}>
      <Trail element={element} />
      <div class="inspector-head">
        <h2 ref={heading} tabIndex={-1}>
          <span>{titleOf(element)}</span>{" "}
          {element.path.length > 1 && element.kind !== "rule" && <small>{element.kind}</small>}
        </h2>
        {element.path.length > 1 && <OrderTools path={element.path} />}
        {trail(element.path).length > 1 && (
          <IconButton icon={Trash2} label={`Delete ${element.kind}`} onClick={() => askToDelete(element)} />
        )}
      </div>
      <div class="form" key={`${state.visit} ${element.path.length}`}>
        <Form path={element.path} />
      </div>
    </section>
  );
}

/** @param {{element: Element}} props */
function Trail({ element }) {
  const holders = trail(element.path).slice(0, -1);
  return (
    <nav class="bar trail" aria-label="Holders of the selection">
      {holders.length === 0 && <span>{state.json.wording(["label"]) || state.json.string(["name"])}</span>}
      {holders.map((holder) => (
        <button key={pointerOf(holder.path)} type="button" onClick={() => select(holder.path)}>
          <span>{titleOf(holder)}</span>
          <ChevronRight aria-hidden="true" />
        </button>
      ))}
    </nav>
  );
}

/** @param {{path: Element["path"]}} props */
function OrderTools({ path }) {
  const siblings = state.json.members(path.slice(0, -1)).map((sibling) => sibling.at(-1));
  return (
    <>
      <IconButton
        icon={ArrowUp}
        label="Move up"
        disabled={siblings[0] === path.at(-1)}
        onClick={() => reorder(path, -1)}
      />
      <IconButton
        icon={ArrowDown}
        label="Move down"
        disabled={siblings.at(-1) === path.at(-1)}
        onClick={() => reorder(path, 1)}
      />
    </>
  );
}
