// The studio is for everyone, its drawings can be read, and a model's text stays text in it.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import axe from "axe-core";
import { repository, shared } from "./harness.js";
import { openStudio, shed } from "./studio.js";

async function violations(page) {
  await page.evaluate(axe.source);
  const results = await page.evaluate(() =>
    window.axe.run(
      { exclude: ["prodproc-configurator"] },
      { resultTypes: ["violations"], rules: { "target-size": { enabled: true } } },
    ),
  );
  return results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 1440],
  ["light", 390],
]) {
  test(`axe finds no violation in ${colorScheme} at ${width} px`, async () => {
    const model = shed.replace("Width >= 3", "Width >= 4");
    const studio = await openStudio({ model, colorScheme, viewport: { width, height: 900 } });
    const clean = async () => assert.deepEqual(await violations(studio.page), []);
    await studio.verdict();
    await studio.box("Shed").getByText("Wood").click();
    await clean();
    await studio.tab("Process");
    await studio.select("Glaze");
    await studio.button("Publish").click();
    await clean();
    await studio.page.keyboard.press("Escape");
    await studio.button("Add rule from a spreadsheet").click();
    await studio.fill(studio.dialog, { "Paste the cells": "a,b\n1,2" });
    await studio.dialog.getByRole("table").waitFor();
    await clean();
    await studio.button("Cancel").click();
    await studio.button("Process", studio.form).click();
    await studio.button("Add calendar").click();
    await studio.form.getByLabel("Holidays").waitFor();
    await clean();
    await studio.tab("Product");
    await studio.add("Add grid", { Name: "Sash" });
    await clean();
    await studio.tab("Instances");
    await studio.button("Generate instances").click();
    await studio.button("Try 1").waitFor();
    await clean();
    assert.ok(await studio.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
}

test("markup in names, labels, values and messages is shown as text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const model = shed
    .replace('"shed"', `"${markup}", "label": "${markup}"`)
    .replace('"Pine"', `"${markup}"`)
    .replace('"Oil": {', `"${markup}": {"label": "<b>${markup}", `)
    .replace("before Oil", `before \`${markup}\``)
    .replace('["card', `[{"rule": "Wood = 'Oak'", "message": "${markup}"}, "card`);
  const studio = await openStudio({ model });
  assert.ok((await studio.verdict()).includes(markup));
  await studio.tab("Process");
  await studio.select(markup);
  await studio.button("Delete activity").click();
  await studio.submit({}, "Delete");
  await studio.page.getByText(`Deleted ${markup}`).waitFor();
  assert.equal(await studio.page.locator("img").count(), 0);
  assert.deepEqual([studio.host.requests.includes("/x"), studio.page.problems], [false, []]);
});

/** Lists the boxes and labels that overlap, or whose name does not fit. */
function flaws() {
  const shapes = [...document.querySelectorAll(".face, .arrow-label")].map((shape) => [
    shape.textContent,
    shape.getBoundingClientRect(),
  ]);
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const cut = [...document.querySelectorAll(".head b, .word")].filter((name) => name.scrollWidth > name.clientWidth);
  return [
    ...shapes.flatMap(([text, a], index) =>
      shapes
        .slice(0, index)
        .filter(([, b]) => overlap(a, b))
        .map(([other]) => `${text} on ${other}`),
    ),
    ...cut.map((name) => `${name.textContent} is cut`),
  ];
}

for (const file of [join(repository, "models/building.json"), join(shared, "data/case-study/building.json")]) {
  const skip = !existsSync(file) && "the shared folder is absent; set PRODPROC_SHARED";
  test(`nothing overlaps in the drawings of ${file.split(/[\\/]/).slice(-2).join("/")}`, { skip }, async () => {
    const studio = await openStudio({ model: readFileSync(file, "utf8") });
    assert.deepEqual(await studio.page.evaluate(flaws), []);
    await studio.tab("Process");
    await studio.page.locator(".arrow-label").nth(20).waitFor();
    assert.deepEqual(await studio.page.evaluate(flaws), []);
  });
}
