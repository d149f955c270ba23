// The 3D view, which is a file of its own. host/stage.js loads it, and gives it what the Go views send.
//
// world.js holds what is drawn: solids.js and forms.js make solids of the shapes, product.js meshes of those, and
// daylight.js lights them. orbit.js is the camera, moved by gestures.js and toolbar.js. This file joins them to the
// page, and draws only when something has changed and is in sight.
import { Raycaster, Vector2, WebGLRenderer } from "three";
import { create } from "../host/create.js";
import { createSVG, dimensionsOf } from "./dimensions.js";
import { FullScreen } from "./fullscreen.js";
import { Gestures, zoomStep } from "./gestures.js";
import { gltfOf } from "./gltf.js";
import { directions, homeOf, Orbit } from "./orbit.js";
import { Toolbar } from "./toolbar.js";
import { World } from "./world.js";

/**
 * @typedef {object} Listener
 * @property {(showing: boolean) => void} showing whether the view stands in for the flat picture
 * @property {(part: string | undefined) => void} pick
 * @property {(name: string, content: Blob) => void} download
 * @typedef {object} Showing
 * @property {string} scene a Scenery, as JSON
 * @property {string} viewpoint a Viewpoint, as JSON
 * @property {import("../host/texts.js").Translate} text
 * @property {string} language
 * @property {boolean} kiosk
 */

const styles = new CSSStyleSheet();
styles.replaceSync(STYLES);

