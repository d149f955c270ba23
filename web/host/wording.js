// An element's language, and the texts that replace the built-in ones: a shipped language's, and over those the page's.
import { Failure, messageOf } from "./failure.js";
import { languageOf } from "./settings.js";
import { Supply } from "./supply.js";
import { translator } from "./texts.js";

export class Wording {
  #element;
  #languages;
  #listener;
  #shipped;
  /** @type {Record<string, string>} By their English wording. */
  replacements = {};
  text = translator("en");

  /**
   * @param {HTMLElement} element
   * @param {import("./element.js").Assets["languages"]} languages
   * @param {import("./supply.js").Listener} listener
   */
  constructor(element, languages, listener) {
    const merging = { changed: () => this.#merge(), failed: listener.failed };
    this.#element = element;
    this.#languages = new Map(Object.entries(languages));
    this.#listener = listener;
    this.#shipped = new Supply("lang", merging);
    this.own = new Supply("texts", merging);
    this.supplies = [this.#shipped, this.own];
  }

  get language() {
    return languageOf(this.#element);
  }

  followLanguage() {
    const texts = this.#languages.get(this.language.toLowerCase().split(/[-_]/)[0]) ?? null;
    if (texts !== this.#shipped.given) this.#shipped.set(texts);
    this.text = translator(this.language, this.replacements);
  }

  #merge() {
    this.replacements = Object.assign({}, ...this.supplies.map(({ text }) => this.#read(text || "{}")));
    this.text = translator(this.language, this.replacements);
    this.#listener.changed();
  }

  /** @param {string} json */
  #read(json) {
    try {
      const texts = JSON.parse(json);
      if (texts?.constructor !== Object) throw new Error('Write an object, such as {"Start over": "Reset"}.');
      const faulty = Object.keys(texts).find((key) => typeof texts[key] !== "string");
      if (faulty !== undefined) throw new Error(`What replaces ${JSON.stringify(faulty)} must be a string.`);
      return texts;
    } catch (error) {
      this.#listener.failed(new Failure("bad_attribute", "texts", messageOf(error)));
      return {};
    }
  }
}
