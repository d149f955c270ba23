// What stands behind one element: it joins the engine to the view, the form, the host's storage and the notices.
import { Engine } from "./engine.js";
import { Failure } from "./failure.js";
import { Field } from "./field.js";
import { layOut } from "./frames.js";
import { Idle } from "./idle.js";
import { Images } from "./images.js";
import { attach } from "./interact.js";
import { Keeping } from "./keeping.js";
import { modelSource, readModel } from "./model.js";
import { Notices } from "./notices.js";
import { Readiness } from "./readiness.js";
import { Reporter } from "./reporter.js";
import { settingsOf } from "./settings.js";
import { Stage } from "./stage.js";
import { Supply } from "./supply.js";
import { Surroundings } from "./surroundings.js";
import { Wording } from "./wording.js";

export class Configurator {
  #element;
  #root;
  #notices;
  #keeping;
  #stage;
  #reporter;
  /** @type {import("./interact.js").View | undefined} Present while the element is on the page. */
  #view;
  /** @type {string | undefined} The address of the model that the configuration belongs to; "" if it has none. */
  #address;
  /** @type {import("./prodproc.js").Result | null} */
  result = null;
  /** @type {unknown} The model property. */
  model;
  readiness = new Readiness();
  images = new Images();
  bookings = new Supply("bookings", {
    changed: () => this.engine.configure(),
    failed: (failure) => this.#reporter.warn("bookings", failure),
  });

  /**
   * @param {HTMLElement} element
   * @param {ShadowRoot} root
   * @param {ElementInternals} internals
   * @param {import("./element.js").Assets} assets
   */
  constructor(element, root, internals, assets) {
    this.#element = element;
    this.#root = root;
    this.#notices = new Notices(root);
    this.#keeping = new Keeping(element);
    this.field = new Field(element, internals, () => this.#view?.send("attend"));
    this.idle = new Idle(
      element,
      () => this.#notices.idleWarning(this.wording.text),
      () => this.#expire(),
    );
    this.wording = new Wording(element, assets.languages, {
      changed: () => this.#redecorate(),
      failed: (failure) => this.#reporter.warn("texts", failure),
    });
    this.#reporter = new Reporter(element, this.#notices, this.wording, () => this.load(true));
    this.surroundings = new Surroundings(element, this.#keeping, () => this.engine.configure());
    this.#stage = new Stage(root, assets.scene, {
      view: () => this.#view,
      wording: this.wording,
      changed: () => this.engine.configure(),
    });
    this.engine = new Engine(assets.program, {
      settings: (saved) => this.#settings(saved),
      started: () => this.field.object(""),
      paint: (frame) => this.#paint(frame),
      layOut: () => layOut(element),
      progress: (share) => this.#notices.progress(share),
      failed: (failure) => this.#fail(failure),
    });
  }

  get connected() {
    return this.#view !== undefined;
  }

  connect() {
    /** @param {import("./interact.js").ViewEvent} event */
    const post = (event) => {
      if (event.sequence) this.field.sent(event.sequence);
      this.surroundings.check();
      this.engine.handle(event);
    };
    addEventListener("hashchange", this.#followLink);
    this.surroundings.watch();
    this.load();
    this.#view = attach(this.#root, post, { image: (address) => this.images.resolve(address) });
  }

  disconnect() {
    removeEventListener("hashchange", this.#followLink);
    this.surroundings.stop();
    this.engine.stop("The configurator was removed from the page.");
    this.idle.stop();
    this.#stage.close();
    this.#view?.detach();
    this.#view = undefined;
    this.readiness.renew();
  }

  /** Takes up a changed attribute. */
  reconfigure() {
    this.wording.followLanguage();
    this.#redecorate();
  }

  /** Resolves once no bookings or texts are on their way. */
  async supplied() {
    const supplies = [this.bookings, ...this.wording.supplies];
    do await Promise.all(supplies.map(({ pending }) => pending));
    while (supplies.some(({ pending }) => pending));
  }

  /** @param {Record<string, string | URL>} images */
  setImages(images) {
    this.images.given = images;
    this.#view?.showImages();
  }

  /** @param {boolean} fresh whether to bypass the browser's cache */
  load(fresh = false) {
    this.readiness.renew();
    this.wording.followLanguage();
    if (fresh) for (const supply of [this.bookings, ...this.wording.supplies]) supply.retry();
    this.#notices.loading(this.wording.text);
    this.#forget();
    try {
      const source = modelSource(this.#element, this.model);
      this.#adopt(source instanceof URL ? source.href : "");
      this.engine.load(this.#read(source, fresh), fresh);
      // A script may yet set one, so `ready` stays open.
      if (source === undefined) this.#reporter.explain(new Failure("no_model"));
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
    this.#stage.startOver();
  }

  /** @param {string} text a model that a request has loaded, which now stands for the element's own */
  remember(text) {
    this.model = text;
    this.#address = "";
    this.#keeping.model = "";
    this.engine.remember(text);
  }

  updateField() {
    if (this.result) this.field.fill(this.result, this.engine.saved);
  }

  /**
   * A first proposal waits for the bookings, without which its date would be wrong, and for the texts.
   * @param {import("./model.js").ModelSource | undefined} source
   * @param {boolean} fresh
   */
  async #read(source, fresh) {
    const model = source && (await readModel(source, fresh));
    if (model) this.#notices.preview(model, this.wording.language);
    await this.supplied();
    return model;
  }

  /** @param {string} saved */
  #settings(saved) {
    return {
      ...settingsOf(this.#element, !!this.field.form),
      ...this.surroundings.read(),
      saved,
      texts: this.wording.replacements,
      bookings: this.bookings.text,
      bookings_failed: this.bookings.failure !== undefined,
      solid: this.#stage.showing,
    };
  }

  #redecorate() {
    this.#notices.reword(this.wording.text);
    this.#stage.update();
    this.engine.configure();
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
    this.images.base = address;
    this.engine.saved ||= this.#keeping.read();
  }

  #followLink = () => {
    const linked = this.#keeping.linked;
    if (linked && linked !== this.engine.saved) this.engine.restore(linked);
  };

  #expire() {
    this.startOver();
    this.bookings.refresh();
    if (this.engine.stopped) this.load(true);
  }

  /** @param {import("./frames.js").Frame} frame */
  #paint(frame) {
    if (frame.regions?.length) this.#notices.clearPlaceholder();
    this.#view?.paint(frame);
    for (const effect of frame.effects ?? []) this.#perform(effect);
    this.#stage.update();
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
      this.#reporter.dispatch("change", result);
    } else if (kind === "submit" && result) {
      this.result = result;
      this.updateField();
      const blocked = this.#reporter.dispatch("submit", result) && !this.field.submit();
      if (blocked) this.#notices.remark(this.wording.text, "formBlocked");
    } else if (kind === "validity") {
      this.field.object(text);
    } else if (kind === "bookings_refused") {
      this.#reporter.dispatch("error", { code: "bookings", message: text });
    } else if (kind === "scene" || kind === "viewpoint") {
      this.#stage.take(kind, text);
    }
  }

  #forget() {
    this.result = null;
    this.field.empty(this.wording.text("notReady"));
  }

  /** @param {Failure} failure */
  #fail(failure) {
    this.#forget();
    this.#reporter.explain(failure);
    this.readiness.reject(failure);
    this.#reporter.dispatch("error", { code: failure.code, message: failure.message });
  }
}
