// Labelled inputs that know nothing of the model.

import { useId, useState } from "preact/hooks";
import { backtickHint } from "../text/print.js";

/** @import { ComponentChildren, InputHTMLAttributes, TextareaHTMLAttributes } from "preact" */
/** @typedef {{label: string, hint?: string, faults?: string[], bare?: boolean}} Labelling With `bare`, only screen readers get the label. */
/** @typedef {string | [value: string, text: string]} Option */

/** @param {Labelling & {id: string, children: ComponentChildren}} props */
export function Labelled({ id, label, hint, faults = [], bare, children }) {
  return (
    <div class="field">
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      {children}
      <div id={`${id}-note`}>
        {hint && faults.length === 0 && <p class="hint">{hint}</p>}
        {faults.map((fault) => (
          <p key={fault} class="fault">
            {fault}
          </p>
        ))}
      </div>
    </div>
  );
}

/** @param {Labelling & Pick<InputHTMLAttributes<HTMLInputElement>, "name" | "value" | "defaultValue" | "placeholder" | "required" | "onInput" | "onChange" | "onKeyDown" | "onPaste">} props */
export function Input({ label, hint, faults, bare, ...rest }) {
  const id = useId();
  return (
    <Labelled {...{ id, label, hint, faults, bare }}>
      <input
        id={id}
        type="text"
        autocomplete="off"
        spellcheck={false}
        aria-describedby={`${id}-note`}
        aria-invalid={Boolean(faults?.length)}
        {...rest}
      />
    </Labelled>
  );
}

/**
 * The name of something new, in a dialog.
 * @param {{hint?: string, suggested?: string}} props
 */
export function NameInput({ hint, suggested = "" }) {
  const [typed, setTyped] = useState(/** @type {string | undefined} */ (undefined));
  const name = typed ?? suggested;
  return (
    <Input
      required
      name="name"
      label="Name"
      value={name}
      hint={backtickHint(name) ?? hint}
      onInput={(event) => setTyped(event.currentTarget.value)}
    />
  );
}

/** @param {Labelling & Pick<TextareaHTMLAttributes<HTMLTextAreaElement>, "name" | "value" | "rows" | "placeholder" | "required" | "onInput" | "onChange" | "onKeyDown">} props */
export function Lines({ label, hint, faults, bare, ...rest }) {
  const id = useId();
  const lines = String(rest.value ?? "").split("\n").length;
  return (
    <Labelled {...{ id, label, hint, faults, bare }}>
      <textarea
        id={id}
        rows={Math.min(Math.max(lines + 1, 3), 10)}
        spellcheck={false}
        aria-describedby={`${id}-note`}
        aria-invalid={Boolean(faults?.length)}
        {...rest}
      />
    </Labelled>
  );
}

/**
 * A value that is not among the options is shown all the same, so that a faulty model is not misread.
 * @param {Labelling & {name?: string, value?: string, options: Option[], onPick?: (value: string) => void}} props
 */
export function Select({ name, value, options, onPick, ...labelling }) {
  const id = useId();
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  if (value !== undefined && !pairs.some(([known]) => known === value)) pairs.unshift([value, value]);
  return (
    <Labelled id={id} {...labelling}>
      <select
        id={id}
        name={name}
        value={value}
        aria-describedby={`${id}-note`}
        onChange={(event) => onPick?.(event.currentTarget.value)}
      >
        {pairs.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** @param {{label: string, name?: string, checked: boolean, onToggle: (checked: boolean) => void}} props */
export function Checkbox({ label, name, checked, onToggle }) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        name={name}
        checked={checked}
        onChange={(event) => onToggle(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

/** @param {{children: ComponentChildren}} props */
export function Row({ children }) {
  return <div class="row">{children}</div>;
}
