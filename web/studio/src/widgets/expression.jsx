// An input for one expression, with completion of the names in its scope.

import { completionStatus } from "@codemirror/autocomplete";
import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { Compartment, EditorState, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder as placeholderText, tooltips } from "@codemirror/view";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { completionInField } from "../editor/completion.js";
import { expressionInField } from "../editor/expressions.js";
import { named } from "../editor/looks.js";
import { Labelled } from "./inputs.jsx";

/**
 * @typedef {object} ExpressionProps
 * @property {import("../text/json.js").Path} path where the expression stands, which decides the names in scope
 * @property {string} [value]
 * @property {string} [name] the field's name in a dialog
 * @property {string} [placeholder]
 * @property {(expression: string) => void} [onCommit] called on Enter and on leaving, if something was typed
 */

/** @param {import("./inputs.jsx").Labelling & ExpressionProps} props */
export function ExpressionInput(props) {
  const { value = "", name, label, hint, faults, bare } = props;
  const id = useId();
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const field = useRef(/** @type {Field | null} */ (null));
  if (field.current) field.current.props = props;

  useLayoutEffect(() => {
    field.current = new Field(/** @type {HTMLElement} */ (holder.current), id, props);
    return () => field.current?.view.destroy();
  }, []);
  useLayoutEffect(() => field.current?.show(value), [value]);
  return (
    <Labelled {...{ id, label, hint, faults, bare }}>
      <div ref={holder} class={faults?.length ? "expression invalid" : "expression"}>
        <input type="hidden" name={name} />
      </div>
    </Labelled>
  );
}

class Field {
  #history = new Compartment();
  #committed = "";

  /**
   * @param {HTMLElement} holder
   * @param {string} id
   * @param {import("./inputs.jsx").Labelling & ExpressionProps} props
   */
  constructor(holder, id, props) {
    this.props = props;
    this.mirror = /** @type {HTMLInputElement} */ (holder.firstElementChild);
    this.view = new EditorView({
      parent: holder,
      extensions: [
        [completionInField(() => this.props.path), tooltips({ position: "fixed" }), this.#history.of([])],
        [named(props.label), expressionInField, EditorView.lineWrapping, placeholderText(props.placeholder ?? "")],
        keymap.of([
          { key: "Enter", run: () => this.#enter() },
          { key: "Escape", run: () => this.#escape() },
          ...historyKeymap,
          ...standardKeymap,
        ]),
        EditorState.transactionFilter.of((step) => (step.newDoc.lines > 1 ? onOneLine(step) : step)),
        EditorView.contentAttributes.of({ id, "aria-describedby": `${id}-note`, tabindex: "0" }),
        EditorView.domEventHandlers({ blur: () => this.#commit() }),
        EditorView.updateListener.of(({ state }) => {
          this.mirror.value = state.doc.toString();
        }),
      ],
    });
  }

  /**
   * Shows the model's value and forgets what was typed, so that undo reaches the model.
   * @param {string} value
   */
  show(value) {
    const shown = value.replace(/\s*[\r\n]\s*/g, " ");
    const changes = shown === this.mirror.value ? [] : { from: 0, to: this.view.state.doc.length, insert: shown };
    this.#committed = shown;
    this.view.dispatch({
      changes,
      effects: this.#history.reconfigure([]),
      annotations: Transaction.addToHistory.of(false),
    });
    this.view.dispatch({ effects: this.#history.reconfigure(history()) });
  }

  #commit() {
    if (this.mirror.value === this.#committed) return;
    this.#committed = this.mirror.value;
    this.props.onCommit?.(this.#committed.trim());
  }

  #enter() {
    this.#commit();
    this.mirror.form?.requestSubmit();
    return true;
  }

  #escape() {
    if (this.mirror.form || completionStatus(this.view.state) === "active") return false;
    this.show(this.props.value ?? "");
    return true;
  }
}

/** @param {Transaction} step */
function onOneLine({ startState, newDoc, newSelection }) {
  const insert = newDoc.toString().replaceAll("\n", " ");
  return { changes: { from: 0, to: startState.doc.length, insert }, selection: newSelection };
}
