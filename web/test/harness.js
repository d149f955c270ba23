// What the browser tests share: one build, one Chromium for each file, and loopback servers.
// Run one file with `node --test web/test/NAME.test.js`; it brings the build up to date first.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { launch } from "./chromium.js";
import { listen } from "./server.js";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const shared = resolve(repository, process.env.PRODPROC_SHARED ?? "../shared");

/** One with WebGL and one without, each started when it is first needed. */
const browsers = new Map();
let built;
after(() => Promise.all([...browsers.values()].map(async (browser) => (await browser).close())));

/** Runs a command to its end, in the repository unless told otherwise, and returns its output. */
export function run(command, args, options) {
  return execFileSync(command, args, { cwd: repository, encoding: "utf8", stdio: "pipe", ...options });
}

/** The folder of the built site. `make test` builds it once, whole, and names it in PRODPROC_SITE. */
export function site({ studio = false } = {}) {
  if (process.env.PRODPROC_SITE) return resolve(repository, process.env.PRODPROC_SITE);
  if (!built || (studio && !built.studio)) {
    run("go", ["run", "./scripts/build", "-out", "build/site", `-studio=${studio}`]);
    built = { studio };
  }
  return join(repository, "build/site");
}

/** A folder that is removed when the test ends. */
export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "prodproc-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A server that stops when the test ends; see `listen`. It serves the built site unless given another root. */
export async function serve(t, hosting = {}) {
  const host = await listen({ ...hosting, root: "root" in hosting ? hosting.root : site() });
  t.after(host.close);
  return host;
}

/**
 * A page in a context of its own, made with Playwright's options and `webgl`. `page.problems` collects uncaught errors and
 * errors on the console, violations of a Content Security Policy among them.
 */
export async function newPage(t, { webgl = false, ...options } = {}) {
  if (!browsers.has(webgl)) browsers.set(webgl, launch({ webgl }));
  const browser = await browsers.get(webgl);
  const context = await browser.newContext({ locale: "en-GB", serviceWorkers: "block", ...options });
  // Closing may never end while a page navigates. The context then goes with the browser.
  t.after(() => Promise.race([context.close().catch(() => {}), delay(10_000, null, { ref: false })]));
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(String(error)));
  page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
  return page;
}

/** A whole HTML page around some markup. */
export function documentWith(body, head = "") {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Shop</title>
    <meta name="viewport" content="width=device-width, initial-scale=1">${head}</head><body><main>${body}</main></body></html>`;
}

/** Waits for every configurator on the page. */
export function ready(page) {
  return page.evaluate(async () => {
    await customElements.whenDefined("prodproc-configurator");
    await Promise.all([...document.querySelectorAll("prodproc-configurator")].map((element) => element.ready));
  });
}

/** Sends a message to the page's first configurator, and returns the final reply. */
export function request(page, message) {
  return page.evaluate(async (sent) => {
    await customElements.whenDefined("prodproc-configurator");
    return document.querySelector("prodproc-configurator").request(sent);
  }, message);
}

/**
 * A page with one configurator that is ready. The model is a path in the site ("models/building.json"), an object or
 * the bytes of a file; attributes is markup such as `lang="de" share`; the other options are those of `newPage`.
 */
export async function openConfigurator(t, { model = "models/building.json", attributes = "", ...options } = {}) {
  const address = typeof model === "string" ? model : "model.json";
  const files = {
    "/model.json": model instanceof Uint8Array ? model : JSON.stringify(model),
    "/shop.html": documentWith(
      `<prodproc-configurator model="${address}" ${attributes}></prodproc-configurator>`,
      `<script src="prodproc.js" defer></script>`,
    ),
  };
  const host = await serve(t, { files });
  const page = await newPage(t, options);
  await page.goto(`${host.origin}/shop.html`);
  await ready(page);
  return page;
}
