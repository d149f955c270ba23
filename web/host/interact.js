// The main thread's share of the views: DOM events go in as messages, and frames come out as DOM.
import { Effects } from "./interact-effects.js";
import { rememberFocus } from "./interact-focus.js";
import { Forecasts } from "./interact-forecasts.js";
import { showImages } from "./interact-images.js";
import { countDown, Inputs, mirror } from "./interact-inputs.js";
import { around, keyDown } from "./interact-keys.js";
import { Sight } from "./interact-sight.js";
import { Sliders } from "./interact-sliders.js";
import { TimeCursor } from "./interact-time.js";
import { dismissTips, placeTip } from "./interact-tips.js";
import { morph } from "./morph.js";

/**
 * @typedef {{action: string, path?: string, value?: string, sequence?: number}} ViewEvent
 * @typedef {import("./interact-effects.js").Effect} Effect
 * @typedef {import("./frames.js").Frame} Frame
 * @typedef {object} View
 * @property {(frame: Frame) => void} paint Morphs a frame's regions, then runs the view's effects.
 * @property {(action: string, path?: string, value?: string) => void} send Acts as a control of the views would.
 * @property {(name: string, content: Blob) => void} download
 * @property {() => void} showImages Resolves the addresses of all images again.
 * @property {() => void} detach
 */

/** As `saved.MaxFileBytes`. One byte more is sent, so that the refusal has one wording. */
const MAX_FILE_BYTES = 8 << 20;

/**
 * Turns what the customer does under a root into events for the Go views.
 * @param {ShadowRoot} root holds an element with the id "app"
 * @param {(event: ViewEvent) => void} post
 * @param {{image?: import("./interact-images.js").Resolver}} [options]
 * @returns {View}
 */
export function attach(root, post, { image = () => undefined } = {}) {
  return new Interaction(root, post, image);
}

/** @param {HTMLInputElement} input */
function isDate(input) {
  return input.type.startsWith("date");
}

class Interaction {
  #root;
  #post;
  #effects;
  #cursor;
  #sliders;
  #sight;
  #forecasts;
  #resolve;
  #inputs = new Inputs();
  #listening = new AbortController();
  #sequence = 0;
  /** A date field reports a change at each digit typed, which is too soon to act on. */
  #keyIsDown = false;
  #pointerIsDown = false;

