import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { openConfigurator, request } from "./harness.js";
import { button, control, field, openShed, option, says, shed } from "./views.js";

async function violations(page) {
  await page.evaluate(axe.source);
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const results = await page.evaluate(
    (tags) => window.axe.run({ runOnly: tags, resultTypes: ["violations"] }),
    runOnly,
  );
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
}

const labels = ".label, .name, .words, .option, .button, .badge, .chip, .link, .lane-name, .totals dd";

/** In the page: the texts that are wider than their boxes. An option's input overlaps its border by a pixel. */
function cutOff(elements) {
  return elements.filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => each.textContent);
}

/** Brings up everything that is not there from the start. */
async function openEverything(page) {
  await request(page, { op: "choose", path: "Wood", value: "Oak" });
  await request(page, { op: "choose", path: "porch", value: 1 });
  await button(page, "Compare").click();
  await page.locator(".offer").nth(1).waitFor();
  await page.locator(".bars").nth(1).click();
  await control(page, "Paint").click();
  await page.locator(".list .ruled-out input").first().press("Space");
  await page.getByRole("dialog").waitFor();
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the ${colorScheme} theme`, async (t) => {
    const page = await openShed(t, { colorScheme, attributes: "share submit", reducedMotion: "reduce" });
    await openEverything(page);
    await button(page, "Share").click();
    await page.locator(".notice").waitFor();
    assert.deepEqual(await violations(page), []);
  });
}

for (const name of ["building", "bicycle", "shelving"]) {
  test(`the ${name} passes axe in both themes, and fits from 360 px to a kiosk`, async (t) => {
    const page = await openConfigurator(t, { model: `models/${name}.json`, attributes: 'lang="de" submit' });
    await page.locator(".status:not(.busy)").waitFor({ state: "attached" });
    for (const [width, colorScheme] of [[360, "dark"], [768], [1440, "light"], [2560]]) {
      await page.setViewportSize({ width, height: 900 });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      assert.deepEqual(await page.locator(labels).evaluateAll(cutOff), [], `at ${width} px`);
      if (!colorScheme) continue;
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      assert.deepEqual(await violations(page), []);
    }
  });
}

test("a customer's journey needs nothing that Safari 16.4 lacks", async (t) => {
  const page = await openShed(t, { attributes: "share submit" });
  await page.addInitScript(() => {
    const sets = "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom";
    const iterators = "map filter take drop flatMap reduce toArray forEach some every find";
    for (const [owner, names] of [
      [Map, "groupBy"],
      [Object, "groupBy"],
      [Promise, "withResolvers try"],
      [JSON, "rawJSON isRawJSON"],
      [URL, "canParse parse"],
      [AbortSignal, "any"],
      [Set.prototype, sets],
      [Iterator.prototype, iterators],
      [Intl.Locale.prototype, "getWeekInfo"],
      [Element.prototype, "checkVisibility moveBefore setHTMLUnsafe"],
      [self, "requestIdleCallback scheduler Iterator"],
    ]) {
      for (const name of names.split(" ")) Object.defineProperty(owner, name, { value: undefined });
    }
  });
  await page.reload();
  await openEverything(page);
  await button(page, "Share").click();
  await page.locator(".notice").waitFor();
  assert.equal(await page.evaluate(() => Map.groupBy), undefined);
  assert.deepEqual(page.problems, []);
});

test("nothing moves when motion is reduced", async (t) => {
  const page = await openShed(t, { reducedMotion: "reduce" });
  const moving = (elements) => elements.filter((each) => getComputedStyle(each).transitionDuration !== "0s").length;
  assert.equal(await page.locator("#app *").evaluateAll(moving), 0);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  assert.ok((await page.locator("#app *").evaluateAll(moving)) > 0);
});

test("markup in every label, message and value stays text", async (t) => {
  const markup = `"'></title></svg><img src=x onerror=alert(1)><u>{1}&amp;`;
  const model = shed();
  const { Shed, Porch } = model.product.nodes;
  const { Build } = model.process.activities;
  const named = [model, Shed, Porch, Shed.edges.porch, Build, Build.activities.Frame, model.process.resources.Joiners];
  for (const each of [...named, ...Object.values(Shed.variables), Shed.variables.Wood.values[1]]) {
    Object.assign(each, { label: markup, help: markup });
  }
  Shed.variables.Width.unit = markup;
  Shed.variables.Paint.values[0] = markup;
  Shed.variables[markup] = { type: "bool" };
  Shed.rules[0].message = markup;
  const page = await openShed(t, { model });
  await openEverything(page);
  await says(page.locator("#remark li"), markup);
  await page.locator("#remark .primary").click();
  await says(field(page, "Paint").locator(".select"), markup);
  assert.equal(await option(page, "Wood", "Pine").isChecked(), true);
  await button(page, "Print").click();
  await says(page.frameLocator("iframe").locator("h2"), markup);
  assert.equal(await page.locator("h2").textContent(), markup);
  assert.equal(await page.locator("img, u").count(), 0);
  assert.equal(await page.frameLocator("iframe").locator("img, u").count(), 0);
  assert.deepEqual(page.problems, []);
});
