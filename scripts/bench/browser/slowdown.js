// Slows all of a page down. DevTools' own throttling reaches only the main thread, and the engine is in a Worker, so
// a thread here stops and continues the page's processes instead, every few milliseconds.
import { once } from "node:events";
import { isMainThread, Worker, workerData } from "node:worker_threads";

const spin = `(() => {
  const began = performance.now();
  let x = 1;
  for (let i = 0; i < 1e8; i++) x = Math.imul(x, 1664525) + 1013904223 | 0;
  return performance.now() - began + (x === 0);
})()`;

/**
 * Returns the slowdown that a fixed loop in a Worker then shows, and a function that ends it.
 * @param {import("playwright-core").Page} page
 * @param {import("playwright-core").Worker} worker
 * @param {number} factor
 */
export async function slowDown(page, worker, factor) {
  if (factor === 1) return { measured: 1, end() {} };
  const time = async () => Math.min(await worker.evaluate(spin), await worker.evaluate(spin));
  const before = await time();
  const session = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await session?.send("SystemInfo.getProcessInfo")) ?? {};
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const ended = new Int32Array(new SharedArrayBuffer(4));
  const thread = new Worker(new URL(import.meta.url), { workerData: { ids, factor, ended } });
  await once(thread, "online");
  async function end() {
    Atomics.store(ended, 0, 1);
    await once(thread, "exit");
  }
  return { measured: (await time()) / before, end };
}

/** @param {{ids: number[], factor: number, ended: Int32Array}} work */
function interrupt({ ids, factor, ended }) {
  const running = new Set(ids);
  /** @param {NodeJS.Signals} signal @param {number} milliseconds */
  function hold(signal, milliseconds) {
    const began = performance.now();
    for (const id of running) {
      try {
        process.kill(id, signal);
      } catch {
        running.delete(id);
      }
    }
    Atomics.wait(ended, 0, 0, milliseconds);
    return performance.now() - began;
  }
  for (let ran = 1; Atomics.load(ended, 0) === 0; ran = hold("SIGCONT", 1)) hold("SIGSTOP", ran * (factor - 1));
}

if (!isMainThread) interrupt(workerData);
