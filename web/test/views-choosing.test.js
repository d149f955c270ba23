import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openConfigurator, repository, request } from "./harness.js";
import { button, control, enter, field, focused, openShed, option, says, settled, stands } from "./views.js";

test("a warehouse becomes a three-story office", async (t) => {
  const model = readFileSync(join(repository, "models/testdata/version1.building.json"));
  const page = await openConfigurator(t, { model, viewport: { width: 1440, height: 900 } });
  const picture = await page.locator(".picture").innerHTML();
  await option(page, "BuildingType", "Office building").click();
  await option(page, "StoryNum", "3").click();
  await control(page, "first_story.upper_story.upper_story.Height").waitFor();
  assert.equal(await page.locator('[data-path$=".Height"]').count(), 3);
  await request(page, { op: "state", refine: false }); // By its reply, every panel has caught up.
  const bars = await page.locator("[data-activity]").evaluateAll((all) => all.map((bar) => bar.dataset.activity));
  assert.equal(bars.filter((path) => /^process\.Finishing\[.*\]$/.test(path)).length, 3);
  assert.notEqual(await page.locator(".picture").innerHTML(), picture);

  await request(page, { op: "undo" });
  await request(page, { op: "choose", path: "StoryNum", value: 2, refine: false });
  assert.equal(await page.locator('[data-path$=".Height"]').count(), 2, "the view follows requests");
  assert.deepEqual(page.problems, []);
});

test("chosen, forced and proposed values are told apart, cleared, undone and redone", async (t) => {
  const page = await openShed(t);
  await stands(page, "Wood", "proposed");
  await option(page, "Wood", "Oak").click();
  await stands(page, "Wood", "chosen");
  await stands(page, "Paint", "forced");
  await says(page.locator("#announcer"), "Changed to fit: Paint: Brown");
  await button(field(page, "Paint"), /why/).click();
  await says(page.getByRole("dialog"), /follows from “Wood: Oak”.*Oak is only oiled/);
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });

  await button(field(page, "Wood"), /clear/).click();
  await stands(page, "Wood", "proposed");
  assert.equal((await focused(page)).path, "Wood", "the focus stays in the field");
  await button(page, "Undo").click();
  await stands(page, "Wood", "chosen");
  await button(page, "Redo").click();
  await stands(page, "Wood", "proposed");
});

test("numbers are taken as people type them, or refused with what is expected", async (t) => {
  const page = await openShed(t);
  for (const [typed, meant] of [
    ["2,5", "2.5"],
    [" 12 m", "12"],
  ]) {
    await enter(page, "Width", typed);
    await says(page.locator(".chip"), `Width: ${meant} m`);
    assert.equal(await control(page, "Width").inputValue(), meant);
  }
  for (const typed of ["300 cm", "2.7", "13"]) {
    await enter(page, "Width", typed);
    await says(page.locator(".fault"), "Enter a number from 2 to 12 m, in steps of 0.5.");
    assert.equal(await control(page, "Width").inputValue(), "12");
    await page.keyboard.press("Escape");
    await page.locator(".fault").waitFor({ state: "detached" });
  }
  await field(page, "Width").getByRole("slider").press("ArrowLeft");
  await says(page.locator(".chip"), "Width: 11.5 m");
});

test("a slider shows what is ruled out, and offers the nearest value", async (t) => {
  const page = await openShed(t);
  await option(page, "Wood", "Oak").click();
  await says(field(page, "Width"), "2 to 8 m possible");
  assert.equal(Math.floor(parseFloat(await field(page, "Width").locator(".possible").getAttribute("x2"))), 60);
  await enter(page, "Width", "11");
  await says(page.getByRole("dialog"), "Oak beams span 8 m.");
  await button(page, "Take 8 m instead").click();
  await says(page.locator(".chip"), "Width: 8 m");
});

test("a long list is searched, by keyboard alone", async (t) => {
  const page = await openShed(t);
  await control(page, "Paint").press("Enter");
  await page.getByRole("searchbox").waitFor();
  await page.keyboard.type("gr");
  await page.locator('input[value="Amber"]').waitFor({ state: "detached" });
  assert.deepEqual(await field(page, "Paint").locator(".option .name").allTextContents(), ["Green", "Grey"]);
  await page.keyboard.press("Enter");
  await stands(page, "Paint", "chosen");
  await page.getByRole("searchbox").waitFor({ state: "detached" });
  assert.equal((await focused(page)).text, "Green");
});

test("parts come and go by touch, and removing one asks about its choices", async (t) => {
  const page = await openShed(t, { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
  await button(page, "Next: Windows").tap();
  await button(page, "More: Windows").tap();
  await control(page, "window[1].Opens").waitFor();
  await button(page, "More: Windows").evaluate((more) => [more.click(), more.click()]);
  await control(page, "window[3].Opens").waitFor({ state: "attached" });
  await button(page, "Next: Porch").tap();
  await control(page, "porch").tap();
  await control(page, "porch.Rail").tap();
  await stands(page, "porch.Rail", "chosen");
  await control(page, "porch").tap();
  await says(page.getByRole("dialog"), "removes a part in which you chose");
  assert.equal(await control(page, "porch").isChecked(), true);
  await button(page, "Remove anyway").tap();
  await control(page, "porch.Rail").waitFor({ state: "detached" });
});

test("focus, caret, unsent text and scroll survive an update", async (t) => {
  const page = await openShed(t, { viewport: { width: 1440, height: 420 } });
  await control(page, "Width").fill("10,");
  await page.keyboard.press("ArrowLeft");
  const scroll = () => page.locator("#tree").evaluate((tree) => [tree.scrollTop, scrollY]);
  await page.locator("#tree").evaluate((tree) => tree.scrollTo(0, 40));
  const before = await scroll();
  await request(page, { op: "choose", path: "Stories", value: 2 });
  await request(page, { op: "choose", path: "Width", value: 4 });
  assert.deepEqual(await focused(page), { path: "Width", text: "", value: "10,", caret: 2 });
  assert.deepEqual(await scroll(), before);
});

test("thousands of variables are paged and found", async (t) => {
  const names = Array.from({ length: 3000 }, (_, i) => [`Option${i}`, { type: "bool" }]);
  const model = { prodproc: 1, product: { root: "Car", nodes: { Car: { variables: Object.fromEntries(names) } } } };
  const page = await openConfigurator(t, { model });
  assert.equal(await page.locator("[data-path]").count(), 40);
  await button(page, "Next page").click();
  await control(page, "Option40").waitFor();
  await page.getByRole("searchbox").pressSequentially("option2999");
  await says(page.locator("#found"), /: 1$/);
  await control(page, "Option2999").click();
  await stands(page, "Option2999", "chosen");
  await settled(page);
  assert.equal(await page.getByRole("searchbox").inputValue(), "option2999");
});

test("a part in the picture opens its options, and the reverse", async (t) => {
  const page = await openShed(t, { attributes: `choices='{"porch": 1}'` });
  await button(field(page, "porch"), "Porch").first().click();
  await control(page, "porch.Rail").waitFor({ state: "hidden" });
  await page.locator('[data-part="porch"]').click();
  await control(page, "porch.Rail").waitFor();
  assert.equal((await focused(page)).path, "porch");
  await option(page, "Wood", "Pine").focus();
  await page.locator('[data-part="porch"][aria-pressed=false]').waitFor();
  await control(page, "porch.Rail").focus();
  await page.locator('[data-part="porch"][aria-pressed=true]').waitFor();
});
