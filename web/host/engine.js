// The engine as an element sees it: it takes messages at any time, and outlives its Workers.
import { Connection } from "./connection.js";
import { Failure, messageOf } from "./failure.js";
import { Frames } from "./frames.js";
import { parse, stringify } from "./json.js";

/**
 * @typedef {import("./connection.js").Message} Message
 * @typedef {import("./prodproc.js").Reply} Reply
 * @typedef {object} Client
 * @property {(saved: string) => object} settings the settings of the views, with this configuration to start from
 * @property {() => void} started a new Worker knows nothing of what the last one said
 * @property {(frame: import("./frames.js").Frame) => void} paint
 * @property {() => void} layOut has the browser lay out what has been painted
 * @property {(share: number) => void} progress
 * @property {(failure: Failure) => void} failed
 */

const mostRestarts = 3;
const restartWindowMilliseconds = 60_000;
/** How long a Worker may take no message. Reading a large file cannot be interrupted everywhere. */
const patienceSeconds = { loading: 60, running: 8 };

export class Engine {
  #program;
  #client;
  #frames = new Frames({
    paint: (frame) => this.#paint(frame),
    layOut: () => this.#client.layOut(),
    lag: () => this.#phase === "running" && this.handle({ action: "lag" }),
  });
  /** @type {Connection | undefined} */
  #connection;
  /** @type {"stopped" | "starting" | "loading" | "running"} Messages wait in the outbox until it is running. */
  #phase = "stopped";
  /** Counts loads and stops, so that a load notices when it has been overtaken. */
  #attempt = 0;
  /** @type {Promise<string | Uint8Array | undefined>} */
  #model = Promise.resolve(undefined);
  /** @type {Message[]} */
  #outbox = [];
  /** @type {Map<string, (reply: Reply) => void>} What awaits a reply, by the kind of the request's message. */
  #requests = new Map();
  #requestCount = 0;
  /** @type {number[]} */
  #deaths = [];
  /** The number of the last event. */
  #sequence = 0;
  /** The configuration as it stands. */
  saved = "";

  /**
   * @param {import("./program.js").ProgramSource} program
   * @param {Client} client
   */
  constructor(program, client) {
    this.#program = program;
    this.#client = client;
  }

  get stopped() {
    return this.#phase === "stopped";
  }

  /**
   * Loads a model, or none, and restores the saved configuration. It starts a Worker if need be.
   * @param {Promise<string | Uint8Array | undefined>} model
   * @param {boolean} fresh whether to bypass the browser's cache
   */
  async load(model, fresh = false) {
    if (this.#phase !== "running") this.#disconnect();
    const attempt = ++this.#attempt;
    this.#phase = "starting";
    this.#model = model;
    try {
      const [text, connection] = await Promise.all([model, this.#connection ?? this.#connect(attempt, fresh)]);
      if (attempt !== this.#attempt || !connection) return;
      connection.patienceSeconds = patienceSeconds.loading;
      this.#phase = "loading";
      this.configure();
      if (text === undefined) this.#run();
      else connection.send({ kind: "model", payload: text });
    } catch (error) {
      if (attempt === this.#attempt) this.#fail(error);
    }
  }

  /** Ends the Worker. The configuration stays. */
  stop(reason = "The configurator was stopped.") {
    this.#disconnect();
    this.#attempt++;
    this.#phase = "stopped";
    this.#outbox = [];
    this.#sequence = 0;
    this.#abandonRequests(reason);
  }

  /**
   * Sends the settings anew.
   * @param {string} saved the views restore this whenever it differs from the last
   */
  configure(saved = this.#phase === "loading" ? this.saved : "") {
    if (this.#phase !== "loading" && this.#phase !== "running") return;
    try {
      this.#connection?.send({ kind: "settings", payload: stringify(this.#client.settings(saved)) });
    } catch (error) {
      this.#fail(error);
    }
  }

  /** @param {string} saved */
  restore(saved) {
    this.saved = saved;
    this.configure("");
    this.configure(saved);
  }

  /** @param {import("./interact.js").ViewEvent} event */
  handle(event) {
    if (this.stopped) return;
    this.#sequence = event.sequence ?? this.#sequence;
    this.#send({ kind: "event", payload: JSON.stringify(event) });
  }

  /**
   * @param {string} request
   * @returns {Promise<Reply>}
   */
  request(request) {
    const kind = `request ${++this.#requestCount}`;
    return new Promise((resolve) => {
      this.#requests.set(kind, resolve);
      this.#send({ kind, payload: request });
    });
  }

  /** @param {string} model a model that a request has loaded, to be loaded again after a restart */
  remember(model) {
    this.#model = Promise.resolve(model);
  }

  /** @param {Message} message */
  #send(message) {
    if (this.#phase === "running") this.#connection?.send(message);
    else this.#outbox.push(message);
  }

  /**
   * @param {number} attempt
   * @param {boolean} fresh
   */
  async #connect(attempt, fresh) {
    const program = await this.#program(this.#client.progress, fresh);
    if (attempt !== this.#attempt) return undefined;
    const connection = new Connection(program, {
      message: (kind, payload) => this.#receive(kind, payload),
      died: (reason) => this.#restart(reason),
    });
    this.#connection = connection;
    this.#client.started();
    await connection.opened;
    return connection;
  }

  #disconnect() {
    const undelivered = this.#connection?.undelivered ?? [];
    this.#connection?.close();
    this.#connection = undefined;
    this.#frames.flush();
    this.#outbox.unshift(...undelivered.filter(({ kind }) => kind !== "settings" && kind !== "model"));
    this.#abandonRequests("The engine stopped before it had answered. It starts again with the choices kept.");
  }

  /** @param {string} message why the requests that are not in the outbox get no answer */
  #abandonRequests(message) {
    for (const [kind, resolve] of this.#requests) {
      if (this.#outbox.some((waiting) => waiting.kind === kind)) continue;
      this.#requests.delete(kind);
      resolve({ id: null, ok: false, final: true, error: { code: "internal", message } });
    }
  }

  /**
   * @param {string} kind
   * @param {string} payload
   */
  #receive(kind, payload) {
    if (kind === "frame") return this.#frames.push(parse(payload));
    if (kind === "refused") return this.#fail(new Failure("bad_attribute", "choices", payload));
    const request = kind.replace("reply", "request");
    const resolve = this.#requests.get(request);
    this.#requests.delete(request);
    this.#frames.after(() => resolve?.(parse(payload)));
  }

  /** @param {import("./frames.js").Frame} frame */
  #paint(frame) {
    const effects = frame.effects ?? [];
    const stored = effects.findLast(({ kind }) => kind === "store");
    if (stored) this.saved = stored.text ?? "";
    if (this.#phase === "loading" && effects.some(({ kind }) => kind === "ready" || kind === "failed")) this.#run();
    this.#client.paint(frame);
  }

  #run() {
    if (!this.#connection) return;
    this.#phase = "running";
    this.#connection.patienceSeconds = patienceSeconds.running;
    for (const message of this.#outbox.splice(0)) this.#connection.send(message);
    // Whatever waits for an event that the last Worker took with it is told that the wait is over.
    if (this.#sequence > 0) this.handle({ action: "none", sequence: this.#sequence });
  }

  /** @param {string} reason */
  #restart(reason) {
    const now = performance.now();
    this.#deaths = [...this.#deaths.filter((time) => now - time < restartWindowMilliseconds), now];
    if (this.#deaths.length > mostRestarts) {
      this.#deaths = [];
      this.#fail(new Failure("crashed", "", reason));
      return;
    }
    this.#phase = "starting";
    this.load(this.#model);
  }

  /** @param {unknown} error */
  #fail(error) {
    this.stop("The configurator is not available.");
    this.#client.failed(error instanceof Failure ? error : new Failure("crashed", "", messageOf(error)));
  }
}
