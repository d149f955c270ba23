/**
 * Keeps frames from overwriting what the customer is entering. A field is held from the first keystroke or drag until
 * its event has an answer; then it shows what the last frame said, so a refused entry springs back.
 */
export class Inputs {
  /** @type {Map<Element, {until: number, value: string, checked: boolean}>} */
  #held = new Map();

  /**
   * @param {Element} old
   * @param {Element} fresh
   */
  differs(old, fresh) {
    const held = this.#held.get(old);
    if (held) {
      held.value = fresh.getAttribute("value") ?? "";
      held.checked = fresh.hasAttribute("checked");
    }
    // What is equal is skipped, unless it holds an input whose attributes are out of date.
    return !old.isEqualNode(fresh) || [...this.#held.keys()].some((input) => old.contains(input));
  }

  /**
   * Styles and the addresses of images are set by scripts alone.
   * @param {string} name
   * @param {Element} element
   */
  mayUpdate(name, element) {
    return name !== "style" && name !== "src" && !((name === "value" || name === "checked") && this.#held.has(element));
  }

  /**
   * Holds an input, and those that show the same value.
   * @param {HTMLInputElement} input
   * @param {number} until the sequence of the event that carries the entry
   */
  hold(input, until = Infinity) {
    for (const each of fellows(input)) {
      this.#held.set(each, { value: each.defaultValue, checked: each.defaultChecked, ...this.#held.get(each), until });
    }
  }

  /** @param {HTMLInputElement} input */
  isBeingEdited(input) {
    return this.#held.get(input)?.until === Infinity;
  }

  /** @param {HTMLInputElement} input */
  release(input) {
    for (const each of fellows(input)) this.#reset(each);
  }

  /** @param {number} sequence that of the last event with an answer */
  settle(sequence) {
    for (const [input, { until }] of this.#held) {
      if (until <= sequence || !input.isConnected) this.#reset(/** @type {HTMLInputElement} */ (input));
    }
  }

  /** @param {HTMLInputElement} input */
  #reset(input) {
    const held = this.#held.get(input);
    if (!held) return;
    this.#held.delete(input);
    if (input.type === "radio" || input.type === "checkbox") {
      if (held.checked) input.setAttribute("checked", "checked");
      else input.removeAttribute("checked");
      input.checked = held.checked;
    } else {
      input.defaultValue = held.value;
      if (input.value !== held.value) input.value = held.value;
      if (input.dataset.most) countDown(input);
    }
  }
}

/**
 * Keeps a text to its length, which counts characters where `maxlength` would count UTF-16 units, and shows what is left.
 * @param {HTMLInputElement} input
 */
export function countDown(input) {
  const most = Number(input.dataset.most);
  const typed = [...input.value];
  if (typed.length > most) {
    const caret = [...input.value.slice(0, input.selectionEnd ?? undefined)].length;
    const kept = typed.slice(0, Math.max(caret - (typed.length - most), 0)).join("");
    input.value = kept + typed.slice(caret).join("");
    input.setSelectionRange(kept.length, kept.length);
  }
  input
    .closest(".field")
    ?.querySelector(".left strong")
    ?.replaceChildren(String(Math.max(most - typed.length, 0)));
}

/**
 * Shows a slider's value in the box beside it.
 * @param {HTMLInputElement} slider
 */
export function mirror(slider) {
  const box = slider.closest(".range")?.querySelector("input[type=text]");
  if (box instanceof HTMLInputElement) box.value = slider.value.replace(".", slider.dataset.decimal ?? ".");
}

/** @param {HTMLInputElement} input */
function fellows(input) {
  return input.closest(".range, [role=radiogroup]")?.querySelectorAll("input") ?? [input];
}
