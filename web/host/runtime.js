// Runs a Go program in a Worker or under Node. The other half is wasm/internal/bridge.
import "go:runtime";
import { conventions } from "./conventions.js";

/**
 * @typedef {object} Listener
 * @property {(kind: string, payload: string) => void} message
 * @property {(code: number) => void} exit called when the program ends, which it does only by a fault
 */

/**
 * Starts a program, one to a thread, and resolves to the function that sends it a message.
 * @param {WebAssembly.Module} module
 * @param {Listener} listener
 * @returns {Promise<(kind: string, payload: string | Uint8Array) => void>}
 */
export async function run(module, listener) {
  const go = new Go();
  go.exit = listener.exit;
  const instance = await WebAssembly.instantiate(module, go.importObject);
  return new Promise((resolve, reject) => {
    let afterTurn = () => {};
    const host = {
      memory: instance.exports.mem,
      conventions,
      pause: nextTurn(() => afterTurn()),
      /** @param {string} message */
      post(message) {
        const end = message.indexOf("\n");
        listener.message(message.slice(0, end), message.slice(end + 1));
      },
      /**
       * @param {(message: Uint8Array, length: number) => void} receive
       * @param {() => void} resume
       */
      start(receive, resume) {
        afterTurn = resume;
        resolve((kind, payload) => {
          const message = join(kind, payload);
          receive(message, message.length);
        });
      },
    };
    Object.assign(globalThis, { prodproc: host });
    go.run(instance).catch(reject);
  });
}

/**
 * Returns a function that has the callback called after the event loop's next turn. A timer would wait 4 ms each time.
 * @param {() => void} callback
 * @returns {() => void}
 */
function nextTurn(callback) {
  // Node serves a message port until it is empty, and would never read its input.
  if (typeof setImmediate === "function") return () => void setImmediate(callback);
  const channel = new MessageChannel();
  channel.port1.onmessage = callback;
  return () => channel.port2.postMessage(null);
}

const encoder = new TextEncoder();

/**
 * @param {string} kind
 * @param {string | Uint8Array} payload
 */
function join(kind, payload) {
  if (typeof payload === "string") return encoder.encode(`${kind}\n${payload}`);
  const head = encoder.encode(`${kind}\n`);
  const message = new Uint8Array(head.length + payload.length);
  message.set(head);
  message.set(payload, head.length);
  return message;
}
