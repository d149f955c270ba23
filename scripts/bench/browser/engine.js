// In the page: our engine alone, in a Worker.

/** @type {Record<string, Promise<WebAssembly.Module>>} by folder */
const compiled = {};
/** @type {Worker} */
let worker;

/** @param {string} folder that of a build of the engine */
export async function start(folder) {
  compiled[folder] ??= WebAssembly.compileStreaming(fetch(`/${folder}/prodproc.wasm`));
  worker = new Worker(`/${folder}/worker.js`);
  worker.postMessage({ module: await compiled[folder] });
  await new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
}

export function stop() {
  worker.terminate();
}

/**
 * Sends the request at an address, and times its replies. The times take in both crossings and parsing the JSON.
 * @param {string} address
 */
export async function exchange(address) {
  const request = await (await fetch(address)).text();
  return new Promise((resolve, reject) => {
    const times = { first: 0, best: 0 };
    worker.onmessage = ({ data }) => {
      if (typeof data !== "string") return reject(new Error(`the engine died: ${JSON.stringify(data)}`));
      const reply = JSON.parse(data);
      const now = performance.now() - began;
      times.first ||= now;
      if (reply.final) resolve({ ...times, final: now, text: data });
      else if ("objective" in reply) times.best = now;
    };
    const began = performance.now();
    worker.postMessage(request);
  });
}
