import { create } from "../host/create.js";

/** Fills the screen with the picture's panel. Where a phone or a sandbox forbids that, the view fills the window. */
export class FullScreen {
  #frame;
  #changed;
  /** @type {HTMLDialogElement | undefined} */
  #dialog;
  /** @type {Element | null} */
  #panel = null;

  /**
   * @param {HTMLElement} frame
   * @param {() => void} changed
   * @param {AbortSignal} signal
   */
  constructor(frame, changed, signal) {
    this.#frame = frame;
    this.#changed = changed;
    document.addEventListener("fullscreenchange", changed, { signal });
  }

  get active() {
    return this.#dialog !== undefined || (document.fullscreenEnabled && this.#panel?.matches(":fullscreen") === true);
  }

  /** @param {Element} panel */
  async enter(panel) {
    try {
      await panel.requestFullscreen();
      this.#panel = panel;
    } catch {
      this.#dialog = create("dialog", {});
      this.#dialog.onclose = () => this.leave();
      this.#frame.replaceWith(this.#dialog);
      this.#dialog.append(this.#frame);
      this.#dialog.showModal();
    }
    this.#changed();
  }

  leave() {
    const dialog = this.#dialog;
    if (!dialog) return void (this.active && document.exitFullscreen());
    this.#dialog = undefined;
    dialog.replaceWith(this.#frame);
    /** @type {HTMLElement | null} */ (this.#frame.querySelector(".fullScreen"))?.focus();
    this.#changed();
  }
}
