// The Worker. Its first message is {module}, the compiled program. After that a string is a protocol request for the
// engine alone, whose replies are strings too; and {kind, payload} is a message for wasm/configurator.
import { run } from "../runtime.js";

/** @type {ReturnType<typeof run>} */
let running;

/** @param {unknown} reason */
function die(reason) {
  postMessage({ kind: "died", payload: String(reason) });
}

/** @param {WebAssembly.Module} module */
function start(module) {
  running = run(module, {
    message: (kind, payload) => postMessage(kind === "engine" ? payload : { kind, payload }),
    exit: (code) => die(`exit status ${code}`),
  });
  running.then(() => postMessage({ kind: "started" }), die);
}

addEventListener("message", ({ data }) => {
  if (data.module) return start(data.module);
  const { kind, payload } = typeof data === "string" ? { kind: "engine", payload: data } : data;
  if (kind !== "engine") postMessage({ kind: "received" });
  running.then((send) => send(kind, payload)).catch(die);
});
addEventListener("messageerror", () => die("the program could not be passed to the Worker"));
