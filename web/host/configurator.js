// What stands behind one element: it joins the engine to the view, the form, the host's storage and the notices.
import { Engine } from "./engine.js";
import { Failure } from "./failure.js";
import { Field } from "./field.js";
import { Idle } from "./idle.js";
import { attach } from "./interact.js";
import { Keeping } from "./keeping.js";
import { modelSource, readModel } from "./model.js";
import { morph } from "./morph.js";
import { Notices } from "./notices.js";
import { Readiness } from "./readiness.js";
import { languageOf, settingsOf } from "./settings.js";
import { translator } from "./texts.js";

export class Configurator {
  #element;
  #root;
  #notices;
  #keeping;
  /** @type {import("./interact.js").View | undefined} Present while the element is on the page. */
  #view;
  /** @type {string | undefined} The address of the model that the configuration belongs to; "" if it has none. */
  #address;
  /** @type {import("./prodproc.js").Result | null} */
  result = null;
  /** @type {unknown} The model property. */
  model;
  readiness = new Readiness();

  /**
   * @param {HTMLElement} element
   * @param {ShadowRoot} root
   * @param {ElementInternals} internals
   * @param {import("./program.js").ProgramSource} program
   */
  constructor(element, root, internals, program) {
    this.#element = element;
    this.#root = root;
    this.#notices = new Notices(root);
    this.#keeping = new Keeping(element);
    this.field = new Field(element, internals);
    this.idle = new Idle(
      element,
      () => this.#notices.idleWarning(this.#text),
      () => this.#expire(),
    );
    this.engine = new Engine(program, {
      settings: (saved) => ({
        ...settingsOf(element, !!this.field.form),
        saved,
        link_prefix: this.#keeping.linkPrefix,
      }),
      paint: (frame) => this.#paint(frame),
      progress: (share) => this.#notices.progress(share),
      failed: (failure) => this.#fail(failure),
    });
  }

  get #text() {
    return translator(languageOf(this.#element));
  }

  get connected() {
    return this.#view !== undefined;
  }

  connect() {
    this.#view = attach(this.#root, (event) => {
      if (event.sequence) this.field.sent(event.sequence);
      this.engine.handle(event);
    });
    addEventListener("hashchange", this.#followLink);
    this.load();
  }

  disconnect() {
    removeEventListener("hashchange", this.#followLink);
    this.engine.stop("The configurator was removed from the page.");
    this.idle.stop();
    this.#view?.detach();
    this.#view = undefined;
    this.readiness.renew();
  }

  /** @param {boolean} fresh whether to bypass the browser's cache */
  load(fresh = false) {
    this.readiness.renew();
    this.#notices.loading(this.#text);
    this.#forget();
    try {
      const source = modelSource(this.#element, this.model);
      this.#adopt(source instanceof URL ? source.href : "");
      this.engine.load(source === undefined ? Promise.resolve(undefined) : readModel(source, fresh), fresh);
      // A script may yet set one, so `ready` stays open.
      if (source === undefined) this.#explain(new Failure("no_model"));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.engine.stop();
      this.#fail(error);
    }
  }

  /** Goes back to the preset choices. */
  startOver() {
    this.engine.saved = "";
    this.#keeping.write("");
    this.engine.configure();
    this.engine.handle({ action: "restart" });
  }

  /** @param {string} text a model that a request has loaded, which now stands for the element's own */
  remember(text) {
    this.model = text;
    this.#address = "";
    this.#keeping.model = "";
    this.engine.remember(text);
  }

  updateField() {
    if (this.result) this.field.fill(this.result.instance, this.engine.saved);
  }

  /**
   * Choices carry over to a new text of the model, but not to a model at another address.
   * @param {string} address
   */
  #adopt(address) {
    if (address === this.#address) return;
    if (this.#address !== undefined) {
      if (!this.engine.stopped) this.engine.stop("The configurator was given another model.");
      this.engine.saved = "";
    }
    this.#address = address;
    this.#keeping.model = address;
    this.engine.saved ||= this.#keeping.read();
  }

  #followLink = () => {
    const linked = this.#keeping.linked;
    if (linked && linked !== this.engine.saved) this.engine.restore(linked);
  };

  #expire() {
    this.startOver();
    if (this.engine.stopped) this.load(true);
  }

  /** @param {import("./frames.js").Frame} frame */
  #paint(frame) {
    if (frame.regions?.length) this.#notices.clearPlaceholder();
    this.#view?.paint(frame, morph);
    for (const effect of frame.effects ?? []) this.#perform(effect);
    if (frame.sequence) this.field.answered(frame.sequence);
  }

  /** @param {import("./frames.js").Effect} effect */
  #perform({ kind, text = "", result }) {
    if (kind === "ready") {
      this.#notices.clear();
      this.readiness.resolve();
    } else if (kind === "failed") {
      this.#fail(new Failure("invalid_model", "", text));
    } else if (kind === "store") {
      if (this.readiness.settled) this.#keeping.write(text);
      this.updateField();
    } else if (kind === "change" && result) {
      this.result = result;
      this.updateField();
      this.#dispatch("change", result);
    } else if (kind === "submit" && result) {
      this.result = result;
      this.updateField();
      if (this.#dispatch("submit", result)) this.field.form?.requestSubmit();
    }
  }

  #forget() {
    this.result = null;
    this.field.empty(this.#text("notReady"));
  }

  /** @param {Failure} failure */
  #fail(failure) {
    this.#forget();
    this.#explain(failure);
    this.readiness.reject(failure);
    this.#dispatch("error", { code: failure.code, message: failure.message });
  }

  /** @param {Failure} failure */
  #explain(failure) {
    const cause = this.#text(failure.code, failure.subject);
    failure.message = [cause, failure.detail].filter(Boolean).join("\n");
    // The view itself lists what is wrong with a model.
    const inView = failure.code === "invalid_model";
    this.#notices.failure(this.#text, inView ? [cause] : [cause, failure.detail], () => this.load(true), !inView);
  }

  /**
   * @param {string} name
   * @param {object} detail
   */
  #dispatch(name, detail) {
    const init = { detail, bubbles: true, composed: true, cancelable: name === "submit" };
    return this.#element.dispatchEvent(new CustomEvent(`prodproc-${name}`, init));
  }
}
