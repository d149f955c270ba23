// The compiled WebAssembly and the Worker's script. All elements of a page share them, and so does every restart.
import { download } from "./download.js";
import { Failure, messageOf } from "./failure.js";

/**
 * @typedef {{module: WebAssembly.Module, worker: string}} Program
 * @typedef {(share: number) => void} Progress
 * @typedef {(progress: Progress, fresh: boolean) => Promise<Program>} ProgramSource
 */

/**
 * Shares one load, and its progress, among all who ask. A load that fails is tried anew by the next.
 * @param {ProgramSource} load
 * @returns {ProgramSource}
 */
export function once(load) {
  /** @type {Promise<Program> | undefined} */
  let loading;
  /** @type {Set<Progress>} */
  const watchers = new Set();
  return async (progress, fresh) => {
    watchers.add(progress);
    loading ??= load((share) => {
      for (const watcher of watchers) watcher(share);
    }, fresh);
    try {
      return await loading;
    } catch (error) {
      loading = undefined;
      throw error instanceof Failure ? error : new Failure("wasm", "", messageOf(error));
    } finally {
      watchers.delete(progress);
    }
  };
}

/**
 * @param {URL} wasm
 * @param {URL} worker
 */
export function hostedProgram(wasm, worker) {
  return once(async (progress, fresh) => {
    const [module, script] = await Promise.all([compile(wasm, progress, fresh), workerAddress(worker, fresh)]);
    return { module, worker: script };
  });
}

/**
 * @param {URL} url
 * @param {Progress} progress
 * @param {boolean} fresh
 */
async function compile(url, progress, fresh) {
  if (!globalThis.WebAssembly) throw new Failure("wasm");
  /** @type {Promise<WebAssembly.Module | undefined> | undefined} */
  let streamed;
  const bytes = await download(url, {
    fresh,
    // Compiling a response overlaps with its download, and lets the browser cache the machine code. It takes the
    // right MIME type, though.
    onResponse(response) {
      streamed = WebAssembly.compileStreaming(response).catch(() => undefined);
    },
    onProgress: (length) => progress(Math.min(1, length / WASM_SIZE)),
  });
  if (bytes.length !== WASM_SIZE) throw new Failure("damaged", url.href, `${bytes.length} / ${WASM_SIZE} B`);
  if (!WebAssembly.validate(bytes.subarray(0, 8))) throw new Failure("damaged", url.href);
  return (await streamed) ?? WebAssembly.compile(bytes);
}

/**
 * A Worker's script must be of the page's own origin, which a blob is.
 * @param {URL} url
 * @param {boolean} fresh
 */
async function workerAddress(url, fresh) {
  const script = await download(url, { fresh });
  return url.origin === origin ? url.href : URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}
