import assert from "node:assert/strict";
import { test } from "node:test";
import { ready, request } from "./harness.js";
import { bench, cors, element, instances, lengthField, openShop, until, untilProposed } from "./host.js";

const failure = (page) => page.locator("[part=error]").innerText();

async function retry(page) {
  await page.locator("[part=retry]").click();
  await ready(page);
  assert.equal((await instances(page))[0]["total.price"], 240);
  assert.equal(await page.locator("[part=error]").count(), 0);
}

test("a missing model is named, rejects ready, holds the form back, and can be retried", async (t) => {
  const { page, cdn } = await openShop(t, { body: `<form>${element()}</form>`, cdn: { files: {} } });
  assert.match(await failure(page), /bench\.json was not found[\s\S]*404/);
  await assert.rejects(ready(page), /bench\.json was not found/);
  assert.equal(await page.evaluate(() => document.forms[0].checkValidity()), false);
  assert.equal((await request(page, { id: 4, op: "state" })).ok, false);
  cdn.files["/bench.json"] = JSON.stringify(bench);
  await retry(page);
});

test("a CORS refusal is told from a dead server, in German too", async (t) => {
  const { page, cdn } = await openShop(t, { attributes: `lang="de"`, cdn: { headers: {} } });
  assert.match(await failure(page), /nicht gelesen werden \(CORS\)[\s\S]*Erneut versuchen/);
  cdn.headers = cors;
  cdn.intercept = ({ socket }) => Boolean(socket.destroy());
  await page.locator("[part=retry]").click();
  assert.match(await failure(page), /nicht erreichbar/);
  cdn.intercept = undefined;
  await retry(page);
});

test("a cut download is named, whether or not the server notices, and can be retried", async (t) => {
  let cut = (response, body) => response.write(body.subarray(0, 100_000), () => response.destroy());
  const intercept = ({ url }, response) => {
    if (!url.endsWith(".wasm") || !cut) return;
    const end = response.end.bind(response);
    response.end = (body) => cut(response, body, end);
  };
  const { page } = await openShop(t, { cdn: { intercept } });
  assert.match(await failure(page), /download of .*\.wasm was cut off/);
  cut = (_response, body, end) => end(body.subarray(0, 100_000));
  await page.locator("[part=retry]").click();
  assert.match(await failure(page), /\.wasm arrived incomplete/);
  cut = undefined;
  await retry(page);
});

for (const [blocked, policy, advice] of [
  ["Worker", "worker-src 'none'", /Worker was blocked.*blob: in worker-src/],
  ["compiler", "script-src CDN; worker-src blob:", /'wasm-unsafe-eval' in script-src/],
  ["download", "connect-src 'self'", /Policy blocks http.*connect-src/],
]) {
  test(`a policy that blocks the ${blocked} is named`, async (t) => {
    const { page } = await openShop(t, { policy });
    assert.match(await failure(page), advice);
  });
}

test("a faulty model shows its faults, and prodproc-error carries them", async (t) => {
  const files = { "/bench.json": JSON.stringify(bench).replace("Wood = 'Oak' ->", "Wood = 'Oka' ->") };
  const prepare = (page) =>
    page.addInitScript(() => addEventListener("prodproc-error", ({ detail }) => Object.assign(window, { detail })));
  const { page, cdn } = await openShop(t, { cdn: { files }, prepare });
  await page.getByText(/Oka/).first().waitFor();
  assert.equal(await page.evaluate(() => window.detail.code), "invalid_model");
  cdn.files["/bench.json"] = JSON.stringify(bench);
  await retry(page);
});

test("a missing or unreadable attribute is named, and mending it is enough", async (t) => {
  const { page, cdn } = await openShop(t, { body: `<prodproc-configurator></prodproc-configurator>` });
  const set = (attributes) =>
    page.locator("prodproc-configurator").evaluate((each, all) => {
      for (const [name, value] of Object.entries(all)) each.setAttribute(name, value);
    }, attributes);
  assert.match(await failure(page), /No model was given/);
  for (const choices of ["Length=200", `{"Length": [1]}`]) {
    await set({ model: `${cdn.origin}/bench.json`, choices });
    assert.match(await failure(page), /choices attribute cannot be read/);
  }
  await set({ choices: `{"Length": 200}` });
  await untilProposed(page, "Length", 200);
});

/** Ends the page's Worker with an uncaught error, as a fault in the engine would. */
async function crash(page) {
  const [worker] = page.workers();
  await worker.evaluate(() => setTimeout(() => reportError(new Error("a fault"))));
  await until(() => !page.workers().includes(worker));
}

test("an engine that dies restarts with the choices kept, and gives up visibly when it keeps dying", async (t) => {
  const { page } = await openShop(t);
  await request(page, { op: "choose", path: "Wood", value: "Oak" });
  for (let deaths = 0; deaths < 3; deaths++) {
    await crash(page);
    assert.deepEqual((await request(page, { op: "state" })).state.choices, [{ path: "Wood", value: "Oak" }]);
  }
  await crash(page);
  assert.match(await failure(page), /stopped several times/);
  await page.locator("[part=retry]").click();
  await untilProposed(page, "Wood", "Oak");
});

test("a Worker that vanishes without a word is replaced, and the entry that met it is not lost", async (t) => {
  const { page } = await openShop(t, { prepare: (opened) => opened.clock.install() });
  await request(page, { op: "choose", path: "Wood", value: "Oak" });
  await page.workers()[0].evaluate(() => setTimeout(() => self.close()));
  await until(() => page.workers().length === 0);
  await lengthField(page).fill("180");
  await lengthField(page).press("Enter");
  await page.clock.runFor(10_000);
  await untilProposed(page, "total.price", 630);
});
