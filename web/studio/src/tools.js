// The client of the studio's Go tools, which run in Workers. Quick questions
// share one Worker. A long job gets its own, and is cancelled by ending it.

import { assets } from "./assets.js";
import { isoDay } from "./text/days.js";

/** @typedef {{pointer: string, line: number, column: number}} Place */
/** @typedef {Place & {severity: "error" | "warning" | "note", message: string, length?: number, suggestion?: string}} Diagnostic */
/** @typedef {Diagnostic & {rules?: (Place & {message: string})[]}} Finding */
/** @typedef {{rule: string, from: string, to?: string, word: string, condition?: string, backward?: boolean}} Relation */
/** @typedef {{relations: Relation[], quoted: Record<string, string>}} Survey */
/** @typedef {{values: Record<string, string>, json: string}} Sample An instance as text, so that numbers keep their digits. */
/**
 * @typedef {object} Answers What each operation of web/studio's Go package returns.
 * @property {Survey & {diagnostics: Diagnostic[]}} check
 * @property {{findings: Finding[], complete: boolean}} audit
 * @property {{samples: Sample[]}} sample
 * @property {object} name
 * @property {{text: string}} rename
 * @property {{pointers: string[]}} references
 * @property {{typed: string, candidates: {text: string, kind: string}[]}} complete
 * @property {Imported} import
 * @property {Imported & {replaced?: Replaced}} sheet
 * @property {{addresses: string[]}} images
 * @property {{text: string}} export
 * @property {{text: string}} publish
 */
/** @typedef {{format: string, text: string, diagnostics: Diagnostic[], sheet: string, sheets: string[]}} Imported */
/** @typedef {{model: string, changes: {what: string, from: string, to: string}[], faults: Diagnostic[]}} Replaced */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

function compile() {
  compiled ??= fetch(assets.wasm)
    .then((response) => {
      if (!response.ok) throw new Error(`status ${response.status}`);
      return response.arrayBuffer();
    })
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((error) => {
      compiled = undefined;
      throw new Error(`The checker could not be loaded (${error.message}).`);
    });
  return compiled;
}

export class Tools {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Map<number, {resolve: (answer: never) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();
  #sent = 0;

  /**
   * @template {keyof Answers} Op
   * @param {Op} op
   * @param {object} fields
   * @returns {Promise<Answers[Op]>}
   */
  ask(op, fields) {
    const id = ++this.#sent;
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { resolve, reject });
      compile()
        .then((module) => {
          if (this.#waiting.has(id))
            this.#start(module).postMessage({
              id,
              request: JSON.stringify({ op, today: isoDay(new Date()), ...fields }),
            });
        })
        .catch((error) => this.#fail(error));
    });
  }

  /** Ends the work in hand, whose promises are rejected with an AbortError. */
  cancel() {
    if (this.#waiting.size > 0) this.#fail(new DOMException("Cancelled.", "AbortError"));
  }

  /** @param {WebAssembly.Module} module */
  #start(module) {
    if (this.#worker) return this.#worker;
    const worker = new Worker(assets.worker);
    worker.postMessage({ module });
    worker.onerror = () => this.#fail(new Error("The checker's Worker could not run."));
    worker.onmessage = ({ data }) => {
      if (data.stopped) return this.#fail(new Error(`The checker stopped: ${data.stopped}`));
      const { answer, error } = JSON.parse(data.reply);
      const waiting = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      if (error) waiting?.reject(new Error(error));
      else waiting?.resolve(/** @type {never} */ (answer));
    };
    this.#worker = worker;
    return worker;
  }

  /** @param {Error} error */
  #fail(error) {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }
}

const quick = new Tools();

/** @type {Tools["ask"]} */
export const ask = (op, fields) => quick.ask(op, fields);

/** @param {unknown} error */
export function isCancellation(error) {
  return error instanceof DOMException && error.name === "AbortError";
}
