/**
 * Notes where the focus is. The function returned puts it back if an update has removed that element: on its
 * successor with the same id, or else on the control of the nearest thing around it that is still there.
 * @param {ShadowRoot} root
 * @returns {() => void}
 */
export function rememberFocus(root) {
  const active = root.activeElement;
  /** @type {string[]} */
  const ids = [];
  for (let element = active; element; element = element.parentElement) {
    if (element.id) ids.push(element.id);
  }
  const caret = active instanceof HTMLInputElement ? [active.selectionStart, active.selectionEnd] : [];
  const byKeyboard = active?.matches(":focus-visible");
  return () => {
    if (!active || root.activeElement) return;
    for (const id of ids) {
      const target = focusable(root.getElementById(id));
      // A text field would call up a touch screen's keyboard.
      if (!byKeyboard && target?.closest(".box, .search")) return;
      target?.focus({ preventScroll: true });
      if (!root.activeElement) continue;
      if (target instanceof HTMLInputElement && id === active.id && typeof caret[0] === "number") {
        target.setSelectionRange(caret[0], caret[1]);
      }
      return;
    }
  };
}

/** @param {HTMLElement | null} element */
function focusable(element) {
  if (!element || element.matches("input, button, [tabindex]")) return element;
  const found = ["input:checked", "input, .select", "button"].map((selector) => element.querySelector(selector));
  return /** @type {HTMLElement | undefined} */ (found.find(Boolean));
}