const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Viewer {
  #listener;
  #renderer;
  #world = new World();
  #orbit = new Orbit();
  #toolbar = new Toolbar((action) => this.#act(action));
  #dimensions = createSVG("svg", { class: "dimensions" });
  #frame = create("div", { class: "frame" });
  #keys = create("p", { id: "keys", hidden: "" });
  #closing = new AbortController();
  #fullScreen = new FullScreen(this.#frame, () => this.#followFullScreen(), this.#closing.signal);
  #sizes = new ResizeObserver(() => this.#resize());
  #sight = new IntersectionObserver((entries) => {
    this.#inSight = entries[entries.length - 1].isIntersecting;
    this.#drawSoon();
  });
  #inSight = false;
  #requested = false;
  /** @type {HTMLElement | undefined} */
  #place;
  /** @type {Showing | undefined} What is to be shown, and what the world has been given. */
  #wanted;
  /** @type {Partial<Showing>} */
  #taken = {};

  /**
   * @param {WebGL2RenderingContext} context
   * @param {Listener} listener
   */
  constructor(context, listener) {
    const canvas = /** @type {HTMLCanvasElement} */ (context.canvas);
    this.#listener = listener;
    this.#renderer = new WebGLRenderer({ canvas, context });
    this.#renderer.setClearAlpha(0);
    this.#renderer.debug.checkShaderErrors = false; // Asking would hold the page up until each is compiled.
    Object.assign(this.#renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.#frame.append(canvas, this.#keys, this.#dimensions, ...this.#toolbar.nodes);
    this.#listenTo(canvas);
    this.#sizes.observe(this.#frame);
    this.#sight.observe(this.#frame);
  }

  /**
   * @param {HTMLElement} place the element around the flat picture
   * @param {Showing} wanted
   */
  show(place, wanted) {
    if (place !== this.#place) this.#moveInto(place);
    const reworded = wanted.text !== this.#wanted?.text || wanted.kiosk !== this.#wanted.kiosk;
    const changed = wanted.scene !== this.#wanted?.scene || wanted.viewpoint !== this.#wanted.viewpoint;
    this.#wanted = wanted;
    if (reworded) this.#toolbar.label(wanted.text, wanted.kiosk);
    // The price is painted first.
    if (changed || reworded) requestAnimationFrame(() => setTimeout(() => this.#drawSoon()));
  }

  startOver() {
    this.#fullScreen.leave();
    this.#world.setCut(undefined);
    this.#act("home");
  }

  close() {
    this.#fullScreen.leave();
    this.#closing.abort();
    this.#sizes.disconnect();
    this.#sight.disconnect();
    this.#setShowing(false);
    this.#frame.remove();
    this.#inSight = false;
    this.#renderer.dispose();
    this.#renderer.forceContextLoss(); // which frees all that it holds
  }

  /** @param {HTMLCanvasElement} canvas */
  #listenTo(canvas) {
    const { signal } = this.#closing;
    const attributes = { tabindex: "0", role: "application", "aria-describedby": this.#keys.id };
    for (const [name, value] of Object.entries(attributes)) canvas.setAttribute(name, value);
    new Gestures(canvas, this.#orbit, {
      moved: () => this.#drawSoon(),
      clicked: (x, y) => this.#pick(x, y),
      home: () => this.#act("home"),
      scrolled: () => this.#toolbar.showHint(),
      fullScreen: () => this.#fullScreen.active,
    });
    canvas.addEventListener("webglcontextlost", () => this.#setShowing(false), { signal });
    canvas.addEventListener("webglcontextrestored", () => this.#restore(), { signal });
    this.#toolbar.slider.oninput = () => {
      this.#world.setCut(this.#toolbar.slider.valueAsNumber);
      this.#drawSoon();
    };
    // To the views, these would be a click on the picture's background and an entry in a field.
    for (const type of ["click", "input"]) this.#frame.addEventListener(type, (event) => event.stopPropagation());
  }

  /**
   * In a shadow root of the view's own, its nodes are out of reach of the morphing. The flat picture shows in the slot.
   * @param {HTMLElement} place
   */
  #moveInto(place) {
    this.#fullScreen.leave();
    const root = place.shadowRoot ?? place.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styles];
    root.replaceChildren(this.#frame, create("slot", {}));
    this.#place = place;
  }

  /** @param {import("./toolbar.js").Action} action */
  #act(action) {
    const world = this.#world;
    const glide = !calm.matches;
    if (action === "home") this.#orbit.look(homeOf(world.scenery.camera), glide);
    else if (action === "zoomIn" || action === "zoomOut")
      this.#orbit.zoom(action === "zoomIn" ? zoomStep : 1 / zoomStep);
    else if (action === "inside" && world.cut === undefined) world.openUp(glide);
    else if (action === "inside") world.setCut(undefined);
    else if (action === "gltf") this.#export();
    else if (action !== "fullScreen") this.#orbit.look(directions[action], glide);
    else if (this.#fullScreen.active) this.#fullScreen.leave();
    else this.#fullScreen.enter(this.#place?.parentElement ?? this.#frame);
    this.#drawSoon();
  }

  async #export() {
    const scenery = JSON.parse(this.#wanted?.scene ?? "{}");
    const name = scenery.title
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .toLowerCase();
    this.#listener.download(`${name || "product"}.glb`, await gltfOf(scenery));
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #pick(x, y) {
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2(x, y), this.#orbit.camera);
    this.#listener.pick(this.#world.product.partAlong(ray));
  }

  #followFullScreen() {
    this.#toolbar.press("fullScreen", this.#fullScreen.active);
    this.#frame.classList.toggle("full", this.#fullScreen.active);
  }

  #resize() {
    const { clientWidth, clientHeight } = this.#frame;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.#renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
    this.#orbit.reshape(clientWidth / clientHeight, Math.min(0.3, this.#toolbar.bar.offsetHeight / clientHeight));
    this.#draw(); // A resized canvas is blank.
  }

  /** What had been drawn into textures was lost too, so the world is made anew. */
  #restore() {
    this.#world = new World();
    this.#taken = {};
    this.#drawSoon();
  }

  #drawSoon() {
    if (this.#requested) return;
    this.#requested = true;
    requestAnimationFrame(() => {
      this.#requested = false;
      this.#draw();
    });
  }

  #draw() {
    if (!this.#wanted || !this.#inSight || this.#renderer.getContext().isContextLost()) return;
    const world = this.#world;
    this.#take(this.#wanted);
    if (world.body) world.product.materials.setAccent(getComputedStyle(this.#dimensions).color);
    this.#orbit.place();
    this.#renderer.render(world.scene, this.#orbit.camera);
    this.#annotate(this.#wanted);
    this.#setShowing(true);
    if (this.#orbit.gliding || world.lifting) this.#drawSoon();
  }

  /** @param {Showing} wanted */
  #take(wanted) {
    const world = this.#world;
    const before = world.scenery;
    if (wanted.scene !== this.#taken.scene) world.setScenery(JSON.parse(wanted.scene));
    if (wanted.viewpoint !== this.#taken.viewpoint) world.setViewpoint(JSON.parse(wanted.viewpoint));
    const { extent, standing } = world.update();
    const home = homeOf(world.scenery.camera);
    const first = this.#taken.scene === undefined;
    if (extent) this.#orbit.hold(world.points, !first && !calm.matches);
    if (first || JSON.stringify(home) !== JSON.stringify(homeOf(before.camera))) this.#orbit.look(home, false);
    this.#renderer.shadowMap.needsUpdate ||= standing;
    this.#taken = wanted;
  }

  /** @param {Showing} wanted */
  #annotate({ text, language }) {
    const { body, cut, bounds, scenery } = this.#world;
    const size = this.#renderer.getSize(new Vector2());
    /** @param {number} length */
    const words = (length) => `${figure(length, language)}\u00a0${scenery.unit ?? ""}`.trim();
    this.#dimensions.replaceChildren(...(body ? dimensionsOf(body, { camera: this.#orbit.camera, size, words }) : []));
    this.#renderer.domElement.setAttribute("aria-label", text("scene", scenery.title));
    this.#keys.textContent = text("sceneKeys");
    this.#toolbar.press("inside", cut !== undefined);
    Object.assign(this.#toolbar.slider, {
      hidden: cut === undefined,
      min: bounds.min.z,
      max: bounds.max.z,
      value: cut,
    });
    if (cut !== undefined) this.#toolbar.slider.setAttribute("aria-valuetext", words(cut));
  }

  /** @param {boolean} showing */
  #setShowing(showing) {
    if (!showing) this.#fullScreen.leave();
    this.#frame.classList.toggle("showing", showing);
    this.#listener.showing(showing);
  }
}

/**
 * @param {number} length
 * @param {string} language which may be malformed
 */
function figure(length, language) {
  const digits = { maximumFractionDigits: length >= 1000 ? 0 : length >= 100 ? 1 : 2 };
  try {
    return length.toLocaleString(language, digits);
  } catch {
    return length.toLocaleString("en", digits);
  }
}
