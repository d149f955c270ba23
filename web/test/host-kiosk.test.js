import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { newPage, ready, run, scratch } from "./harness.js";
import { bench, instances, lengthField, pixel, tower, until, untilProposed } from "./host.js";

function buildKiosk(t, model, ...flags) {
  const folder = scratch(t);
  writeFileSync(join(folder, "my model.json"), model);
  writeFileSync(join(folder, "red paint.png"), pixel);
  run("go", ["run", "./scripts/build", "-out", folder, "-kiosk", join(folder, "my model.json"), ...flags]);
  return pathToFileURL(join(folder, "kiosk.html")).href;
}

test("a kiosk file", async (t) => {
  const address = buildKiosk(t, JSON.stringify(bench), "-idle", "60", "-language", "de");

  await t.test("shows its model before any script runs", async (t) => {
    const page = await newPage(t, { javaScriptEnabled: false });
    await page.goto(address);
    assert.equal(await lengthField(page).inputValue(), "120");
    assert.equal(await page.title(), "Garden bench");
  });

  await t.test("works from a file with no request, and has large targets", async (t) => {
    const page = await newPage(t, { offline: true, hasTouch: true });
    const requests = [];
    page.context().on("request", (made) => made.url().startsWith("blob:") || requests.push(made.url()));
    await page.goto(address);
    await ready(page);
    await page.getByRole("radio", { name: "Oak" }).tap();
    await untilProposed(page, "total.price", 420);
    const small = await page
      .locator("button:visible, input[type=text]:visible, summary:visible")
      .evaluateAll((all) =>
        all.filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44).map((each) => each.outerHTML),
      );
    assert.deepEqual(small, []);
    assert.deepEqual(requests, [address]);
    assert.deepEqual(page.problems, []);
  });

  await t.test("warns an idle customer, stays for one who answers, and starts over for the next", async (t) => {
    const page = await newPage(t);
    await page.clock.install();
    await page.goto(address);
    await ready(page);
    const warning = page.getByRole("alertdialog");
    await page.clock.fastForward(50_000);
    assert.equal(await warning.count(), 0, "nobody has touched it");

    await lengthField(page).fill("200");
    await lengthField(page).press("Enter");
    await untilProposed(page, "Length", 200);
    await page.clock.fastForward(41_000);
    assert.match(await warning.innerText(), /Sind Sie noch da\?[\s\S]*in \d+ s/);
    await warning.getByRole("button").click();
    await warning.waitFor({ state: "detached" });
    await page.clock.runFor(25_000);
    assert.equal((await instances(page))[0].Length, 200);

    await page.clock.runFor(36_000);
    await untilProposed(page, "Length", 120);
    await warning.waitFor({ state: "detached" });
    const { state } = await page.locator("prodproc-configurator").evaluate((each) => each.request({ op: "state" }));
    assert.ok(!state.can_undo, "the next customer cannot undo into the last one's choices");
  });
});

test("a kiosk file carries the model's images, the 3D view and the shipped languages", async (t) => {
  const model = structuredClone(tower);
  const { Tower, Story } = model.product.nodes;
  Tower.variables.Paint = { values: [{ value: "Red", image: "red%20paint.png" }, "Blue"] };
  const page = await newPage(t, { offline: true, webgl: true, viewport: { width: 600, height: 900 } });
  await page.goto(buildKiosk(t, JSON.stringify(model), "-language", "fr"));
  await page.getByRole("application", { name: "Vue 3D de Tower" }).waitFor();
  await until(() =>
    page
      .locator("img")
      .first()
      .evaluate((image) => image.naturalWidth === 1),
  );
  assert.deepEqual(page.problems, []);

  Story.image = "missing.png";
  assert.throws(() => buildKiosk(t, JSON.stringify(model)), /the image "missing\.png"/);
});

test("a model's text cannot break out of a kiosk file", async (t) => {
  const markup = `</script></title></template><script>document.title="ran"</script><!-- <img src=x> @@frame@@ $& "`;
  const model = structuredClone(bench);
  model.label = markup;
  model.product.nodes.Bench.variables.Wood.values.push(markup);
  const page = await newPage(t);
  await page.goto(buildKiosk(t, Buffer.from(`\ufeff${JSON.stringify(model)}`, "utf16le")));
  await ready(page);
  assert.equal(await page.title(), markup);
  await page.getByRole("radio", { name: markup }).click();
  await untilProposed(page, "Wood", markup);
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(page.problems, []);
});

test("a faulty model makes no kiosk, and its faults are named", (t) => {
  const faulty = JSON.stringify(bench, null, 2).replace("Bench.Length", "Bench.Lenght");
  assert.throws(() => buildKiosk(t, faulty), /my model\.json[\s\S]*\d+:\d+: .*Lenght/);
});
