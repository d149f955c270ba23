import { layOut } from "./frames.js";

/** @typedef {{path: string, value: string, html: string}} Forecast The totals that a value of a control leads to. */

/**
 * Shows the totals of a previewed choice in the same frame as its control. The engine's answer cannot be there so soon,
 * since a browser paints what an input did before it delivers a Worker's message.
 */
export class Forecasts {
  #root;
  #show;
  /** @type {Forecast[]} */
  #known = [];
  /** The sequence of the last event that the known forecasts take into account. */
  #answered = 0;
  /** @type {{html: string, until: number} | undefined} The views' own totals, while a forecast covers them. */
  #covered;

  /**
   * @param {ShadowRoot} root
   * @param {(totals: Element, html: string) => void} show
   */
  constructor(root, show) {
    this.#root = root;
    this.#show = show;
  }

  /**
   * Shows the forecast for a choice, unless an earlier event has no answer yet and may outdate it.
   * @param {string | undefined} path
   * @param {string} value
   * @param {number} sequence that of the event that makes the choice
   */
  anticipate(path, value, sequence) {
    const forecast = this.#known.find((each) => each.path === path && each.value === value);
    const totals = this.#root.getElementById("totals");
    if (!forecast || !totals || this.#answered < sequence - 1) return;
    this.#covered = { html: totals.outerHTML, until: sequence };
    this.#show(totals, forecast.html);
    this.#markOutdated(true);
    layOut(totals);
  }

  /**
   * Follows a frame that has been painted. An answer that brings no totals means that the old ones stand.
   * @param {import("./frames.js").Frame} frame
   */
  follow({ regions = [], effects = [], urgent = false, partial, shown = 0, sequence = 0 }) {
    if (urgent) this.#known = [];
    for (const { kind, text = "" } of effects) if (kind === "forecasts") this.#known = JSON.parse(text);
    this.#answered = Math.max(this.#answered, sequence);
    if (regions.some(({ id }) => id === "totals" || id === "app")) this.#covered = undefined;
    if (this.#covered && shown >= this.#covered.until) {
      const totals = this.#root.getElementById("totals");
      if (totals) this.#show(totals, this.#covered.html);
      this.#covered = undefined;
    }
    if (!partial) this.#markOutdated(urgent || this.#covered !== undefined);
  }

  /** @param {boolean} outdated whether the costs beside the options are still reckoned from an earlier price */
  #markOutdated(outdated) {
    this.#root.getElementById("app")?.classList.toggle("outdated", outdated);
  }
}
