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
 * @param {HTMLElement} element
 * @param {boolean} inForm
 */
export function settingsOf(element, inForm) {
  const submit = element.getAttribute("submit");
  return {
    language: languageOf(element),
    panels: element.getAttribute("panels")?.match(/[^\s,]+/g) ?? [],
    presets: presetsOf(element.getAttribute("choices")?.trim() || "[]"),
    kiosk: element.hasAttribute("kiosk"),
    submit: submit === null ? inForm : submit !== "false",
    today: today(),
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

function today() {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}
