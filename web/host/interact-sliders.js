/** How many pixels a finger, and a mouse, must travel before it is clear what they mean. */
const FINGER_SLOP = 8;
const MOUSE_SLOP = 2;

/**
 * Tells what a pointer does on a slider. Browsers move the thumb as soon as it is touched, though the finger may be
 * about to scroll the page.
 */
export class Sliders {
  /** @type {{slider: HTMLInputElement, down: PointerEvent, value: string, intent: Intent} | undefined} */
  #grip;
  #listener;

  /**
   * @typedef {"unclear" | "slide" | "scroll" | "over"} Intent
   * @typedef {(slider: HTMLInputElement) => void} Callback
   * @param {{moved: Callback, released: Callback, abandoned: Callback}} listener
   */
  constructor(listener) {
    this.#listener = listener;
  }

  /** @param {PointerEvent} down */
  press(down) {
    const slider = down.target;
    const isSlider = slider instanceof HTMLInputElement && slider.type === "range";
    this.#grip = isSlider ? { slider, down, value: slider.value, intent: "unclear" } : undefined;
  }

  /** @param {PointerEvent} event */
  move({ clientX, clientY }) {
    const grip = this.#grip;
    if (grip?.intent !== "unclear") return;
    const [across, along] = [Math.abs(clientX - grip.down.clientX), Math.abs(clientY - grip.down.clientY)];
    const byMouse = grip.down.pointerType === "mouse";
    if (Math.max(across, along) < (byMouse ? MOUSE_SLOP : FINGER_SLOP)) return;
    grip.intent = byMouse || across > along ? "slide" : "scroll";
    this.follow(grip.slider);
  }

  /** The browser has taken the pointer over, to scroll. */
  cancel() {
    const grip = this.#grip;
    if (grip?.intent === "slide") return this.lift();
    if (!grip) return;
    grip.intent = "scroll";
    this.follow(grip.slider);
  }

  lift() {
    const grip = this.#grip;
    if (grip?.intent === "unclear") {
      this.#grip = undefined; // A tap, which the browser reports as a change.
    } else if (grip) {
      if (grip.intent === "slide") {
        grip.intent = "over";
        this.#listener.released(grip.slider);
      }
      // The change that ends the gesture is still to come.
      setTimeout(() => {
        if (this.#grip === grip) this.#grip = undefined;
      });
    }
  }

  /**
   * Deals with a slider's new value, if a pointer has hold of the slider.
   * @param {HTMLInputElement} slider
   * @returns {boolean} whether one has
   */
  follow(slider) {
    const grip = this.#grip;
    if (grip?.slider !== slider) return false;
    if (grip.intent === "slide") this.#listener.moved(slider);
    if (grip.intent === "scroll") {
      slider.value = grip.value;
      this.#listener.abandoned(slider);
    }
    return true;
  }
}
