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
 * @typedef {object} Screen
 * @property {(frame: Frame) => void} paint
 * @property {() => void} layOut
 * @property {() => void} lag called when a slice has left some of a frame waiting
 */

/** A hidden tab has no animation frames, and must still get ready. */
const longestWaitMilliseconds = 50;
/** How long a slice goes on morphing. Laying it out and painting it each take as long again, or longer. */
const sliceMilliseconds = 4;

/**
 * Lays a change out now. The browser would do so in the task in which it paints, and make that a long one.
 * @param {Element} element
 */
export function layOut(element) {
  element.getBoundingClientRect();
}

export class Frames {
  #screen;
  /** @type {Frame | undefined} */
  #waiting;
  /** @type {(() => void) | undefined} Present while the next slice is held back. */
  #cancelWait;
  /** @type {(() => void)[]} */
  #afterwards = [];

  /** @param {Screen} screen */
  constructor(screen) {
    this.#screen = screen;
  }

  /** @param {Frame} frame */
  push(frame) {
    const earlier = this.#waiting;
    if (frame.urgent && !earlier?.regions?.some(({ id }) => id === "app" || id === "summary")) {
      if (earlier) earlier.regions = without(earlier, frame);
      this.#screen.paint({ regions: frame.regions, urgent: true });
      this.#screen.layOut();
      this.#rest();
      return;
    }
    this.#waiting = earlier ? merge(earlier, frame) : { ...frame, urgent: false };
    if (this.#cancelWait) return;
    // Frames come in bursts, and reading them is enough for one task.
    const timer = setTimeout(() => this.#wake());
    this.#cancelWait = () => clearTimeout(timer);
  }

  /**
   * Calls a function once all frames so far are on the page. Until then, slices do not wait for the screen.
   * @param {() => void} callback
   */
  after(callback) {
    if (!this.#waiting) return callback();
    this.#afterwards.push(callback);
    this.#rest();
  }

  flush() {
    const frame = this.#waiting;
    this.#waiting = undefined;
    if (frame) this.#screen.paint(frame);
    for (const callback of this.#afterwards.splice(0)) callback();
  }

  #slice() {
    const end = performance.now() + sliceMilliseconds;
    if (this.#waiting?.regions?.length) this.#rest();
    do {
      const regions = this.#waiting?.regions ?? [];
      if (regions.length > 1) this.#screen.paint({ regions: regions.splice(0, 1), partial: true });
      else this.flush();
    } while (this.#waiting && performance.now() < end);
    this.#screen.layOut();
    if (this.#waiting) this.#screen.lag();
  }

  #wake() {
    this.#cancelWait?.();
    this.#cancelWait = undefined;
    if (this.#waiting) this.#slice();
  }

  /** Holds frames back until the screen has been painted, which follows the animation frame. */
  #rest() {
    this.#cancelWait?.();
    if (this.#afterwards.length > 0) return this.#yield();
    let timer = setTimeout(() => this.#wake(), longestWaitMilliseconds);
    const animation = requestAnimationFrame(() => {
      clearTimeout(timer);
      timer = setTimeout(() => this.#wake());
    });
    this.#cancelWait = () => {
      cancelAnimationFrame(animation);
      clearTimeout(timer);
    };
  }

  /** Holds frames back for one task. A hidden tab would put a timer off by a second. */
  #yield() {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => this.#wake();
    port2.postMessage(null);
    this.#cancelWait = () => port1.close();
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
