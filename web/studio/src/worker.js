// The Worker that runs wasm/studio. Its first message brings the compiled module.

import { run } from "../../host/runtime.js";

/** @type {ReturnType<typeof run> | undefined} */
let started;

/** @param {unknown} cause */
const stopped = (cause) => postMessage({ stopped: String(cause) });

addEventListener("message", (/** @type {MessageEvent} */ { data }) => {
  started ??= run(data.module, {
    message: (id, reply) => postMessage({ id: Number(id), reply }),
    exit: (code) => stopped(`exit code ${code}`),
  });
  started.then((send) => data.request && send(String(data.id), data.request)).catch(stopped);
});
