import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { launchOptions } from "./chromium.js";
import { newPage, ready, request, scratch, serve, site } from "./harness.js";
import { until } from "./host.js";

/** Hosts the site in a folder of its own. */
async function serveInFolder(t) {
  const root = scratch(t);
  cpSync(site(), join(root, "shop/tools"), { recursive: true });
  const host = await serve(t, { root });
  return { host, address: `${host.origin}/shop/tools/` };
}

const controlled = (page) => until(() => page.evaluate(() => navigator.serviceWorker.controller !== null));
const shown = (page) => page.locator("prodproc-configurator #app").innerText();

test("the catalogue shows the building, styled, before the WebAssembly arrives, and keeps an early click", async (t) => {
  let deliver;
  const delivered = new Promise((resolve) => {
    deliver = resolve;
  });
  const host = await serve(t, {
    intercept: ({ url }) => url.endsWith(".wasm") && delivered,
    headers: { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" },
  });
  const page = await newPage(t);
  await page.goto(host.origin);
  await page.locator("[data-activity]").first().waitFor({ state: "attached" });
  assert.equal(await page.locator("[part=placeholder]").count(), 0);
  await page.getByRole("radio", { name: "Office building" }).click();
  deliver();
  await until(() =>
    page.evaluate(() => document.querySelector("[model]").result?.instance.BuildingType === "Office building"),
  );
  assert.deepEqual(page.problems, []);
});

test("the site is installable from any folder", async (t) => {
  const { address } = await serveInFolder(t);
  // Chromium installs nothing from the private windows that the other tests use.
  const context = await chromium.launchPersistentContext("", launchOptions());
  t.after(() => context.close());
  const page = await context.newPage();
  await page.goto(address);
  const session = await context.newCDPSession(page);
  assert.deepEqual((await session.send("Page.getInstallabilityErrors")).installabilityErrors, []);
});

test("after one visit the models work offline, in both languages", async (t) => {
  const { host, address } = await serveInFolder(t);
  const page = await newPage(t, { serviceWorkers: "allow" });
  await page.goto(address);
  await controlled(page);
  host.close();
  await page.getByRole("button", { name: "Deutsch" }).click();
  for (const [name, model] of [
    ["Fahrrad", "bicycle"],
    ["Küche", "kitchen"],
    ["Gebäude", "building"],
  ]) {
    await page.getByRole("link", { name }).click();
    await page.locator(`[aria-current][data-model="models/${model}.json"]`).waitFor();
    assert.equal((await request(page, { op: "save" })).saved.model, model);
  }
  assert.deepEqual(page.problems, []);
});

test("the busy builder promises a later date, takes an order, and prints without the navigation", async (t) => {
  const host = await serve(t);
  const page = await newPage(t);
  await page.clock.setFixedTime(new Date("2027-01-11T12:00:00Z"));
  const results = [];
  for (const name of ["index", "busy"]) {
    await page.goto(`${host.origin}/${name}.html`);
    await ready(page);
    await request(page, { op: "state" }); // Until then a better plan may yet take the place of the first.
    results.push(await page.locator("[model]").evaluate(({ result }) => result));
  }
  assert.ok(results[0].finish_date < results[1].finish_date);

  await page.locator("[data-action=submit]").first().click();
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByText("Download the order").click()]);
  const order = JSON.parse(readFileSync(await file.path(), "utf8"));
  assert.deepEqual(order, await page.locator("[model]").evaluate(({ result }) => result.order));
  assert.ok((await page.getByRole("dialog").innerText()).includes(order.amount.toLocaleString("en")));

  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("body > :not(main):visible, main > dialog:visible").count(), 0);
  assert.deepEqual(page.problems, []);
});

/** The files by which a release with a renamed building differs, its service worker last. */
function nextRelease() {
  const read = (name) => readFileSync(join(site(), name), "utf8");
  const digest = (text) => createHash("sha256").update(text).digest("base64");
  const files = {};
  let worker = read("service-worker.js").replace(/(?<![\w.+/])[0-9a-f]{12}(?![\w.+/])/g, "0123456789ab");
  for (const [name, before, after] of [
    ["index.html", "<title>", "<title>Next "],
    ["models/building.json", /"en": "Office building"|"Office building"(?=\s*,\s*"de")/, `"en": "Next office"`],
  ]) {
    files[`/${name}`] = read(name).replace(before, after);
    assert.notEqual(files[`/${name}`], read(name));
    worker = worker.replace(digest(read(name)), digest(files[`/${name}`]));
  }
  return { ...files, "/service-worker.js": worker };
}

test("a new release is taken whole or not at all", async (t) => {
  const host = await serve(t);
  const page = await newPage(t, { serviceWorkers: "allow" });
  await page.goto(host.origin);
  await controlled(page);
  await request(page, { op: "choose", path: "Width", value: 21, refine: false });
  const update = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      return new Promise((resolve) => installing.addEventListener("statechange", () => resolve(installing.state)));
    });

  const { "/models/building.json": model, ...half } = nextRelease();
  host.files = half;
  assert.equal(await update(), "redundant");
  await page.reload();
  await ready(page);
  assert.doesNotMatch((await page.title()) + (await shown(page)), /Next/);

  host.files = { ...half, "/models/building.json": model };
  await page.evaluate(() => void navigator.serviceWorker.ready.then((registration) => registration.update()));
  await until(async () => (await page.title().catch(() => "")).startsWith("Next")); // It reloads itself.
  await ready(page);
  assert.match(await shown(page), /Next office/);
  assert.deepEqual((await request(page, { op: "save" })).saved.choices, [{ path: "Width", value: 21 }]);
});