  /**
   * @param {ShadowRoot} root
   * @param {(event: ViewEvent) => void} post
   * @param {import("./interact-images.js").Resolver} resolve
   */
  constructor(root, post, resolve) {
    this.#root = root;
    this.#post = post;
    this.#resolve = resolve;
    this.#effects = new Effects(root, (action, path) => this.send(action, path), resolve, this.#listening.signal);
    this.#cursor = new TimeCursor((slider) => this.#commit(slider));
    this.#sight = new Sight(root, post);
    this.#forecasts = new Forecasts(root, (totals, html) => morph(totals, html, this.#inputs));
    this.#sliders = new Sliders({
      moved: (slider) => this.#slide(slider, true),
      released: (slider) => slider.dataset.action === "cursor" || this.#commit(slider),
      abandoned: (slider) => this.#inputs.release(slider),
    });
    this.#listen(root, {
      click: (event) => this.#click(event),
      input: (event) => this.#input(event.target),
      change: (event) => this.#change(event.target),
      keydown: (event) => this.#keyDown(event),
      keyup: () => (this.#keyIsDown = false),
      pointerdown: (event) => this.#pointerDown(event),
      pointermove: (event) => this.#sliders.move(event),
      pointercancel: () => this.#sliders.cancel(),
      touchend: () => this.#sliders.lift(),
      pointerover: (event) => placeTip(event),
      focusin: (event) => this.#focusIn(event),
      focusout: (event) => this.#focusOut(event.target),
    });
    // A tip under the pointer shows wherever the focus is, and a pointer may be lifted anywhere.
    this.#listen(document, { keydown: (event) => dismissTips(event, root), pointerup: () => this.#pointerUp() });
  }

  /**
   * @param {EventTarget} target
   * @param {Record<string, (event: any) => void>} listeners
   */
  #listen(target, listeners) {
    for (const [type, listener] of Object.entries(listeners)) {
      target.addEventListener(type, listener, { signal: this.#listening.signal });
    }
  }

  /** @param {Frame} frame */
  paint(frame) {
    const restoreFocus = rememberFocus(this.#root);
    for (const { id, html } of frame.regions ?? []) {
      const target = this.#root.getElementById(id);
      if (target) morph(target, html, this.#inputs);
    }
    restoreFocus();
    this.#forecasts.follow(frame);
    if (frame.partial || frame.urgent) return;
    this.#inputs.settle(frame.shown ?? 0);
    if (frame.effects?.some(({ kind }) => kind === "ready")) this.#sight.forget();
    this.#sight.update();
    this.showImages();
    for (const effect of frame.effects ?? []) this.#effects.run(effect);
    this.#cursor.painted();
  }

  showImages() {
    showImages(this.#root, this.#resolve);
  }

  /**
   * @param {string} name
   * @param {Blob} content
   */
  download(name, content) {
    this.#effects.download(name, content);
  }

  detach() {
    this.#listening.abort();
    this.#cursor.stop();
    this.#sight.forget();
  }

  /**
   * @param {string} action
   * @param {string} [path]
   * @param {string} [value]
   */
  send(action, path, value) {
    this.#post({ action, path, value, sequence: ++this.#sequence });
  }

  /** @param {PointerEvent} event */
  #pointerDown(event) {
    this.#keyIsDown = false;
    this.#pointerIsDown = !around(event, ".canvas");
    this.#sliders.press(event);
  }

  #pointerUp() {
    this.#sliders.lift();
    if (!this.#pointerIsDown) return;
    // The picture follows the focus only now, so that it does not hold up the click.
    setTimeout(() => {
      this.#pointerIsDown = false;
      this.#point(this.#root.activeElement);
    });
  }

  /** @param {HTMLInputElement} input */
  #commit(input) {
    const { action = "", target } = input.dataset;
    const value = input.type === "checkbox" ? String(input.checked) : input.value;
    // A number that is typed is in the customer's notation, but for the whole ones of a stepper.
    const plain = action === "choose" || input.closest(".stepper");
    if (plain) this.#forecasts.anticipate(target, value, this.#sequence + 1);
    this.send(action, target, value);
    this.#inputs.hold(input, this.#sequence);
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const element = around(event, "[data-action], .canvas");
    if (!element || element.hasAttribute("aria-disabled")) return;
    const { action, target, value } = element.dataset;
    if (element instanceof HTMLInputElement) {
      // A click, unlike a change, also makes a choice of the value that was only proposed.
      if (element.type !== "radio") return;
      this.#commit(element);
      if (event.detail > 0 && element.closest(".list")) this.send("list", target);
    } else if (action === "play") {
      this.#cursor.toggle(/** @type {HTMLInputElement} */ (element.nextElementSibling));
    } else if (action === "step") {
      // Steps are counted in the field, so that quick clicks add up.
      const input = /** @type {HTMLInputElement} */ (element.parentElement?.querySelector("input"));
      input.value = String(Number(input.value) + Number(value));
      this.#commit(input);
    } else if (action) {
      this.send(action, target, value ?? element.getAttribute("aria-expanded") ?? undefined);
    } else {
      const part = around(event, "[data-part]")?.dataset.part;
      this.send(part === undefined ? "point" : "reveal", part);
    }
  }

  /** @param {HTMLInputElement} input */
  #input(input) {
    if (!input.dataset.action) return;
    if (input.type === "range") {
      this.#inputs.hold(input);
      if (!this.#sliders.follow(input)) this.#slide(input, false);
    } else if (input.type === "search") {
      this.#commit(input);
    } else if (input.type === "text" || isDate(input)) {
      this.#inputs.hold(input);
      if (input.dataset.most) countDown(input);
    }
  }

  /**
   * @param {HTMLInputElement} slider
   * @param {boolean} dragged whether more moves are to follow in the same step
   */
  #slide(slider, dragged) {
    this.#inputs.hold(slider);
    if (slider.dataset.action === "cursor") return this.#cursor.drag(slider);
    mirror(slider);
    if (dragged) this.send("drag", slider.dataset.target, slider.value);
  }

  /** @param {HTMLInputElement} input */
  #change(input) {
    if (!input.dataset.action || (input.type === "range" && this.#sliders.follow(input))) return;
    if (input.type === "file") this.#open(input);
    else if (isDate(input) && this.#keyIsDown) this.#inputs.hold(input);
    else if (input.type !== "radio" && input.type !== "search") this.#commit(input);
  }

  /** @param {HTMLInputElement} input */
  #open(input) {
    const file = input.files?.[0];
    if (!file) return;
    const reader = new FileReader();
    reader.onloadend = () => this.send("open", undefined, String(reader.result).split(",")[1]);
    reader.readAsDataURL(file.slice(0, MAX_FILE_BYTES + 1));
    input.value = "";
  }

  /** @param {KeyboardEvent} event */
  #keyDown(event) {
    this.#pointerIsDown = false;
    this.#keyIsDown = /^(\d|Arrow.*|Backspace|Delete)$/.test(event.key);
    keyDown(event, this.#root, { send: this.send.bind(this), commit: (input) => this.#commit(input) });
  }

  /** @param {FocusEvent} event */
  #focusIn(event) {
    placeTip(event);
    this.#sight.focus(around(event, ".slider input")?.dataset.target);
    if (!this.#pointerIsDown) this.#point(/** @type {Element} */ (event.target));
  }

  /**
   * The picture highlights the part whose options have the focus, and none once that has left them.
   * @param {Element | null} focused
   */
  #point(focused) {
    if (!focused || focused.closest(".stage, .cursor") || !this.#root.getElementById("stage")) return;
    const owner = /** @type {HTMLElement | null} */ (focused.closest("[data-owner]"));
    if (owner !== this.#root.querySelector(".part.selected")) this.send("point", owner?.dataset.owner);
  }

  /** @param {HTMLInputElement} input */
  #focusOut(input) {
    if (!this.#inputs.isBeingEdited(input)) return;
    if (isDate(input) && !input.validity.badInput) this.#commit(input);
    else this.#inputs.release(input);
  }
}
