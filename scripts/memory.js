// Makes 2,000 seeded choices and resets in a row in Chromium with the 3D view on, as a kiosk's customers would, and
// prints the memory on the way. It fails if the second half's median is over a tenth above the first's. Medians,
// because a sample may fall into the painting of a frame.
//
//	node scripts/memory.js SITE [MODEL] [STEPS]
import { readFileSync } from "node:fs";
import { launch } from "../web/test/chromium.js";
import { listen } from "../web/test/server.js";
import { countWebGL } from "../web/test/webgl.js";

const [root = "dist", model = "models/building.json", count = "2000"] = process.argv.slice(2);
const steps = Number(count);
const samples = 10;
const mostGrowth = 1.1;

/**
 * Runs in the page. Of ten steps, one is a reset and one leaves time to refine. Of a hundred, one is the start for a
 * new customer, which loads the model again. Returns the number of choices that were refused.
 * @param {{from: number, to: number}} span
 */
async function walk({ from, to }) {
  const element = document.getElementsByTagName("prodproc-configurator")[0];
  let seed = from + 1;
  /** @type {<T>(items: T[]) => T} */
  const pick = (items) => {
    seed = (seed * 48271) % 2147483647;
    return items[seed % items.length];
  };
  let refused = 0;
  let { state } = await element.request({ op: "state", refine: false });
  for (let step = from; step < to && state; step++) {
    if (step % 100 === 99) document.forms[0].reset();
    const [path, { values, ranges }] = pick(
      Object.entries(state.variables).filter(([path]) => !path.startsWith("total.")),
    );
    const value = pick(values ?? ranges?.flat() ?? []);
    const patience = step % 10 === 4 ? { time_limit_ms: 500 } : { time_limit_ms: 2000, refine: false };
    const reply = await element.request(
      step % 10 === 9 ? { op: "reset", ...patience } : { op: "choose", path, value, force: true, ...patience },
    );
    if (reply.error?.code === "internal") throw new Error(reply.error.message);
    if (!reply.ok) refused++;
    state = reply.state ?? state;
  }
  return refused;
}

/**
 * @param {import("playwright-core").Page} page
 * @param {import("playwright-core").CDPSession} session
 * @returns {Promise<Record<string, number>>}
 */
async function measure(page, session) {
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  const wasm = await page.workers()[0].evaluate(() => Reflect.get(self, "prodproc").memory.buffer.byteLength);
  const { objects, frames } = await page.evaluate(() => {
    const counts = Reflect.get(self, "webgl");
    const sinceLast = { ...counts };
    counts.frames = 0;
    return sinceLast;
  });
  if (frames === 0) throw new Error("The 3D view has not drawn since the last sample. The model needs shapes.");
  /** @param {number} bytes */
  const megabytes = (bytes) => Math.round(bytes / 1e5) / 10;
  return {
    "WASM MB": megabytes(wasm),
    "JS heap MB": megabytes(usedSize),
    "DOM nodes": nodes,
    listeners: jsEventListeners,
    "GPU objects": objects,
  };
}

/** @param {import("playwright-core").Page} page */
async function report(page) {
  const session = await page.context().newCDPSession(page);
  const rows = [];
  let refused = 0;
  for (let sample = 1; sample <= samples; sample++) {
    const [from, to] = [sample - 1, sample].map((end) => Math.round((end * steps) / samples));
    refused += await page.evaluate(walk, { from, to });
    rows.push(await measure(page, session));
    if (sample === 1) print("steps", Object.keys(rows[0]));
    print(to, Object.values(rows[sample - 1]));
  }
  const halves = [rows.slice(0, samples / 2), rows.slice(samples / 2)];
  const growth = Object.keys(rows[0]).map((column) => {
    const [first, second] = halves.map((half) => median(half.map((row) => row[column])));
    return second / first;
  });
  print(
    "2nd : 1st",
    growth.map((ratio) => ratio.toFixed(2)),
  );
  console.log(`${refused} choices were impossible, or undecided in time.`);
  if (growth.some((ratio) => ratio > mostGrowth)) throw new Error("Memory is not flat.");
}

/** @param {number[]} values */
function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * @param {string | number} label
 * @param {(string | number)[]} cells
 */
function print(label, cells) {
  console.log([label, ...cells].map((cell) => String(cell).padStart(12)).join(""));
}

const files = {
  "/model.json": readFileSync(model),
  "/memory.html": `<!doctype html><script src="prodproc.js"></script>
    <form><prodproc-configurator model="model.json" kiosk idle="0"></prodproc-configurator></form>`,
};
const browser = await launch({ webgl: true });
const host = await listen({ root, files });
try {
  // Software WebGL costs by the pixel, and by the frame of a gliding camera.
  const page = await browser.newPage({ viewport: { width: 320, height: 480 }, reducedMotion: "reduce" });
  await page.addInitScript(countWebGL);
  await page.goto(`${host.origin}/memory.html`);
  await report(page);
} finally {
  host.close();
  await browser.close();
}
