// The main thread's share of the views: DOM events go in as messages, and frames come out as DOM.
import { Effects } from "./interact-effects.js";
import { rememberFocus } from "./interact-focus.js";
import { Inputs } from "./interact-inputs.js";
import { TimeCursor } from "./interact-time.js";

/**
 * @typedef {{action: string, path?: string, value?: string, sequence?: number}} ViewEvent
 * @typedef {import("./interact-effects.js").Effect} Effect
 * @typedef {{regions?: {id: string, html: string}[], effects?: Effect[], sequence?: number}} Frame
 * @typedef {(target: Element, html: string, options: object) => void} Morph
 * @typedef {object} View
 * @property {(frame: Frame, morph: Morph) => void} paint Morphs a frame's regions, then runs the view's effects.
 * @property {() => void} detach
 */

/** As `saved.MaxFileBytes`. One byte more is sent, so that the refusal has one wording. */
const MAX_FILE_BYTES = 8 << 20;

/**
 * Turns what the customer does under a root into events for the Go views.
 * @param {ShadowRoot} root holds an element with the id "app"
 * @param {(event: ViewEvent) => void} post
 * @returns {View}
 */
export function attach(root, post) {
  return new Interaction(root, post);
}

/**
 * @param {Event} event
 * @param {string} selector
 */
function around(event, selector) {
  return event.target instanceof Element ? /** @type {HTMLElement | null} */ (event.target.closest(selector)) : null;
}

class Interaction {
  #root;
  #post;
  #effects;
  #cursor;
  #inputs = new Inputs();
  #listening = new AbortController();
  #sequence = 0;
  /** A date field reports a change at each digit typed, which is too soon to act on. */
  #keyIsDown = false;

  /**
   * @param {ShadowRoot} root
   * @param {(event: ViewEvent) => void} post
   */
  constructor(root, post) {
    this.#root = root;
    this.#post = post;
    this.#effects = new Effects(root);
    this.#cursor = new TimeCursor((slider) => this.#commit(slider));
    /** @type {Record<string, (event: any) => void>} */
    const listeners = {
      click: (event) => this.#click(event),
      input: (event) => this.#input(event.target),
      change: (event) => this.#change(event.target),
      keydown: (event) => this.#keyDown(event),
      keyup: () => (this.#keyIsDown = false),
      pointerdown: () => (this.#keyIsDown = false),
      pointerover: (event) => this.#placeTip(event),
      focusin: (event) => this.#focusIn(event),
      focusout: (event) => this.#focusOut(event.target),
    };
    for (const [type, listener] of Object.entries(listeners)) {
      root.addEventListener(type, listener, { signal: this.#listening.signal });
    }
    // A tip under the pointer shows wherever the focus is.
    document.addEventListener("keydown", (event) => this.#dismissTips(event), { signal: this.#listening.signal });
  }

  /**
   * @param {Frame} frame
   * @param {Morph} morph
   */
  paint(frame, morph) {
    const restoreFocus = rememberFocus(this.#root);
    const options = { restoreFocus: false, callbacks: this.#inputs.callbacks };
    for (const { id, html } of frame.regions ?? []) {
      const target = this.#root.getElementById(id);
      if (target) morph(target, html, options);
    }
    this.#inputs.settle(frame.sequence ?? 0);
    restoreFocus();
    for (const effect of frame.effects ?? []) this.#effects.run(effect);
    this.#cursor.painted();
  }

  detach() {
    this.#listening.abort();
    this.#cursor.stop();
    this.#effects.detach();
  }

  /**
   * @param {string} action
   * @param {string} [path]
   * @param {string} [value]
   */
  #send(action, path, value) {
    this.#post({ action, path, value, sequence: ++this.#sequence });
  }

  /** @param {HTMLInputElement} input */
  #commit(input) {
    const { action = "", target } = input.dataset;
    this.#send(action, target, input.type === "checkbox" ? String(input.checked) : input.value);
    this.#inputs.hold(input, this.#sequence);
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const element = around(event, "[data-action], .canvas");
    if (!element || element.ariaDisabled === "true") return;
    const { action, target, value } = element.dataset;
    if (element instanceof HTMLInputElement) {
      // A click, unlike a change, also makes a choice of the value that was only proposed.
      if (element.type !== "radio") return;
      this.#commit(element);
      if (event.detail > 0 && element.closest(".list")) this.#send("list", target);
    } else if (action === "play") {
      this.#cursor.toggle(/** @type {HTMLInputElement} */ (element.nextElementSibling));
    } else if (action === "step") {
      // Steps are counted in the field, so that quick clicks add up.
      const input = /** @type {HTMLInputElement} */ (element.parentElement?.querySelector("input"));
      input.value = String(Number(input.value) + Number(value));
      this.#commit(input);
    } else if (action) {
      this.#send(action, target, value ?? element.ariaExpanded ?? undefined);
    } else {
      this.#pick(around(event, "[data-part]"));
    }
  }

  /** @param {HTMLElement | null} shape */
  #pick(shape) {
    this.#send(shape ? "reveal" : "point", shape?.dataset.part);
  }

  /** @param {HTMLInputElement} input */
  #input(input) {
    const { action } = input.dataset;
    if (action === "cursor") {
      this.#inputs.hold(input);
      this.#cursor.drag(input);
    } else if (input.type === "search") {
      this.#commit(input);
    } else if (["text", "date", "range"].includes(input.type) && action) {
      this.#inputs.hold(input);
      const box = input.type === "range" && input.closest(".range")?.querySelector("input[type=text]");
      const language = input.closest("[lang]")?.getAttribute("lang") ?? undefined;
      if (box instanceof HTMLInputElement) {
        box.value = input.valueAsNumber.toLocaleString(language, { useGrouping: false, maximumFractionDigits: 12 });
      }
    }
  }

  /** @param {HTMLInputElement} input */
  #change(input) {
    if (!input.dataset.action || input.dataset.action === "cursor") return;
    if (input.type === "file") this.#open(input);
    else if (input.type === "date" && this.#keyIsDown) this.#inputs.hold(input);
    else if (input.type !== "radio" && input.type !== "search") this.#commit(input);
  }

  /** @param {HTMLInputElement} input */
  #open(input) {
    const file = input.files?.[0];
    if (!file) return;
    const reader = new FileReader();
    reader.onloadend = () => this.#send("open", undefined, String(reader.result).split(",")[1]);
    reader.readAsDataURL(file.slice(0, MAX_FILE_BYTES + 1));
    input.value = "";
  }

  /** @param {KeyboardEvent} event */
  #keyDown(event) {
    const { key, target } = event;
    const shape = around(event, "[data-part]");
    this.#keyIsDown = /^(\d|Arrow.*|Backspace|Delete)$/.test(key);
    if (key === "Escape") {
      this.#escape(event);
    } else if (shape && (key === "Enter" || key === " ")) {
      event.preventDefault();
      this.#pick(shape);
    } else if (key === "Enter" && !event.isComposing && target instanceof HTMLInputElement) {
      this.#enter(event, target);
    } else if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(key) && !around(event, ".box, .search")) {
      event.preventDefault();
      this.#send(event.shiftKey || key === "y" ? "redo" : "undo");
    }
  }

