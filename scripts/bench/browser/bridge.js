// Lets the benchmarks, which are in Go, call into Chromium. Each line of input is a JSON list of a function's name and
// its arguments, and gets one line of output. The argument is a folder of files for the page to fetch.
import { createReadStream, existsSync } from "node:fs";
import { join, normalize } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { launchOptions } from "../../../web/test/chromium.js";
import { listen } from "../../../web/test/server.js";
import { slowDown } from "./slowdown.js";

/** @typedef {import("playwright-core").Page} Page */

const scratch = process.argv[2];
const options = launchOptions();
const host = await listen({
  root: process.cwd(),
  files: { "/index.html": "<!doctype html><title>Benchmarks</title>" },
  // Isolation gives the page a fine clock.
  headers: { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" },
  intercept(request, response) {
    if (!request.url?.startsWith("/scratch/")) return false;
    response.setHeader("cache-control", "no-store");
    createReadStream(join(scratch, normalize(request.url).slice("/scratch/".length))).pipe(response);
    return true;
  },
});

/** @type {import("playwright-core").Browser | undefined} */
let browser;
/** @type {Page | undefined} */
let sharedPage;

async function newPage() {
  browser ??= await chromium.launch(options);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: "en-GB" });
  await page.goto(host.origin);
  return page;
}

/**
 * Calls a function that a module of this folder exports, in a page.
 * @param {Page} page
 * @param {string} module
 * @param {string} name
 * @param {unknown[]} args
 * @returns {Promise<any>}
 */
function inPage(page, module, name, ...args) {
  const address = `/scripts/bench/browser/${module}.js`;
  return page.evaluate(async (sent) => (await import(sent.address))[sent.name](...sent.args), { address, name, args });
}

/**
 * A function that runs in the page which our engine and the peers share.
 * @param {string} module
 * @param {string} name
 * @param {string} [needs] a file that make writes
 */
function sharing(module, name, needs) {
  return async (/** @type {unknown[]} */ ...args) => {
    if (needs && !existsSync(needs)) throw new Error(`${needs} is missing; run the benchmarks through make`);
    sharedPage ??= await newPage();
    return inPage(sharedPage, module, name, ...args);
  };
}

/** The newest of our Workers in a page. @param {Page | undefined} page */
async function ourWorker(page) {
  for (const worker of page?.workers().toReversed() ?? []) {
    if (await worker.evaluate("'prodproc' in self").catch(() => false)) return worker;
  }
  throw new Error("the engine's Worker is gone");
}

const memory = "prodproc.memory.buffer.byteLength";
const watchForStalls = `{
  self.beat = performance.now();
  self.stall = 0;
  self.pulse = () => { stall = Math.max(stall, performance.now() - beat); beat = performance.now(); };
  self.pulsing ??= setInterval(pulse, 4);
}`;

/** @type {Record<string, (...args: any[]) => Promise<unknown>>} */
const functions = {
  startEngine: sharing("engine", "start", "build/engine/prodproc.wasm"),
  stopEngine: sharing("engine", "stop"),
  exchange: sharing("engine", "exchange"),
  chuffed: sharing("peers", "chuffed", "scripts/bench/peers/node_modules"),
  cpSat: sharing("peers", "cpSat", "scripts/bench/peers/node_modules/or-tools-wasm"),
  clingo: sharing("peers", "clingo", "scripts/bench/peers/node_modules"),

  /** Holds for a browser that has not started yet. @param {number} bytes */
  async capMemory(bytes) {
    options.args.push(`--js-flags=--wasm-max-mem-pages=${bytes / 65536}`);
  },

  async health() {
    const worker = await ourWorker(sharedPage);
    const found = await worker.evaluate(`self.pulse?.(), { memory: ${memory}, stall: self.stall }`);
    await worker.evaluate(watchForStalls);
    return found;
  },

  /**
   * @param {string} model
   * @param {unknown[]} steps
   * @param {number} factor
   */
  async clickThrough(model, steps, factor) {
    const page = await newPage();
    await inPage(page, "clicks", "open", model);
    const worker = await ourWorker(page);
    const slowed = await slowDown(page, worker, factor);
    const times = await inPage(page, "clicks", "walk", steps).finally(slowed.end);
    const result = { ...times, slowdown: slowed.measured, memory: await worker.evaluate(memory) };
    await page.context().close();
    return result;
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...args] = JSON.parse(line);
  const response = await functions[name](...args).then(
    (result) => ({ result }),
    (error) => ({ error: String(error) }),
  );
  console.log(JSON.stringify(response));
}
await browser?.close();
host.close();
