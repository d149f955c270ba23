// The settings that change with no attribute changing: the date, the element's width and the page's address.
import { switchOf } from "./settings.js";

/** As in the styles: below this width there is one column. */
const narrowPixels = 720;
/** A kiosk that nobody touches must still notice midnight. */
const checkMilliseconds = 60_000;

export class Surroundings {
  #element;
  #keeping;
  #changed;
  #width = 0;
  /** What `read` last gave, as text. */
  #known = "";
  stop = () => {};

  /**
   * @param {HTMLElement} element
   * @param {import("./keeping.js").Keeping} keeping
   * @param {() => void} changed
   */
  constructor(element, keeping, changed) {
    this.#element = element;
    this.#keeping = keeping;
    this.#changed = changed;
  }

  watch() {
    const listening = new AbortController();
    const timer = setInterval(this.check, checkMilliseconds);
    const sizes = new ResizeObserver(([{ contentRect }]) => {
      this.#width = contentRect.width || this.#width; // A hidden element keeps its layout.
      this.check();
    });
    sizes.observe(this.#element);
    for (const type of ["visibilitychange", "focus", "pageshow", "hashchange", "popstate"]) {
      addEventListener(type, this.check, { capture: type === "visibilitychange", signal: listening.signal });
    }
    this.stop = () => {
      listening.abort();
      clearInterval(timer);
      sizes.disconnect();
    };
  }

  /** Reports a change since the last `read`. */
  check = () => {
    const before = this.#known;
    this.read();
    if (this.#known !== before) this.#changed();
  };

  read() {
    const [link_prefix, link_suffix] = this.#keeping.linkEnds;
    const narrow = (this.#width || innerWidth) < narrowPixels;
    const steps = switchOf(this.#element, "steps") ?? (narrow || this.#element.hasAttribute("kiosk"));
    const settings = { today: today(), steps, link_prefix, link_suffix };
    this.#known = JSON.stringify(settings);
    return settings;
  }
}

/** The date on the customer's wall. */
function today() {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}
