import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openConfigurator, request, shared } from "./harness.js";
import { button, control, enter, field, openShed, option, says, stands } from "./views.js";

const finish = (page) => page.locator("[part=finish]");

test("a deadline takes an option away, says why, and is repaired in one step", async (t) => {
  const page = await openShed(t);
  await says(field(page, "total.time"), "Earliest: 9 Mar 2021");
  await control(page, "total.time").fill("2021-03-16");
  await says(field(page, "Stories").locator(".ruled-out"), "3");
  await option(page, "Stories", "3").click();
  const verdict = "Stories: 3 can’t be ready by 16 Mar 2021, the date you chose. The earliest is 19 Mar 2021.";
  await says(page.getByRole("dialog"), verdict);
  await says(page.locator("#announcer"), verdict);
  assert.equal(await option(page, "Stories", "1").isChecked(), true);
  await button(page, "Move the date to 19 Mar 2021").click();
  await stands(page, "Stories", "chosen");
  assert.equal(await control(page, "total.time").inputValue(), "2021-03-19");
  await button(page, "Undo").click();
  await stands(page, "Stories", "proposed");
  assert.equal(await control(page, "total.time").inputValue(), "2021-03-16");
});

test("a deadline is typed as a date, and keeps it when the start moves", async (t) => {
  const page = await openShed(t);
  await control(page, "total.time").focus();
  await page.keyboard.type("04042021");
  await page.keyboard.press("Enter");
  await says(page.locator(".chip"), "Deadline: 4 Apr 2021");
  await page.getByLabel("Work starts").fill("2021-03-22");
  await says(field(page, "Stories").locator(".ruled-out"), "3");
  assert.equal(await control(page, "total.time").inputValue(), "2021-04-04");
});

test("a budget that is too low offers the lowest that works", async (t) => {
  const page = await openShed(t, { attributes: `choices='{"Wood": "Oak"}'` });
  await enter(page, "total.price", "€ 2,000");
  await says(page.getByRole("dialog"), /can’t be met with “Wood: Oak”\. The lowest price is €2,300\.00/);
  await button(page, /Give up/).click();
  await stands(page, "total.price", "chosen");
  await says(field(page, "Wood").locator(".ruled-out"), "Oak");
});

test("cheapest, fastest, and a point of the frontier", async (t) => {
  const page = await openShed(t);
  await button(page, "Fastest").click();
  await says(page.locator("#outcome"), "nothing is faster");
  await says(finish(page), "9 Mar 2021");
  await button(page, "Cheapest").click();
  await says(page.locator("#outcome"), "nothing is cheaper");
  await says(page.locator(".further"), /€1,200\.66.*Width: 3\sm → 2\sm/);
  await says(page.locator("[part=price]"), "€1,600.99");
  await button(page, "Change the product").click();
  await says(page.locator("[part=price]"), "€1,200.66");
  await button(page, "Compare").click();
  await says(page.locator("#frontier"), "Each offer is the cheapest");
  assert.equal(await page.locator(".point").count(), 2);
  await page.locator(".point").first().click();
  await says(page.locator("[part=price]"), "€1,500.66");
  await says(page.locator(".offer[aria-pressed=true]"), "9 Mar 2021");
});

test("the chart folds, marks what decides the finish, gives details and draws resources", async (t) => {
  const page = await openShed(t);
  await request(page, { op: "choose", path: "process.Build.Frame.Crew", value: 1 });
  assert.deepEqual((await page.locator(".axis text").allTextContents()).slice(0, 2), ["1\u00a0Mar", "8\u00a0Mar"]);
  assert.equal(await page.locator('.critical[data-activity="process.Build.Roof"]').count(), 1);
  assert.equal(await page.locator('.critical[data-activity="process.Order"]').count(), 0);
  await says(page.locator('[data-resource="Joiners"]'), "peak 1 of 2");

  await page.locator('.bars[aria-label="Frame"]').hover();
  await says(page.getByRole("tooltip"), /1\sMar\s2021 to 11\sMar\s2021 · 8\sworking days.*Joiners: 1/);
  await page.keyboard.press("Escape");
  await page.getByRole("tooltip").waitFor({ state: "detached" });
  await page.locator('.bars[aria-label="Frame"]').press("Tab");
  await says(page.getByRole("tooltip"), "Roof");

  await page.locator(".lane .fold").click();
  await page.locator('.slice[data-activity="process.Build.Roof"]').waitFor();
  assert.equal(await page.locator(".lane.activity").count(), 2);
});

test("an activity's crew and start are pinned", async (t) => {
  const page = await openShed(t);
  await page.locator('.bars[aria-label="Frame"]').click();
  await option(page, "process.Build.Frame.Crew", "2").click();
  await control(page, "process.Build.Frame.start").fill("2021-03-08");
  await says(finish(page), "15 Mar 2021");
  await page.getByRole("img", { name: "Pinned" }).waitFor();
  await control(page, "total.time").fill("2021-03-15");
  await option(page, "process.Build.Frame.Crew", "1").and(page.locator(".ruled-out input")).waitFor();
});

test("dragging the time cursor winds the picture back", async (t) => {
  const page = await openShed(t);
  const slider = page.getByRole("slider", { name: "Time cursor" });
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  const standing = async () => (await page.locator('[data-part=""]').first().boundingBox()).height;
  const finished = await standing();
  await page.mouse.move(x + width - 8, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.2, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await says(page.locator(".when"), /[24]\sMar/);
  assert.ok((await standing()) < finished);
  await slider.press("End");
  await says(page.locator(".when"), "Finished");
  await button(page, "Watch it being built").click();
  await says(page.locator(".when"), "Mar");
});

const caseStudy = join(shared, "data/case-study/building.json");

test("the case study opens", { skip: !existsSync(caseStudy) && `${caseStudy} is absent` }, async (t) => {
  const page = await openConfigurator(t, { model: readFileSync(caseStudy) });
  await option(page, "BuildingType", "office_building").click();
  await stands(page, "BuildingType", "chosen");
  assert.ok((await page.locator("[data-activity]").count()) > 10);
  assert.deepEqual(page.problems, []);
});