  /**
   * @param {KeyboardEvent} event
   * @param {HTMLInputElement} input
   */
  #enter(event, input) {
    if (!input.dataset.action || input.type === "file") return;
    event.preventDefault();
    const list = input.closest(".list");
    const chosen = list && input.type === "search" ? list.querySelector("input[type=radio]") : input;
    if (!(chosen instanceof HTMLInputElement)) return;
    this.#commit(chosen);
    if (list) this.#send("list", input.dataset.target);
  }

  /**
   * Closes the innermost thing that is open.
   * @param {KeyboardEvent} event
   */
  #escape(event) {
    const list = around(event, ".field")?.querySelector(".select[aria-expanded=true]");
    if (this.#root.getElementById("remark")) this.#send("dismiss");
    else if (list instanceof HTMLElement) this.#send("list", list.dataset.target);
    else if (around(event, "#schedule") && this.#root.getElementById("editor")) this.#send("activity");
    else if (this.#root.querySelector(".notice")) this.#send("close");
    else return;
    event.preventDefault();
  }

  /** @param {FocusEvent} event */
  #focusIn(event) {
    this.#placeTip(event);
    // The picture highlights the part whose options have the focus, and none once that has left them.
    if (around(event, ".canvas") || !this.#root.getElementById("stage")) return;
    const owner = around(event, "[data-owner]");
    const selected = this.#root.querySelector(".part.selected");
    if (owner !== selected) this.#send("point", owner?.dataset.owner);
  }

  /** @param {HTMLInputElement} input */
  #focusOut(input) {
    if (!this.#inputs.isBeingEdited(input)) return;
    if (input.type === "date" && !input.validity.badInput) this.#commit(input);
    else this.#inputs.release(input);
  }

  /** @param {KeyboardEvent} event */
  #dismissTips(event) {
    if (event.key !== "Escape") return;
    for (const tip of this.#root.querySelectorAll(".lane:is(:hover, :focus-within) .tip")) {
      tip.classList.add("dismissed");
    }
  }

  /** @param {Event} event */
  #placeTip(event) {
    const bars = around(event, ".lane")?.querySelector(".lane-bars");
    if (!(bars instanceof HTMLElement)) return;
    bars.style.setProperty("--at", bars.dataset.at ?? "");
    bars.querySelector(".tip")?.classList.remove("dismissed");
  }
}
