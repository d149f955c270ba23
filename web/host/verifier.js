// The engine on a thread of its own under Node, so that verifying never holds up a server.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { run } from "./runtime.js";

const role = "prodproc verifier";

/** Answers requests one at a time, in the order of the calls. */
export class Verifier {
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();

  /**
   * @param {string} request
   * @param {number} milliseconds how long it may take once it is its turn
   * @returns {Promise<string | undefined>} the reply, or nothing if time ran out
   */
  ask(request, milliseconds) {
    const reply = this.#last.then(() => this.#exchange(request, milliseconds));
    this.#last = reply.catch(() => {});
    return reply;
  }

  /**
   * @param {string} request
   * @param {number} milliseconds
   */
  async #exchange(request, milliseconds) {
    /** @type {Worker | undefined} */
    let worker;
    try {
      this.#worker ??= start();
      worker = await this.#worker;
      worker.ref();
      worker.postMessage(request);
      const [reply] = await once(worker, "message", { signal: AbortSignal.timeout(milliseconds) });
      // An idle thread does not keep the program from ending.
      worker.unref();
      return reply;
    } catch (error) {
      // The next request gets a fresh thread.
      this.#worker = undefined;
      await worker?.terminate();
      if (error instanceof Error && error.name === "AbortError") return undefined;
      throw error;
    }
  }
}

async function start() {
  // The program's own flags, such as --input-type, need not suit this file.
  const worker = new Worker(new URL(import.meta.url), { workerData: role, execArgv: [] });
  await once(worker, "message");
  return worker;
}

/** @param {import("node:worker_threads").MessagePort} port */
async function serve(port) {
  const module = await WebAssembly.compile(await readFile(new URL(WASM_FILE, import.meta.url)));
  const send = await run(module, {
    message: (_kind, reply) => port.postMessage(reply),
    exit: (code) => {
      throw new Error(`The engine stopped with the code ${code}.`);
    },
  });
  port.on("message", (request) => send("engine", request));
  port.postMessage("ready");
}

if (parentPort && workerData === role) serve(parentPort);
