// One Worker, from its start to its end.
import { Failure, messageOf } from "./failure.js";

/**
 * @typedef {{kind: string, payload: string | Uint8Array}} Message
 * @typedef {object} Listener
 * @property {(kind: string, payload: string) => void} message
 * @property {(reason: string) => void} died
 */

export class Connection {
  #worker;
  #listener;
  #started = false;
  #onStart = () => {};
  /** @type {(reason: string) => void} */
  #onRefusal = () => {};
  /** @type {ReturnType<typeof setInterval>} */
  #watchdog;
  #silentSeconds = 0;
  /**
   * The engine takes messages even while it searches, so one that takes none for this long is gone: a browser that
   * ends a Worker tells nobody. Seconds are counted, not read off a clock, because a computer may sleep.
   */
  patienceSeconds = 60;
  /** @type {Message[]} What was sent, and has not reached the Worker. */
  undelivered = [];
  /** @type {Promise<void>} Fails when the Worker cannot be started. */
  opened;

  /**
   * @param {import("./program.js").Program} program
   * @param {Listener} listener
   */
  constructor({ module, worker }, listener) {
    /** @param {string} detail */
    const blocked = (detail) => new Failure("worker", worker.startsWith("blob:") ? "blob:" : "'self'", detail);
    this.#listener = listener;
    try {
      this.#worker = new Worker(worker, { name: "prodproc" });
    } catch (error) {
      throw blocked(messageOf(error));
    }
    this.#worker.postMessage({ module });
    this.#worker.onmessage = ({ data }) => this.#receive(data.kind, data.payload);
    this.#watchdog = setInterval(() => this.#watch(), 1000);
    this.opened = new Promise((resolve, reject) => {
      this.#onStart = resolve;
      this.#onRefusal = (reason) => reject(blocked(reason));
    });
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#die(event.message ?? "");
    };
  }

  /** @param {Message} message */
  send(message) {
    this.undelivered.push(message);
    this.#worker.postMessage(message);
  }

  close() {
    clearInterval(this.#watchdog);
    this.#worker.onmessage = null;
    this.#worker.onerror = null;
    this.#worker.terminate();
  }

  /**
   * @param {string} kind
   * @param {string} payload
   */
  #receive(kind, payload) {
    this.#silentSeconds = 0;
    if (kind === "received") this.undelivered.shift();
    else if (kind === "died") this.#die(payload);
    else if (kind !== "started") this.#listener.message(kind, payload);
    else {
      this.#started = true;
      this.#onStart();
    }
  }

  #watch() {
    const expecting = !this.#started || this.undelivered.length > 0;
    this.#silentSeconds = expecting ? this.#silentSeconds + 1 : 0;
    if (this.#silentSeconds > this.patienceSeconds) this.#die(`no answer for ${this.patienceSeconds} s`);
  }

  /** @param {string} reason */
  #die(reason) {
    this.close();
    if (this.#started) this.#listener.died(reason);
    else this.#onRefusal(reason);
  }
}
