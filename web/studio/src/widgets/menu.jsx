// A button that opens a list of commands.

import { ChevronDown } from "lucide-preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

/** @typedef {{label: string, hint?: string, run: () => void}} MenuItem */

/** @param {{icon: import("./controls.jsx").Icon, label: string, look?: string, items: MenuItem[]}} props */
export function Menu({ icon: Picture, label, look = "quiet", items }) {
  const id = useId();
  const opener = useRef(/** @type {HTMLButtonElement | null} */ (null));
  const list = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [open, setOpen] = useState(false);
  useLayoutEffect(() => {
    if (!open || !opener.current) return;
    const { left, bottom } = opener.current.getBoundingClientRect();
    list.current?.style.setProperty("inset", `${bottom + 4}px auto auto min(${left}px, 100vw - 308px)`);
    return onLeaving([opener.current, list.current], () => setOpen(false));
  }, [open]);

  function close() {
    setOpen(false);
    opener.current?.focus();
  }
  /** @param {KeyboardEvent} event */
  function step(event) {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const buttons = [...(list.current?.querySelectorAll("button") ?? [])];
    const at = buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    if (direction) buttons.at((at + direction) % buttons.length)?.focus();
    if (event.key === "Escape") close();
  }
  /** @param {MenuItem} item */
  function choose(item) {
    close();
    item.run();
  }
  return (
    <>
      <button
        ref={opener}
        type="button"
        class={`button ${look}`}
        aria-expanded={open}
        aria-controls={id}
        onClick={() => setOpen(!open)}
        onKeyDown={step}
      >
        <Picture aria-hidden="true" />
        <span>{label}</span>
        <ChevronDown aria-hidden="true" class="chevron" />
      </button>
      <div id={id} ref={list} class="menu" hidden={!open}>
        {items.map((item) => (
          <button key={item.label} type="button" onClick={() => choose(item)} onKeyDown={step}>
            {item.label}
            {item.hint && <small>{item.hint}</small>}
          </button>
        ))}
      </div>
    </>
  );
}

/**
 * Calls back when the pointer goes down, or the focus arrives, outside some elements.
 * @type {(elements: (Element | null)[], callback: () => void) => () => void}
 */
function onLeaving(elements, callback) {
  const listening = new AbortController();
  /** @param {Event} event */
  function check({ target }) {
    if (!elements.some((element) => element?.contains(/** @type {Node} */ (target)))) callback();
  }
  for (const type of ["pointerdown", "focusin"]) addEventListener(type, check, { signal: listening.signal });
  return () => listening.abort();
}
