// Times the page under real pointer and key events, beside another build of the site in the same run. Both show the
// building of the first release, without WebGL, and take turns at each step so that they share the machine's noise.
//
//	node scripts/paint.js OTHER_SITE [SITE] [ROUNDS]
//
// A step is timed from its event to the end of the first frame that has a new price. Long tasks are counted on the
// main thread, which DevTools slows, from the event until the page has settled. "Revised" counts the steps whose first
// price was not their last. Numbers that are typed have their own lines, since no preview can foresee them.
// The last trial slows the Worker too, by stopping the whole process now and then.
import { readFileSync } from "node:fs";
import { launch } from "../web/test/chromium.js";
import { listen } from "../web/test/server.js";
import { slowDown } from "./bench/browser/slowdown.js";

/** @typedef {import("playwright-core").Page} Page */

const [other, own = "build/site", rounds = "4"] = process.argv.slice(2);
const restMilliseconds = 500;

const files = {
  "/model.json": readFileSync(new URL("../models/testdata/version1.building.json", import.meta.url)),
  "/paint.html": `<!doctype html><html lang="en"><meta charset="utf-8"><body style="margin: 0">
    <script src="prodproc.js"></script><prodproc-configurator model="model.json"></prodproc-configurator>`,
};

/** @typedef {{selector: string, key?: string, text?: string}} Step A click on a control, or a key pressed in it. */

/** @type {(path: string, value: string) => Step} */
const click = (path, value) => ({ selector: `[data-path="${path}"] input[value="${value}"]` });
/** @type {(path: string, key: string) => Step} */
const press = (path, key) => ({ selector: `[data-field="${path}"] input[type=range]`, key });
/** @type {(path: string, text: string) => Step} */
const type = (path, text) => ({ selector: `input[data-path="${path}"]`, key: "Enter", text });

/** Each changes the price, and the last leaves the building as the first can change it again. */
const steps = [
  click("BuildingType", "Office building"),
  click("StoryNum", "2"),
  press("Width", "ArrowRight"),
  click("StoryNum", "3"),
  press("Length", "ArrowRight"),
  click("StoryNum", "1"),
  click("BuildingType", "Warehouse"),
  press("Width", "ArrowLeft"),
];
const typing = [type("Width", "30"), type("Length", "50"), type("Width", "20"), type("Length", "36")];
const trials = [
  { name: "choosing", rate: 1, steps },
  { name: "typing", rate: 1, steps: typing },
  { name: "slowed by 4", rate: 4, steps },
  { name: "all threads", rate: 1, processRate: 4, steps },
];

/** Runs in the page. */
async function instrument() {
  const element = document.getElementsByTagName("prodproc-configurator")[0];
  const root = /** @type {ShadowRoot} */ (element.shadowRoot);
  await element.ready;
  const price = () => root.querySelector("[part~=price]")?.textContent;
  let began = 0;
  const probe = {
    longTasks: 0,
    painted: Promise.resolve(0),
    first: price(),
    revised: () => price() !== probe.first,
    arm() {
      const before = price();
      probe.painted = new Promise((resolve) => {
        const changes = new MutationObserver(() => {
          if (price() === before) return;
          changes.disconnect();
          probe.first = price();
          // A message that is posted in an animation frame arrives once that frame is painted.
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now() - began);
          requestAnimationFrame(() => port2.postMessage(null));
        });
        changes.observe(root, { subtree: true, childList: true, characterData: true });
      });
    },
  };
  for (const type of ["pointerup", "keydown"]) addEventListener(type, ({ timeStamp }) => (began = timeStamp), true);
  new PerformanceObserver((list) => (probe.longTasks += list.getEntries().length)).observe({ type: "longtask" });
  Object.assign(self, { probe });
}

/**
 * @param {Page} page
 * @param {Step} step
 * @returns {Promise<{milliseconds: number, longTasks: number, revised: boolean}>}
 */
async function take(page, { selector, key, text }) {
  const control = page.locator(selector);
  await (key ? control.focus() : control.hover());
  if (text) await control.fill(text);
  await page.waitForTimeout(restMilliseconds / 2);
  const before = await page.evaluate("probe.arm(), probe.longTasks");
  if (key) await page.keyboard.press(key);
  else await page.mouse.down().then(() => page.mouse.up());
  const milliseconds = await page.evaluate("probe.painted");
  await page.evaluate(`document.querySelector("prodproc-configurator").request({ op: "save" }).then(() => {})`);
  await page.waitForTimeout(restMilliseconds);
  const longTasks = Number(await page.evaluate("probe.longTasks")) - Number(before);
  return { milliseconds, longTasks, revised: await page.evaluate("probe.revised()") };
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} origin
 */
async function open(browser, origin) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${origin}/paint.html`);
  await page.evaluate(instrument);
  for (const step of steps) await take(page, step); // The browser compiles the engine meanwhile.
  return page;
}

/**
 * DevTools slows a thread by spinning in it, which takes most of a core even while the page is idle. So a page is slowed
 * for its own turn alone, or it would starve the other's.
 * @param {Page} page
 * @param {Step} step
 * @param {number} rate
 */
async function takeSlowed(page, step, rate) {
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setCPUThrottlingRate", { rate });
  const taken = await take(page, step);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  await session.detach();
  return taken;
}

/** @param {Awaited<ReturnType<typeof take>>[]} taken */
function summary(taken) {
  const times = taken.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  const longTasks = taken.reduce((sum, each) => sum + each.longTasks, 0);
  const revised = taken.filter((each) => each.revised).length;
  return [times[times.length >> 1], times[Math.floor(0.95 * (times.length - 1))], longTasks, revised];
}

/** @param {(string | number)[]} cells */
function print(...cells) {
  console.log(
    cells.map((cell) => String(typeof cell === "number" ? Math.round(cell * 100) / 100 : cell).padStart(14)).join(""),
  );
}

if (!other) throw new Error("Name the folder of the site to compare with.");
const hosts = await Promise.all([other, own].map((root) => listen({ root, files })));
const browser = await launch();
try {
  print("trial", "site", "median ms", "95th ms", "tasks > 50 ms", "revised");
  for (const { name, rate, processRate = 1, steps } of trials) {
    const pages = await Promise.all(hosts.map(({ origin }) => open(browser, origin)));
    /** @type {Awaited<ReturnType<typeof take>>[][]} */
    const taken = [[], []];
    const slowed = await slowDown(pages[1], pages[1].workers()[0], processRate);
    for (const step of Array.from({ length: Number(rounds) }, () => steps).flat()) {
      for (const [index, page] of pages.entries()) taken[index].push(await takeSlowed(page, step, rate));
    }
    await slowed.end();
    const [theirs, ours] = taken.map(summary);
    print(name, "other", ...theirs);
    print(name, "this", ...ours);
    print(name, "this : other", ...ours.map((figure, i) => (theirs[i] ? figure / theirs[i] : "")));
    await Promise.all(pages.map((page) => page.close()));
  }
} finally {
  await browser.close();
  for (const host of hosts) host.close();
}
