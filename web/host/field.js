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
  /** Why there is nothing to send, and what the customer must mend first. */
  #missing = "";
  #objection = "";

  /**
   * @param {HTMLElement} element
   * @param {ElementInternals} internals
   * @param {() => void} attend shows the customer what is to be mended
   */
  constructor(element, internals, attend) {
    this.#element = element;
    this.#internals = internals;
    element.addEventListener("invalid", (event) => {
      if (!this.#objection) return;
      event.preventDefault(); // The view says it beside the field.
      attend();
    });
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
   * @param {import("./prodproc.js").Result} result
   * @param {string} saved what the browser hands back when the customer returns to the page
   */
  fill({ instance, order }, saved) {
    const name = this.#element.getAttribute("name") || "configuration";
    const data = new FormData();
    data.set(name, stringify(instance));
    if (order) data.set(`${name}-order`, stringify(order));
    this.#internals.setFormValue(data, saved);
    this.#missing = "";
    this.#validate();
  }

  /** @param {string} message what keeps the form from being sent though there is a proposal, or "" */
  object(message) {
    this.#objection = message;
    this.#validate();
  }

  /** Sends the form, if there is one. Returns false if a sandbox forbids that, which it does in silence. */
  submit() {
    const form = this.form;
    if (!form) return true;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    let heard = false;
    for (const type of ["submit", "invalid"]) form.getRootNode().addEventListener(type, () => (heard = true), options);
    form.requestSubmit();
    listening.abort();
    return heard;
  }

  /** @param {string} message why the form cannot be sent */
  empty(message) {
    this.#internals.setFormValue(null);
    this.#missing = message;
    this.#validate();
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

  #validate() {
    const flags = { valueMissing: this.#missing !== "", customError: this.#objection !== "" };
    this.#internals.setValidity(flags, this.#missing || this.#objection);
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
