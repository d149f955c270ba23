/** How long the whole build takes to play. */
const PLAY_MS = 9000;
/** How long to wait for a frame before asking for the next all the same. */
const PATIENCE_MS = 250;

/** Moves the time cursor, by hand or by itself, and never asks for a picture before the last has come. */
export class TimeCursor {
  #commit;
  /** @type {{slider: HTMLInputElement, value: string} | undefined} A move that waits, and that a frame may undo. */
  #moved;
  #waiting = 0;
  #playing = 0;
  /** @type {HTMLElement | null} */
  #scrubber = null;

  /** @param {(slider: HTMLInputElement) => void} commit */
  constructor(commit) {
    this.#commit = commit;
  }

  /** @param {HTMLInputElement} slider */
  drag(slider) {
    this.stop();
    this.#move(slider);
  }

  /**
   * Plays from where the slider is, or from the beginning if it is at the end; or stops.
   * @param {HTMLInputElement} slider
   */
  toggle(slider) {
    if (this.#playing) return this.stop();
    const last = Number(slider.max);
    const from = slider.valueAsNumber < last ? slider.valueAsNumber : 0;
    const stride = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1000 : 50;
    let elapsed = 0;
    const step = () => {
      slider.valueAsNumber = Math.min(from + Math.floor((last * elapsed) / PLAY_MS), last);
      elapsed += stride;
      if (slider.valueAsNumber >= Number(slider.max) || slider.valueAsNumber >= last) this.stop();
      this.#move(slider);
    };
    this.#playing = window.setInterval(step, stride);
    this.#scrubber = slider.parentElement;
    this.#scrubber?.style.setProperty("--playing", "block");
    step();
  }

  stop() {
    clearInterval(this.#playing);
    this.#playing = 0;
    this.#scrubber?.style.removeProperty("--playing");
  }

  painted() {
    clearTimeout(this.#waiting);
    this.#waiting = 0;
    if (!this.#moved) return;
    const { slider, value } = this.#moved;
    slider.value = value;
    this.#move(slider);
  }

  /** @param {HTMLInputElement} slider */
  #move(slider) {
    this.#moved = { slider, value: slider.value };
    if (this.#waiting) return;
    this.#moved = undefined;
    this.#waiting = window.setTimeout(() => this.painted(), PATIENCE_MS);
    this.#commit(slider);
  }
}
