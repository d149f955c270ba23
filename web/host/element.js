// <prodproc-configurator>: all that a page can see of it. docs/embedding.md is its manual.
import { Configurator } from "./configurator.js";
import { parse, stringify } from "./json.js";
import { adoptEarlyProperties, reflectAttributes, reflected } from "./properties.js";
import { defineApology, isSupported } from "./support.js";

/**
 * @typedef {object} Assets What the element needs beside its script. Each form of it finds them in its own way.
 * @property {import("./program.js").ProgramSource} program
 * @property {() => string} scene gives the address of the 3D view's module
 * @property {Record<string, string | object>} languages the texts of each shipped language, or their address
 */

const tag = "prodproc-configurator";

/** @type {Assets} */
let assets;
/** @type {CSSStyleSheet} */
let styles;

/**
 * Defines the element, unless another copy of this script has.
 * @param {Assets} source
 */
export function define(source) {
  if (globalThis.customElements?.get(tag)) return;
  if (!isSupported()) return defineApology(tag);
  assets = source;
  // A constructed sheet needs no 'unsafe-inline' in the host's policy.
  styles = new CSSStyleSheet();
  styles.replaceSync(STYLES);
  reflectAttributes(ConfiguratorElement.prototype);
  customElements.define(tag, ConfiguratorElement);
}

class ConfiguratorElement extends (globalThis.HTMLElement ?? Object) {
  static formAssociated = true;
  static observedAttributes = ["model", "bookings", "texts", "lang", ...reflected];

  #configurator;
  #reloading = false;

  constructor() {
    super();
    // A page that was rendered at build time has its shadow root already.
    const root = this.shadowRoot ?? this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styles];
    root.getElementById("static-styles")?.remove();
    this.#configurator = new Configurator(this, root, this.attachInternals(), assets);
  }

  get ready() {
    return this.#configurator.readiness.promise;
  }

  get result() {
    return this.#configurator.result;
  }

  get model() {
    return this.#configurator.model ?? this.getAttribute("model");
  }

  set model(model) {
    this.#configurator.model = model ?? undefined;
    this.#reload();
  }

  get bookings() {
    return this.#configurator.bookings.given;
  }

  set bookings(bookings) {
    this.#configurator.bookings.set(bookings);
  }

  get texts() {
    return this.#configurator.wording.own.given;
  }

  set texts(texts) {
    this.#configurator.wording.own.set(texts);
  }

  get images() {
    return this.#configurator.images.given;
  }

  set images(images) {
    this.#configurator.setImages(images ?? {});
  }

  /**
   * @param {import("./prodproc.js").Request | string} message
   * @returns {Promise<import("./prodproc.js").Reply>}
   */
  async request(message) {
    const text = typeof message === "string" ? message : (stringify(message) ?? "null");
    const { engine, readiness, idle } = this.#configurator;
    await this.#configurator.supplied(); // What was set in the same breath comes first, a model too.
    if (engine.stopped && readiness.settled) this.#configurator.load(true);
    this.#configurator.surroundings.check();
    const reply = await engine.request(text);
    if (reply.state) idle.touch();
    if (reply.ok && reply.state) this.#rememberModel(parse(text));
    return reply.id === null && typeof message === "object" ? { ...reply, id: message?.id ?? null } : reply;
  }

  connectedCallback() {
    adoptEarlyProperties(this, ["model", "bookings", "texts", "images", ...reflected]);
    // An inline model is a child, which the parser has yet to reach.
    if (document.readyState === "loading" && !this.model) {
      document.addEventListener("DOMContentLoaded", () => this.#followConnection(), { once: true });
    } else {
      queueMicrotask(() => this.#followConnection());
    }
  }

  disconnectedCallback() {
    queueMicrotask(() => this.#followConnection());
  }

  /**
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} after
   */
  attributeChangedCallback(name, before, after) {
    const configurator = this.#configurator;
    if (name === "bookings") this.bookings = after;
    else if (name === "texts") this.texts = after;
    else if (before === after || name === "theme" || name === "persist") return;
    else if (name === "model") {
      configurator.model = undefined;
      this.#reload();
    } else if (!configurator.connected) return;
    else if (name === "name") configurator.updateField();
    else if (name === "idle") configurator.idle.update();
    else if (configurator.engine.stopped) this.#reload();
    else configurator.reconfigure();
  }

  formAssociatedCallback() {
    this.#configurator.field.associate();
    this.#configurator.engine.configure();
  }

  formResetCallback() {
    this.#configurator.startOver();
  }

  /** @param {unknown} saved */
  formStateRestoreCallback(saved) {
    if (typeof saved === "string" && saved) this.#configurator.engine.restore(saved);
  }

  /** Moving an element removes it and adds it in one go, and keeps its Worker. */
  #followConnection() {
    if (this.isConnected === this.#configurator.connected) return;
    if (this.isConnected) this.#configurator.connect();
    else this.#configurator.disconnect();
  }

  /** Loads once, however many attributes a script goes on to set. */
  #reload() {
    if (!this.#configurator.connected || this.#reloading) return;
    this.#reloading = true;
    this.#configurator.readiness.renew();
    queueMicrotask(() => {
      this.#reloading = false;
      if (this.#configurator.connected) this.#configurator.load();
    });
  }

  /** @param {import("./prodproc.js").Request} request one that has succeeded */
  #rememberModel({ op, model }) {
    if (op === "load") this.#configurator.remember(typeof model === "string" ? model : stringify(model));
  }
}
