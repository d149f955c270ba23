// JSON that a page supplies beside the model, as an address, as text or as an object: the bookings, or texts.
import { download } from "./download.js";
import { Failure, messageOf } from "./failure.js";
import { stringify } from "./json.js";
import { decode } from "./model.js";

const mostBytes = 16 << 20;

/** @typedef {{changed: () => void, failed: (failure: Failure) => void}} Listener */

export class Supply {
  #name;
  #listener;
  /** @type {unknown} */
  given = null;
  /** The JSON, or "" if there is none. While an address is being read, this and `failure` are still the last. */
  text = "";
  /** @type {Failure | undefined} */
  failure;
  /** @type {Promise<void> | undefined} Present while an address is being read. It is never rejected. */
  pending;

  /**
   * @param {string} name the attribute's
   * @param {Listener} listener
   */
  constructor(name, listener) {
    this.#name = name;
    this.#listener = listener;
  }

  /** @param {unknown} given an address is read anew, even if it is the same */
  set(given) {
    this.given = given ?? null;
    this.pending = undefined;
    try {
      const source = sourceOf(given);
      if (source instanceof URL) this.#fetch(source);
      else this.#settle(source);
    } catch (error) {
      this.#settle("", error);
    }
  }

  refresh() {
    this.set(this.given);
  }

  retry() {
    if (this.failure) this.refresh();
  }

  /** @param {URL} url */
  #fetch(url) {
    // The server is asked each time: an order book from the cache would promise a crew twice.
    const pending = download(url, { cache: "no-cache", limit: mostBytes })
      .then((bytes) => {
        const text = bytes.length <= mostBytes && decode(bytes).trim();
        if (!text) throw new Failure("damaged", url.href);
        return text;
      })
      .then(
        (text) => void (this.pending === pending && this.#settle(text)),
        (error) => void (this.pending === pending && this.#settle("", error)),
      );
    this.pending = pending;
  }

  /**
   * @param {string} text
   * @param {unknown} [error]
   */
  #settle(text, error) {
    const failure = error instanceof Failure ? error : new Failure("bad_attribute", this.#name, messageOf(error));
    const same = text === this.text && !error && !this.failure;
    this.pending = undefined;
    this.text = text;
    this.failure = error ? failure : undefined;
    if (!same) this.#listener.changed();
    if (error) this.#listener.failed(failure);
  }
}

/** @param {unknown} given */
function sourceOf(given) {
  if (given instanceof URL) return given;
  if (typeof given !== "string") return given === null || given === undefined ? "" : stringify(given);
  return /^\s*(\{|$)/.test(given) ? given.trim() : new URL(given, document.baseURI);
}
