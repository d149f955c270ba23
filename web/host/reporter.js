// Tells the page what happens, by events, and the customer what has failed, by notices.

/** @typedef {import("./failure.js").Failure} Failure */

export class Reporter {
  #element;
  #notices;
  #wording;
  #retry;

  /**
   * @param {HTMLElement} element
   * @param {import("./notices.js").Notices} notices
   * @param {import("./wording.js").Wording} wording
   * @param {() => void} retry
   */
  constructor(element, notices, wording, retry) {
    this.#element = element;
    this.#notices = notices;
    this.#wording = wording;
    this.#retry = retry;
  }

  /**
   * @param {string} name
   * @param {object} detail
   * @returns {boolean} false if the page has cancelled it
   */
  dispatch(name, detail) {
    const init = { detail, bubbles: true, composed: true, cancelable: name === "submit" };
    return this.#element.dispatchEvent(new CustomEvent(`prodproc-${name}`, init));
  }

  /**
   * Shows a failure, and gives it its message.
   * @param {Failure} failure
   */
  explain(failure) {
    const { text } = this.#wording;
    const lines = this.#lines(failure);
    failure.message = lines.join("\n");
    // The view itself lists what is wrong with a model.
    const inView = failure.code === "invalid_model";
    this.#notices.failure(text, inView ? lines.slice(0, 1) : lines, this.#retry, !inView);
  }

  /**
   * Tells the page of a failure that the configurator goes on after.
   * @param {"bookings" | "texts"} code
   * @param {Failure} failure
   */
  warn(code, failure) {
    this.dispatch("error", { code, message: this.#lines(failure).join("\n") });
  }

  /** @param {Failure} failure */
  #lines({ code, subject, detail }) {
    return [this.#wording.text(code, subject), detail].filter(Boolean);
  }
}
