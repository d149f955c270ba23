// Paints the price at once, and the rest in slices that leave the screen time to show each. Frames that come faster
// than that are merged.

/**
 * @typedef {import("./interact.js").Effect & {result?: import("./prodproc.js").Result}} Effect
 * @typedef {object} Frame
 * @property {{id: string, html: string}[]} [regions]
 * @property {Effect[]} [effects]
 * @property {number} [sequence]
 * @property {number} [shown]
 * @property {boolean} [urgent] it has the new totals, and the options are still to come
 * @property {boolean} [partial] it is a slice, and not the last
 */

/** A hidden tab has no animation frames, and must still get ready. */
const longestWaitMilliseconds = 50;
/** How much markup a slice takes, unless it is one element. Laying it out costs more than morphing it. */
const sliceCharacters = 12_000;

export class Frames {
  #paint;
  /** @type {Frame | undefined} */
  #waiting;
  #resting = false;

  /** @param {(frame: Frame) => void} paint */
  constructor(paint) {
    this.#paint = paint;
  }

  /** @param {Frame} frame */
  push(frame) {
    const earlier = this.#waiting;
    if (frame.urgent && !earlier?.regions?.some(({ id }) => id === "app" || id === "summary")) {
      if (earlier) earlier.regions = without(earlier, frame);
      this.#paint({ regions: frame.regions, urgent: true });
      this.#rest();
      return;
    }
    this.#waiting = earlier ? merge(earlier, frame) : { ...frame, urgent: false };
    if (!this.#resting) this.#slice();
  }

  flush() {
    const frame = this.#waiting;
    this.#waiting = undefined;
    if (frame) this.#paint(frame);
  }

  #slice() {
    const regions = this.#waiting?.regions ?? [];
    let characters = 0;
    const over = regions.findIndex(({ html }, index) => {
      characters += html.length;
      return index > 0 && characters > sliceCharacters;
    });
    this.#rest();
    if (over > 0) this.#paint({ regions: regions.splice(0, over), partial: true });
    else this.flush();
  }

  /** Holds frames back until the screen has been painted, which follows the animation frame. */
  #rest() {
    if (this.#resting) return;
    const wake = () => {
      cancelAnimationFrame(animation);
      this.#resting = false;
      if (this.#waiting) this.#slice();
    };
    let timer = setTimeout(wake, longestWaitMilliseconds);
    const animation = requestAnimationFrame(() => {
      clearTimeout(timer);
      timer = setTimeout(wake);
    });
    this.#resting = true;
  }
}

/**
 * The regions of an older frame that a newer one does not replace. One that keeps elements builds on them.
 * @param {Frame} older
 * @param {Frame} newer
 */
function without(older, newer) {
  const replaced = new Set(newer.regions?.map(({ id, html }) => (html.includes("data-kept") ? "" : id)));
  return replaced.has("app") ? [] : (older.regions ?? []).filter((region) => !replaced.has(region.id));
}

/**
 * Regions nest, so they keep the order of their last updates.
 * @param {Frame} older
 * @param {Frame} newer
 * @returns {Frame}
 */
function merge(older, newer) {
  return {
    regions: [...without(older, newer), ...(newer.regions ?? [])],
    effects: [...(older.effects ?? []), ...(newer.effects ?? [])],
    sequence: newer.sequence ?? older.sequence,
    shown: newer.shown ?? older.shown,
  };
}
