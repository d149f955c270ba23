// Writing and trying a model: the text beside the drawing, the configurator and sample instances.
import assert from "node:assert/strict";
import { test } from "node:test";
import { request } from "./harness.js";
import { openStudio, shed, visitStudio } from "./studio.js";

test("a slip is marked in place as it is typed, and mended by its suggestion", async () => {
  const studio = await openStudio();
  await studio.find("Width * 400");
  await studio.page.keyboard.type("Widht * 500");
  await studio.page.locator(".cm-lintRange-error", { hasText: /^Widht$/ }).waitFor();
  await studio.button("Write Width").click();
  assert.equal(await studio.shows("Width * 500"), shed.replace("400", "500"));
  assert.doesNotMatch(await studio.verdict(), /error/);
});

test("names are completed in their scope, in the text and in a form", async () => {
  const studio = await openStudio();
  const { keyboard } = studio.page;
  await studio.find("ceil(Shed.Width)");
  await keyboard.type("Shed.");
  const options = studio.page.getByRole("listbox").locator(".cm-completionLabel");
  await options.getByText("window").waitFor(); // On a slow machine, the list for "Shed" shows first.
  assert.deepEqual((await options.allInnerTexts()).sort(), ["Width", "Wood", "window"]);
  await keyboard.type("Wo");
  await options.getByText("Wood").click();
  await studio.shows('"duration": "Shed.Wood"');

  await studio.form.getByLabel("Only when").pressSequentially("Shed.Wood = '");
  await options.getByText("'Pine'").click();
  await keyboard.press("Enter");
  await studio.shows(`"when": "Shed.Wood = 'Pine'"`);
});

test("each side follows the other, and broken text loses nothing", async () => {
  const studio = await openStudio();
  const { page } = studio;
  await studio.select("Window");
  assert.match(await page.locator(".cm-banded").innerText(), /"Window": {"variables"/);

  await studio.find('"Oil"');
  await studio.box("Oil").and(page.locator(".selected")).waitFor();
  await page.keyboard.insertText('"Wax": {"duration": 1}, "Oil"');
  await studio.box("Wax").waitFor();

  await page.keyboard.insertText("}}");
  await page.getByText("The text is not well-formed JSON").waitFor();
  assert.match(await studio.verdict(), /1 error/);
  assert.ok(await studio.box("Wax").isVisible());
  while ((await studio.text()).includes("Wax")) await studio.button("Undo").click();
  assert.equal(await studio.text(), shed);
});

test("the configurator follows the text and keeps its choices", async () => {
  const studio = await openStudio();
  const { page } = studio;
  const priced = (price) =>
    page.waitForFunction((wanted) => document.querySelector("prodproc-configurator").result?.price === wanted, price);
  await studio.tab("Try");
  await page.locator('[data-path="Wood"]').first().waitFor();
  await request(page, { op: "choose", path: "window", value: 0 });
  await request(page, { op: "choose", path: "Width", value: 2.5 });
  await priced(1000);
  await studio.find("400");
  await page.keyboard.type("600");
  await priced(1500);
  await page.keyboard.type(" +");
  await page.getByText("This is its last version that had none").waitFor();
});

test("generated instances are valid and varied, and each can be tried", async () => {
  const studio = await openStudio();
  await studio.tab("Instances");
  await studio.button("Generate instances").click();
  await studio.button("Try 6").waitFor();
  const instances = JSON.parse((await studio.download("Download them")).content);
  assert.equal(new Set(instances.map((instance) => JSON.stringify(instance))).size, 6);
  assert.ok(new Set(instances.map(({ Width }) => Width)).size > 1);

  await studio.button("Try 3").click();
  const { page } = studio;
  const configuration = ({ Width, Wood, window }) => `${Width} ${Wood} ${window}`;
  await page.waitForFunction(
    `(${configuration})(document.querySelector("prodproc-configurator")?.result?.instance ?? {}) === "${configuration(instances[2])}"`,
  );
  for (const instance of instances) assert.deepEqual((await request(page, { op: "verify", instance })).violations, []);
});

test("a model with no instance names the rules to blame, and is not published", async () => {
  const studio = await openStudio({
    model: shed.replace('"rules": ["card', '"rules": ["Width > 2.5", "Width < 3", "card'),
  });
  const verdict = await studio.verdict();
  assert.match(verdict, /1 error/);
  assert.equal(await studio.problems.locator(".reason").count(), 2);
  await studio.button("Publish").click();
  await studio.page.getByRole("button", { name: /^Kiosk/ }).click();
  await studio.page.locator(".notice.failed").waitFor();
});

test("a checker that cannot be loaded says so, and can be tried again", async (t) => {
  let refusing = true;
  const intercept = (incoming, response) =>
    refusing && incoming.url.endsWith(".wasm") && Boolean(response.writeHead(503).end());
  const studio = await visitStudio(t, { intercept, files: { "/models/building.json": shed } });
  await studio.problems.getByText("The checker could not be loaded (status 503).").waitFor();
  refusing = false;
  await studio.button("Try again").click();
  await studio.problems.getByText("No problems").waitFor();
});
