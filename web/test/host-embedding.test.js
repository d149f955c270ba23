import assert from "node:assert/strict";
import { test } from "node:test";
import { ready, request } from "./harness.js";
import {
  bench,
  cors,
  documentedPolicy,
  element,
  instances,
  lengthField,
  openShop,
  script,
  until,
  untilProposed,
} from "./host.js";

test("two tags work from another origin, under the documented policy, and leave the host alone", async (t) => {
  assert.doesNotMatch(documentedPolicy, /'unsafe-/);
  const { page, cdn, shop } = await openShop(t, { policy: documentedPolicy, serviceWorkers: "allow" });
  await ready(page);
  await lengthField(page).fill("180");
  await lengthField(page).press("Enter");
  await untilProposed(page, "total.price", 360);
  await page.locator("[data-activity]").first().waitFor({ state: "attached" });

  const fetched = cdn.requests.map((path) => path.replace(/\.[0-9a-f]{12}\./, ".HASH.")).sort();
  assert.deepEqual(fetched, ["/bench.json", "/prodproc.HASH.wasm", "/prodproc.js", "/prodproc.worker.HASH.js"]);
  assert.equal(page.url(), `${shop.origin}/`);
  const traces = await page.evaluate(async () => [
    localStorage.length,
    sessionStorage.length,
    document.cookie.length,
    document.styleSheets.length + document.adoptedStyleSheets.length,
    (await navigator.serviceWorker.getRegistrations()).length,
    (await caches.keys()).length,
    (await indexedDB.databases()).length,
  ]);
  assert.deepEqual(traces, [0, 0, 0, 0, 0, 0, 0]);
  assert.deepEqual(page.problems, []);
});

test("WebAssembly with the wrong MIME type works, and so does the script as a module", async (t) => {
  const intercept = ({ url }, response) => url.endsWith(".wasm") && response.setHeader("content-type", "text/plain");
  const head = `<script type="module" src="CDN/prodproc.js"></script>`;
  const { page } = await openShop(t, { head, cdn: { intercept } });
  await ready(page);
  assert.equal((await instances(page))[0]["total.price"], 240);
  assert.deepEqual(page.problems, []);
});

test("a placeholder shows the progress of the download, and early requests wait", async (t) => {
  let finish;
  const { page } = await openShop(t, {
    cdn: {
      intercept({ url }, response) {
        if (!url.endsWith(".wasm")) return;
        const end = response.end.bind(response);
        response.end = (body) => {
          response.write(body.subarray(0, body.length / 2));
          finish = () => end(body.subarray(body.length / 2));
        };
      },
    },
  });
  const progress = page.locator("[part=placeholder] progress");
  await until(async () => Number(await progress.getAttribute("value")) > 0.45);
  assert.ok(Number(await progress.getAttribute("value")) <= 0.5);
  const early = request(page, { id: "early", op: "choose", path: "Wood", value: "Oak" });
  finish();
  const { id, state } = await early;
  assert.deepEqual([id, state.proposal["total.price"]], ["early", 420]);
  assert.equal(await progress.count(), 0);
});

test("the model may be inline or a property, and several share a page that has the script twice", async (t) => {
  const text = JSON.stringify(bench);
  const body = `${element(`choices='{"Length": 200}'`)}
    <prodproc-configurator><script type="application/json">// a comment\n${text}</script></prodproc-configurator>
    <prodproc-configurator id="set"></prodproc-configurator>
    <script>document.getElementById("set").model = ${text}</script>`;
  const { page, cdn } = await openShop(t, { body, head: script + script.replace(" defer", "") });
  await ready(page);
  await page.locator("#set").evaluate((set) => set.request({ op: "choose", path: "Length", value: 150 }));
  assert.deepEqual(
    (await instances(page)).map(({ Length }) => Length),
    [200, 120, 150],
  );
  assert.equal(cdn.requests.filter((path) => path.endsWith(".wasm")).length, 1);

  await page.locator("#set").evaluate(
    (set, changed) => {
      set.model = changed;
      return set.ready;
    },
    text.replace("else 2", "else 4"),
  );
  assert.equal((await instances(page))[2]["total.price"], 600, "a new text of the model keeps the choices");
  assert.deepEqual(page.problems, []);
});

test("models as people save them give the same result", async (t) => {
  const text = JSON.stringify(bench, null, 2);
  const saved = {
    "/mark.json": `\ufeff${text}`,
    "/crlf.json": `// A bench\r\n${text.replaceAll("\n", "\r\n").replace(/\r\n}$/, ",\r\n}")}`,
    "/little.json": Buffer.from(`\ufeff${text}`, "utf16le"),
    "/big.json": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  };
  const body = Object.keys(saved).map((path) => element(`choices='{"Wood": "Föhre"}'`).replace("/bench.json", path));
  const { page } = await openShop(t, { body: body.join(""), cdn: { files: saved } });
  await ready(page);
  assert.deepEqual(
    (await instances(page)).map(({ Wood }) => Wood),
    Array(4).fill("Föhre"),
  );
});

test("removing an element ends its Worker; moving it does not; putting it back keeps the choices", async (t) => {
  const { page } = await openShop(t);
  await request(page, { op: "choose", path: "Length", value: 160 });
  const [worker] = page.workers();
  const handle = await page.evaluateHandle(() => document.querySelector("prodproc-configurator"));
  await handle.evaluate((moved) => document.body.append(moved));
  await request(page, { op: "state" });
  assert.deepEqual(page.workers(), [worker]);

  await handle.evaluate((removed) => removed.remove());
  await until(() => page.workers().length === 0);
  await handle.evaluate((returned) => document.body.append(returned));
  await ready(page);
  assert.equal((await instances(page))[0].Length, 160);
});

test("a request keeps every digit, may load a model, and gets an error when it is malformed", async (t) => {
  const { page } = await openShop(t, { body: "<prodproc-configurator></prodproc-configurator>" });
  const model = `{"prodproc": 1, "name": "serial", "product": {"root": "A", "nodes": {"A": {"variables": {
    "Small": {"min": 0, "max": 1, "step": 0.1}, "Large": {"values": [1, 9007199254740993]}}}}}}`;
  assert.equal((await request(page, { op: "load", model })).ok, true);
  await ready(page);
  const written = await page.locator("prodproc-configurator").evaluate(async (each) => {
    await each.request({ op: "choose", path: "Small", value: 0.3 });
    return JSON.stringify(
      (await each.request({ op: "choose", path: "Large", value: 9007199254740993n })).state.choices,
    );
  });
  assert.equal(written, `[{"path":"Small","value":0.3},{"path":"Large","value":9007199254740993}]`);
  await page.locator("prodproc-configurator").evaluate(async (each) => {
    each.remove();
    await new Promise((resolve) => setTimeout(resolve));
    document.body.append(each);
  });
  assert.equal((await request(page, { op: "state" })).state.proposal.Small, 0.3, "a new Worker gets that model too");
  for (const message of ["{", null, { op: "dance" }, { op: "choose", path: 7 }]) {
    assert.equal((await request(page, message)).error.code, "bad_request");
  }
});

test("the host's styles stay out, but for custom properties and parts", async (t) => {
  const { page } = await openShop(t, { body: `<div style="width: 900px">${element()}</div>`, cdn: { headers: cors } });
  await request(page, { op: "state" });
  await page.emulateMedia({ reducedMotion: "reduce" });
  const hostile = `html { font-size: 40px } * { color: red !important; font: italic 30px/3 serif; letter-spacing: 4px;
    text-transform: uppercase; text-align: right; --text: red; --font: serif } button, input, div { padding-top: 30px }`;
  // Both are taken in one task, since the options' effects may arrive at any time.
  const [plain, styled] = await page.locator("prodproc-configurator").evaluate(({ shadowRoot }, css) => {
    const looks = () =>
      [...shadowRoot.querySelectorAll("#app *")].map((each) => {
        const { font, color, letterSpacing, textTransform, textAlign, width, height } = getComputedStyle(each);
        return [each.tagName, font, color, letterSpacing, textTransform, textAlign, width, height].join(" ");
      });
    const before = looks();
    document.head.append(Object.assign(document.createElement("style"), { textContent: css }));
    return [before, looks()];
  }, hostile);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).color), "rgb(255, 0, 0)");
  assert.deepEqual(styled, plain);

  await page.addStyleTag({ content: `prodproc-configurator { --prodproc-font: monospace }` });
  assert.match(await lengthField(page).evaluate((field) => getComputedStyle(field).fontFamily), /^monospace/);
  await page.addStyleTag({ content: `prodproc-configurator::part(options) { outline: 7px solid }` });
  const outline = await page.locator("[part~=options]").evaluate((part) => getComputedStyle(part).outlineWidth);
  assert.equal(outline, "7px");
});

