// What can be told of a model without the engine, while that is on its way: the product, and what there is to choose.
import { create } from "./create.js";
import { decode } from "./model.js";

const mostOptions = 12;
const mostValues = 6;
/** Reading more would hold up the page. */
const mostBytes = 1 << 20;

/**
 * Returns nothing for a model that it cannot read. Saying why is the engine's part.
 * @param {string | Uint8Array} source
 * @param {string} language
 */
export function preview(source, language) {
  if (source.length > mostBytes) return undefined;
  try {
    const model = JSON.parse(typeof source === "string" ? source : decode(source));
    return new Preview(model, language).render();
  } catch {
    return undefined;
  }
}

class Preview {
  #model;
  #language;

  /**
   * @param {any} model unchecked
   * @param {string} language
   */
  constructor(model, language) {
    this.#model = model;
    this.#language = language;
  }

  render() {
    const { label, name, help, product } = this.#model;
    const options = this.#options(product.root, new Set()).slice(0, mostOptions);
    const heading = [create("h2", {}, this.#say(label ?? name)), create("p", {}, this.#say(help))];
    return create("div", { class: "host-preview" }, ...heading, create("dl", {}, ...options));
  }

  /**
   * The options of a node, and then of those below it.
   * @param {string} name
   * @param {Set<string>} seen
   * @returns {HTMLElement[]}
   */
  #options(name, seen) {
    if (seen.has(name) || seen.size > mostOptions) return [];
    const { label, variables = {}, edges = {} } = this.#model.product.nodes[name];
    const part = seen.size > 0 ? `${this.#say(label ?? name)} › ` : "";
    seen.add(name);
    const own = Object.entries(variables).flatMap(([key, variable]) => {
      const offer = !variable.hidden && this.#offer(variable);
      const title = part + this.#say(variable.label ?? key);
      return offer ? [create("div", {}, create("dt", {}, title), create("dd", {}, offer))] : [];
    });
    return [...own, ...Object.values(edges).flatMap(({ to }) => this.#options(to, seen))];
  }

  /** @param {any} variable */
  #offer({ values, min, max, unit, is }) {
    const list = typeof values === "string" ? this.#model.lists[values] : values;
    if (is !== undefined || (!list && (typeof min !== "number" || typeof max !== "number"))) return "";
    /** @type {any[]} */
    const shown = list?.slice(0, mostValues) ?? [min, max];
    const words = shown.map((each) => this.#say(each.label ?? each.value ?? each)).join(list ? " · " : " – ");
    return [words, list?.length > mostValues && "…", this.#say(unit)].filter(Boolean).join(" ");
  }

  /** @param {any} text a number, a string, or strings by language */
  #say(text = "") {
    if (typeof text === "number") return text.toLocaleString(this.#language);
    if (typeof text !== "object") return String(text);
    return String(text[this.#language] ?? text[this.#language.split("-")[0]] ?? text.en ?? Object.values(text)[0]);
  }
}
