// Buttons and dialogs.

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf, state, update } from "../state.js";

/** @import { ButtonHTMLAttributes, ComponentChildren } from "preact" */
/** @typedef {import("lucide-preact").LucideIcon} Icon */
/** @typedef {Pick<ButtonHTMLAttributes<HTMLButtonElement>, "onClick" | "disabled" | "aria-pressed" | "aria-expanded" | "aria-label" | "title">} ButtonBasics */

/** @param {ButtonBasics & {icon?: Icon, look?: string, children: ComponentChildren}} props */
export function Button({ icon: Picture, look = "", children, ...rest }) {
  return (
    <button type="button" class={`button ${look}`} {...rest}>
      {Picture && <Picture aria-hidden="true" />}
      <span>{children}</span>
    </button>
  );
}

/** @param {ButtonBasics & {icon: Icon, label: string}} props */
export function IconButton({ icon: Picture, label, ...rest }) {
  return (
    <button type="button" class="button quiet square" aria-label={label} title={label} {...rest}>
      <Picture aria-hidden="true" />
    </button>
  );
}

const firstField = 'input:not([type="hidden"]), select, textarea, [contenteditable]';

/** @param {import("preact").VNode} dialog */
export function openDialog(dialog) {
  update({ dialog, dialogs: state.dialogs + 1 });
}

/**
 * A modal form. It closes when `onSubmit` succeeds, and shows what it throws.
 * @param {object} props
 * @param {string} props.title
 * @param {string} [props.action] the submit button's text; without it the dialog only informs
 * @param {(field: (name: string) => string) => unknown} [props.onSubmit]
 * @param {boolean} [props.waiting] whether it cannot be submitted yet
 * @param {string} [props.look]
 * @param {ComponentChildren} props.children
 */
export function Dialog({ title, action, onSubmit, waiting, look = "", children }) {
  const id = useId();
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [self] = useState(state.dialog);
  const [{ busy, failure }, setProgress] = useState({ busy: false, failure: "" });
  useLayoutEffect(() => {
    dialog.current?.showModal();
    // Left to itself, a dialog takes the frame around an expression for its first field.
    /** @type {HTMLElement | null | undefined} */ (dialog.current?.querySelector(firstField))?.focus();
  }, []);

  function close() {
    dialog.current?.close();
    if (state.dialog === self) update({ dialog: undefined });
  }
  /** @param {import("preact").TargetedSubmitEvent<HTMLFormElement>} event */
  async function submit(event) {
    event.preventDefault();
    if (busy) return;
    const data = new FormData(event.currentTarget);
    setProgress({ busy: true, failure: "" });
    try {
      await onSubmit?.((name) => String(data.get(name) ?? "").trim());
      close();
    } catch (error) {
      setProgress({ busy: false, failure: messageOf(error) });
    }
  }
  return (
    <dialog ref={dialog} class={look} aria-labelledby={id} onClose={close}>
      <form onSubmit={submit}>
        <h2 id={id}>{title}</h2>
        <div class="dialog-body">{children}</div>
        {failure && (
          <p class="fault" role="alert">
            {failure}
          </p>
        )}
        <div class="dialog-buttons">
          <Button onClick={close}>{action ? "Cancel" : "Close"}</Button>
          {action && (
            <button type="submit" class="button primary" disabled={waiting} aria-busy={busy}>
              {action}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}
