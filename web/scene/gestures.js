// Mouse, touch and keys on the canvas. The page keeps its scrolling: the wheel zooms only with Ctrl, and a finger that
// sets off up or down scrolls, by `touch-action` in scene.css. In full screen there is no page to scroll.

/**
 * @typedef {object} Listener
 * @property {() => void} moved
 * @property {(x: number, y: number) => void} clicked each from -1 to 1, with y upwards
 * @property {() => void} home
 * @property {() => void} scrolled the wheel has gone to the page
 * @property {() => boolean} fullScreen
 */

const degreesPerPixel = 0.4;
/** A press that moves less than this is a click. */
const clickPixels = 6;
const keyDegrees = 10;
const keyShare = 0.08;
export const zoomStep = 1.3;

/** @type {Record<string, number[]>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Gestures {
  #canvas;
  #orbit;
  #listener;
  /** @type {Map<number, PointerEvent>} The last event of each pointer that is down. */
  #pointers = new Map();
  #dragging = false;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./orbit.js").Orbit} orbit
   * @param {Listener} listener
   */
  constructor(canvas, orbit, listener) {
    this.#canvas = canvas;
    this.#orbit = orbit;
    this.#listener = listener;
    canvas.onpointerdown = (event) => this.#down(event);
    canvas.onpointermove = (event) => this.#move(event);
    canvas.onpointerup = (event) => this.#up(event);
    canvas.onpointercancel = (event) => this.#pointers.delete(event.pointerId);
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onkeydown = (event) => this.#key(event);
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    // Two fingers are the view's, whichever way they go.
    canvas.addEventListener(
      "touchmove",
      (event) => event.targetTouches.length > 1 && event.cancelable && event.preventDefault(),
      {
        passive: false,
      },
    );
  }

  /** @param {PointerEvent} event */
  #down(event) {
    this.#dragging = this.#pointers.size > 0;
    this.#pointers.set(event.pointerId, event);
    this.#canvas.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    const other = [...this.#pointers.values()].find((each) => each !== last);
    const height = this.#canvas.clientHeight;
    if (!this.#dragging && Math.hypot(right, down) < clickPixels) return;
    // The browser takes a moment to claim a finger for scrolling.
    const scrolls = event.pointerType === "touch" && Math.abs(down) > Math.abs(right) && !this.#listener.fullScreen();
    if (!this.#dragging && scrolls) return;
    this.#dragging = true;
    this.#pointers.set(event.pointerId, event);
    if (other) {
      this.#orbit.zoom(distance(event, other) / distance(last, other));
      this.#orbit.pan(right / height / 2, -down / height / 2);
    } else if (event.shiftKey || event.buttons > 1) {
      this.#orbit.pan(right / height, -down / height);
    } else {
      this.#orbit.rotate(-right * degreesPerPixel, down * degreesPerPixel);
    }
    this.#listener.moved();
  }

  /** @param {PointerEvent} event */
  #up(event) {
    if (!this.#pointers.delete(event.pointerId) || this.#dragging || event.button !== 0) return;
    const { left, top, width, height } = this.#canvas.getBoundingClientRect();
    this.#listener.clicked((2 * (event.clientX - left)) / width - 1, 1 - (2 * (event.clientY - top)) / height);
  }

  /** @param {WheelEvent} event a pinch on a touchpad comes as one with Ctrl */
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey && !this.#listener.fullScreen()) return this.#listener.scrolled();
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    this.#orbit.zoom(zoomStep ** Math.max(-1, Math.min(1, -pixels / 40)));
    this.#listener.moved();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const arrow = arrows[key];
    if (ctrlKey || metaKey || altKey) return;
    if (arrow && shiftKey) this.#orbit.pan(arrow[0] * keyShare, arrow[1] * keyShare);
    else if (arrow) this.#orbit.rotate(-arrow[0] * keyDegrees, arrow[1] * keyDegrees);
    else if (key === "+" || key === "=") this.#orbit.zoom(zoomStep);
    else if (key === "-") this.#orbit.zoom(1 / zoomStep);
    else if (key === "Home" || key === "0") this.#listener.home();
    else return;
    event.preventDefault();
    this.#listener.moved();
  }
}

/**
 * @param {PointerEvent} a
 * @param {PointerEvent} b
 */
function distance(a, b) {
  return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
}