test("it lays itself out by its own width, not the window's", async (t) => {
  const body = `<div style="width: 360px">${element()}</div>`;
  const { page } = await openShop(t, { body, viewport: { width: 1440, height: 900 } });
  await request(page, { op: "state" });
  const measure = () => page.locator("[part~=options]").evaluate((part) => [part.offsetWidth, part.offsetHeight]);
  const wide = await measure();
  await page.setViewportSize({ width: 400, height: 900 });
  assert.deepEqual(await measure(), wide);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 400));
});

test("controls that leave the page are freed", async (t) => {
  const { page } = await openShop(t);
  const session = await page.context().newCDPSession(page);
  const nodesAfterRounds = async (rounds) => {
    for (let round = 0; round < rounds; round++) {
      for (const panels of ["summary", "summary options"]) {
        await page
          .locator("prodproc-configurator")
          .evaluate((each, shown) => each.setAttribute("panels", shown), panels);
        await request(page, { op: "state" });
      }
    }
    await session.send("HeapProfiler.collectGarbage");
    return (await session.send("Memory.getDOMCounters")).nodes;
  };
  const before = await nodesAfterRounds(2);
  const after = await nodesAfterRounds(20);
  assert.ok(after < 1.5 * before, `${before} nodes have become ${after}`);
});
