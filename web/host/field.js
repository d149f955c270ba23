// The element as a field of the form around it.
import { stringify } from "./json.js";

export class Field {
  #element;
  #internals;
  /** @type {HTMLFormElement | null} */
  #form = null;
  #sent = 0;
  #answered = 0;
  /** @type {(() => void) | undefined} */
  #held;

  /**
   * @param {HTMLElement} element
   * @param {ElementInternals} internals
   */
  constructor(element, internals) {
    this.#element = element;
    this.#internals = internals;
  }

  get form() {
    return this.#internals.form;
  }

  /** Follows the element into another form, or out of one. */
  associate() {
    this.#form?.removeEventListener("submit", this.#hold, true);
    this.#form = this.form;
    this.#form?.addEventListener("submit", this.#hold, true);
  }

  /**
   * @param {object} instance
   * @param {string} saved what the browser hands back when the customer returns to the page
   */
  fill(instance, saved) {
    const data = new FormData();
    data.set(this.#element.getAttribute("name") || "configuration", stringify(instance));
    this.#internals.setFormValue(data, saved);
    this.#internals.setValidity({});
  }

  /** @param {string} message why the form cannot be sent */
  empty(message) {
    this.#internals.setFormValue(null);
    this.#internals.setValidity({ valueMissing: true }, message);
    this.#sent = 0;
    this.answered(0);
  }

  /** @param {number} sequence the number of an event on its way to the engine */
  sent(sequence) {
    this.#sent = sequence;
  }

  /** @param {number} sequence the number of the last event that the field reflects */
  answered(sequence) {
    this.#answered = sequence;
    if (sequence < this.#sent || !this.#held) return;
    const submit = this.#held;
    this.#held = undefined;
    submit();
  }

  /**
   * Pressing a form's button also commits a number that was being typed. The form waits for the engine to take it.
   * @param {SubmitEvent} event
   */
  #hold = (event) => {
    if (this.#answered >= this.#sent) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.#held = () => this.#form?.requestSubmit(event.submitter?.isConnected ? event.submitter : null);
  };
}
