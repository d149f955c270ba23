// An element's attributes, read into the settings of the Go views.
import { Failure, messageOf } from "./failure.js";
import { parse } from "./json.js";

/**
 * The nearest lang attribute, looking out of shadow trees too, or else the browser's language.
 * @param {Element} element
 * @returns {string}
 */
export function languageOf(element) {
  const root = element.getRootNode();
  const declared = element.closest("[lang]")?.getAttribute("lang");
  return declared || (root instanceof ShadowRoot ? languageOf(root.host) : navigator.language);
}

/**
 * Reads an attribute that is on unless it says "false", and whose absence leaves the matter to the element.
 * @param {Element} element
 * @param {string} name
 */
export function switchOf(element, name) {
  const value = element.getAttribute(name);
  return value === null ? null : value !== "false";
}

/**
 * @param {HTMLElement} element
 * @param {boolean} inForm
 */
export function settingsOf(element, inForm) {
  return {
    language: languageOf(element),
    panels: element.getAttribute("panels")?.match(/[^\s,]+/g) ?? [],
    presets: presetsOf(element.getAttribute("choices")?.trim() || "[]"),
    kiosk: element.hasAttribute("kiosk"),
    submit: switchOf(element, "submit") ?? inForm,
  };
}

/**
 * Reads a list of choices, or an object from path to value or to {min, max}.
 * @param {string} text
 * @returns {object[]}
 */
function presetsOf(text) {
  try {
    const given = parse(text);
    if (given === null || typeof given !== "object") throw new Error('Write an object, such as {"Width": 12}.');
    if (Array.isArray(given)) return given;
    return Object.entries(given).map(([path, value]) =>
      (value?.min ?? value?.max) === undefined ? { path, value } : { path, min: value.min, max: value.max },
    );
  } catch (error) {
    throw new Failure("bad_attribute", "choices", messageOf(error));
  }
}
