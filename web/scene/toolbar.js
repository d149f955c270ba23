// The buttons over the canvas, the slider of the cut, and the hint about the wheel.
import { create } from "../host/create.js";
import { createSVG } from "./dimensions.js";

const icons = {
  home: "M12 3l8 4.5v9L12 21l-8-4.5v-9zM12 12v9M4 7.5l8 4.5 8-4.5",
  inside: "M4 7l8-4 8 4-8 4zM4 14l8 4 8-4M4 14v3l8 4 8-4v-3",
  zoomOut: "M6 12h12",
  zoomIn: "M6 12h12M12 6v12",
  gltf: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
  fullScreen: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};

/** @typedef {keyof typeof icons | "front" | "side" | "plan"} Action */

/** @type {Action[][]} */
const groups = [
  ["home", "front", "side", "plan"],
  ["inside", "zoomOut", "zoomIn", "gltf", "fullScreen"],
];

export class Toolbar {
  /** @type {Map<Action, HTMLButtonElement>} */
  #buttons = new Map();
  #hint = create("p", { class: "hint", "aria-hidden": "true" });
  slider = create("input", { type: "range", step: "any", hidden: "" });
  bar;
  nodes;

  /** @param {(action: Action) => void} act */
  constructor(act) {
    /** @param {Action} action */
    const button = (action) => {
      const made = create("button", { type: "button", class: action });
      made.onclick = () => act(action);
      this.#buttons.set(action, made);
      const d = Reflect.get(icons, action);
      if (d) made.append(createSVG("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, createSVG("path", { d })));
      return made;
    };
    this.bar = create("div", { class: "bar" }, ...groups.map((actions) => create("div", {}, ...actions.map(button))));
    this.nodes = [this.bar, this.slider, this.#hint];
    this.press("inside", false);
    this.press("fullScreen", false);
  }

  /**
   * @param {import("../host/texts.js").Translate} text
   * @param {boolean} kiosk which has no files
   */
  label(text, kiosk) {
    for (const [action, button] of this.#buttons) {
      if (action in icons) for (const name of ["aria-label", "title"]) button.setAttribute(name, text(action));
      else button.textContent = text(action);
      button.hidden = kiosk && action === "gltf";
    }
    this.slider.setAttribute("aria-label", text("cutHeight"));
    this.#hint.textContent = text("wheelHint");
  }

  /**
   * @param {Action} action
   * @param {boolean} pressed
   */
  press(action, pressed) {
    this.#buttons.get(action)?.setAttribute("aria-pressed", String(pressed));
  }

  showHint() {
    for (const animation of this.#hint.getAnimations()) animation.cancel();
    this.#hint.animate({ opacity: [1, 1, 1, 0] }, 1600);
  }
}
