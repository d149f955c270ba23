// Inputs bound to a place in the model's text. Each writes on Enter or on
// leaving, and shows the loader's diagnostics for its place.

import { useState } from "preact/hooks";
import { rename, set } from "../actions.js";
import { messageOf, state } from "../state.js";
import { nameOf, pointerOf, within } from "../text/json.js";
import { backtickHint, numberOrString } from "../text/print.js";
import { ExpressionInput } from "../widgets/expression.jsx";
import { Checkbox, Input, Lines, Select } from "../widgets/inputs.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Labelling, Option } from "../widgets/inputs.jsx" */
/** @typedef {Labelling & {path: Path, placeholder?: string, multiline?: boolean}} Bound */
/** @typedef {{currentTarget: {value: string}}} Typing */

/** @param {Path} path */
export function faultsAt(path) {
  const pointer = pointerOf(path);
  const errors = state.diagnostics.filter((fault) => fault.severity === "error" && within(fault.pointer, pointer));
  return errors.map(({ message }) => message);
}

/**
 * An input that keeps what was typed, with the reason, if `onCommit` refuses it.
 * @param {Bound & {value: string, onCommit: (typed: string) => Promise<void>}} props
 */
export function DraftInput({ path, value, multiline, onCommit, faults = faultsAt(path), ...rest }) {
  const Control = multiline ? Lines : Input;
  const [draft, setDraft] = useState(/** @type {{typed: string, refusal?: string} | undefined} */ (undefined));
  /** @param {string} typed */
  async function commit(typed) {
    try {
      if (typed.trim() !== value) await onCommit(typed.trim());
      setDraft((now) => (now?.typed === typed ? undefined : now));
    } catch (error) {
      setDraft({ typed, refusal: messageOf(error) });
    }
  }
  /** @param {KeyboardEvent} event */
  function keepUndoLocal(event) {
    if (event.key === "Escape") setDraft(undefined);
    if (draft && /^[zy]$/i.test(event.key)) event.stopPropagation();
  }
  return (
    <Control
      {...rest}
      value={draft?.typed ?? value}
      faults={draft?.refusal ? [draft.refusal] : faults}
      onInput={(/** @type {Typing} */ event) => setDraft({ typed: event.currentTarget.value })}
      onChange={(/** @type {Typing} */ event) => commit(event.currentTarget.value)}
      onKeyDown={keepUndoLocal}
    />
  );
}

/** @param {{path: Path}} props */
export function NameField({ path }) {
  return (
    <DraftInput
      label="Name"
      hint={backtickHint(nameOf(path))}
      path={path}
      value={nameOf(path)}
      faults={[]}
      onCommit={(name) => rename(path, name)}
    />
  );
}

/** @param {Bound} props */
export function StringField(props) {
  const { path } = props;
  return <DraftInput {...props} value={state.json.string(path)} onCommit={(typed) => set(path, typed || undefined)} />;
}

/** @param {Bound} props */
export function NumberField(props) {
  const { path } = props;
  const onCommit = (/** @type {string} */ typed) => set(path, numberOrString(typed) || undefined);
  return <DraftInput {...props} value={state.json.string(path)} onCommit={onCommit} />;
}

/**
 * Text for people, with an input for each language if it is translated.
 * @param {Bound} props
 */
export function WordingField(props) {
  const languages = state.json.members(props.path);
  if (languages.length === 0) return <StringField {...props} />;
  return (
    <>
      {languages.map((path) => (
        <StringField
          key={nameOf(path)}
          multiline={props.multiline}
          path={path}
          label={`${props.label} (${nameOf(path)})`}
        />
      ))}
    </>
  );
}

/** @param {{path: Path}} props */
export function LabelAndHelp({ path }) {
  return (
    <>
      <WordingField label="Label" path={[...path, "label"]} placeholder="What customers read" />
      <WordingField label="Help" path={[...path, "help"]} />
    </>
  );
}

/**
 * With `numeric`, a plain number is written as a JSON number. With `required`, the key stays when emptied.
 * @param {Bound & {numeric?: boolean, required?: boolean}} props
 */
export function ExpressionField({ numeric, required, ...props }) {
  const { path } = props;
  /** @param {string} typed */
  function commit(typed) {
    set(path, typed === "" && !required ? undefined : numeric ? numberOrString(typed) : typed);
  }
  return <ExpressionInput {...props} value={state.json.string(path)} faults={faultsAt(path)} onCommit={commit} />;
}

/** @param {Labelling & {path: Path, options: Option[]}} props */
export function ChoiceField({ path, ...rest }) {
  return (
    <Select
      {...rest}
      value={state.json.string(path)}
      faults={faultsAt(path)}
      onPick={(value) => set(path, value || undefined)}
    />
  );
}

/** @param {{label: string, path: Path}} props */
export function FlagField({ label, path }) {
  return (
    <Checkbox
      label={label}
      checked={state.json.source(path) === "true"}
      onToggle={(on) => set(path, on || undefined)}
    />
  );
}
