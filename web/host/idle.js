// Clears a configuration that its customer has walked away from, after a warning.

/** WCAG asks for 20 seconds in which to extend a time limit. */
const longestWarningSeconds = 20;
const kioskSeconds = 120;
/** The longest delay that setTimeout honours. */
const mostSeconds = 2_000_000;

export class Idle {
  #element;
  #warn;
  #expire;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  /** @type {ReturnType<import("./notices.js").Notices["idleWarning"]> | undefined} */
  #warning;

  /**
   * @param {HTMLElement} element
   * @param {() => ReturnType<import("./notices.js").Notices["idleWarning"]>} warn
   * @param {() => void} expire
   */
  constructor(element, warn, expire) {
    this.#element = element;
    this.#warn = warn;
    this.#expire = expire;
    for (const type of ["pointerdown", "keydown", "wheel", "input", "click"]) {
      // The warning stays until the touch ends, or the touch would go on to press what lies below.
      element.addEventListener(type, () => this.#warning || this.touch(), { capture: true, passive: true });
    }
  }

  get #seconds() {
    const given = Number.parseFloat(this.#element.getAttribute("idle") ?? "");
    if (given >= 0) return Math.min(given, mostSeconds);
    return this.#element.hasAttribute("kiosk") ? kioskSeconds : 0;
  }

  /** Starts the idle time anew. It does not run before somebody has done something. */
  touch() {
    this.stop();
    const seconds = this.#seconds;
    if (seconds === 0) return;
    const warning = Math.min(longestWarningSeconds, seconds / 2);
    this.#timer = setTimeout(() => this.#countDown(warning), (seconds - warning) * 1000);
  }

  /** Takes up a changed idle time. */
  update() {
    if (this.#timer !== undefined) this.touch();
  }

  stop() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const warning = this.#warning;
    this.#warning = undefined;
    warning?.dialog.close();
  }

  /** @param {number} seconds */
  #countDown(seconds) {
    if (seconds <= 0) {
      this.stop();
      this.#expire();
      return;
    }
    if (!this.#warning) {
      const warning = this.#warn();
      warning.dialog.addEventListener("close", () => this.#warning === warning && this.touch());
      this.#warning = warning;
    }
    const whole = Math.ceil(seconds);
    this.#warning.count(whole);
    this.#timer = setTimeout(() => this.#countDown(whole - 1), (seconds - whole + 1) * 1000);
  }
}
