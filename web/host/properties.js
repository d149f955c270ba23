// Each attribute as a property. A framework sets the property where there is one, with whatever its template holds, so
// each takes the attribute's text as well as the value that it stands for.
import { parse, stringify } from "./json.js";
import { switchOf } from "./settings.js";

/**
 * @typedef {object} Reflection
 * @property {(element: Element, name: string) => unknown} read
 * @property {(value: {}) => string | null} write gives the attribute's text, or null to remove it
 */

/** @type {Reflection} */
const text = {
  read: (element, name) => element.getAttribute(name),
  write: (value) => (value === false ? null : value === true ? "" : String(value)),
};

/** @type {Reflection} */
const flag = { read: (element, name) => element.hasAttribute(name), write: text.write };

/** @type {Reflection} */
const flagOrName = {
  read: (element, name) => element.getAttribute(name) || element.hasAttribute(name),
  write: text.write,
};

/** @type {Reflection} */
const onOrOff = { read: switchOf, write: (value) => (value === true ? "" : String(value)) };

/** @type {Reflection} */
const number = {
  read: (element, name) => (element.hasAttribute(name) ? Number.parseFloat(element.getAttribute(name) ?? "") : null),
  write: text.write,
};

/** @type {Reflection} */
const words = {
  read: (element, name) => element.getAttribute(name)?.match(/[^\s,]+/g) ?? null,
  write: (value) => (Array.isArray(value) ? value.join(" ") : text.write(value)),
};

/** @type {Reflection} */
const json = {
  read(element, name) {
    const written = element.getAttribute(name);
    try {
      return parse(written ?? "null");
    } catch {
      return written;
    }
  },
  write: (value) => (typeof value === "object" ? stringify(value) : text.write(value)),
};

const reflections = {
  choices: json,
  panels: words,
  theme: text,
  name: text,
  submit: onOrOff,
  steps: onOrOff,
  persist: flagOrName,
  share: flagOrName,
  kiosk: flag,
  flat: flag,
  idle: number,
};

export const reflected = Object.keys(reflections);

/** @param {HTMLElement} prototype */
export function reflectAttributes(prototype) {
  for (const [name, { read, write }] of Object.entries(reflections)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get() {
        return read(this, name);
      },
      set(value) {
        const written = value === null || value === undefined ? null : write(value);
        if (written === null) this.removeAttribute(name);
        else this.setAttribute(name, written);
      },
    });
  }
}

/**
 * A property that was set before the element was defined hides its accessor.
 * @param {HTMLElement} element
 * @param {string[]} names
 */
export function adoptEarlyProperties(element, names) {
  for (const name of names.filter((each) => Object.hasOwn(element, each))) {
    const value = Reflect.get(element, name);
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, value);
  }
}
