// Paints the first frame at once, and merges those that come faster than the screen can show them.

/**
 * @typedef {import("./interact.js").Effect & {result?: import("./prodproc.js").Result}} Effect
 * @typedef {{regions?: {id: string, html: string}[], effects?: Effect[], sequence?: number}} Frame
 */

/** A hidden tab has no animation frames, and must still get ready. */
const longestWaitMilliseconds = 50;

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
    this.#waiting = this.#waiting ? merge(this.#waiting, frame) : frame;
    if (!this.#resting) this.#paintAndRest();
  }

  flush() {
    const frame = this.#waiting;
    this.#waiting = undefined;
    if (frame) this.#paint(frame);
  }

  #paintAndRest() {
    const wake = () => {
      cancelAnimationFrame(animation);
      clearTimeout(timer);
      this.#resting = false;
      if (this.#waiting) this.#paintAndRest();
    };
    const animation = requestAnimationFrame(wake);
    const timer = setTimeout(wake, longestWaitMilliseconds);
    this.#resting = true;
    this.flush();
  }
}

/**
 * Regions nest, so they keep the order of their last updates.
 * @param {Frame} older
 * @param {Frame} newer
 * @returns {Frame}
 */
function merge(older, newer) {
  const replaced = new Set(newer.regions?.map((region) => region.id));
  const kept = replaced.has("app") ? [] : (older.regions ?? []).filter((region) => !replaced.has(region.id));
  return {
    regions: [...kept, ...(newer.regions ?? [])],
    effects: [...(older.effects ?? []), ...(newer.effects ?? [])],
    sequence: newer.sequence ?? older.sequence,
  };
}
