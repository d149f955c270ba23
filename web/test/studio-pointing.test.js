// Drawing a model: adding, renaming and deleting by pointing and by forms.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { newPage, ready, request, scratch } from "./harness.js";
import { openStudio, shed } from "./studio.js";

test("a model is built by pointing, told of a dead value, mended, and opened as a kiosk", async (t) => {
  const studio = await openStudio();
  const { page } = studio;
  await studio.button("New").click();
  await studio.button("Empty model").click();
  await studio.set({ "Model name": "hut" });
  await studio.select("Product");
  await studio.set({ Name: "Hut" });
  await studio.add("New variable", { Name: "Wood", Values: "Pine, Oak" });
  await studio.add("New variable", { Name: "Width", Kind: "range", From: "2", To: "4", Step: "0,5" });
  await studio.select("Hut");
  await studio.set({ Price: "Width * 400" });
  await studio.add("New node", { Name: "Window", "At most": "2" });
  await studio.set({ Price: "120" });

  await studio.tab("Process");
  await studio.add("New resource", { Name: "Joiners", "Initial level": "1" });
  await studio.add("New activity", { Name: "Frame", Duration: "ceil(Hut.Width)" });
  await studio.add("New activity", { Name: "Glaze", Duration: "1" });
  await studio.set({ Runs: "each" });
  await studio.button("Hold a resource").click();
  await studio.box("Glaze").getByText("Joiners").waitFor();
  await studio.drag("Frame", "Glaze");
  await studio.submit({ Relation: "precedes" });
  await studio.button("Frame precedes Glaze").waitFor();
  assert.match(await studio.verdict(), /No problems/);

  await studio.tab("Product");
  await studio.add("New rule", { Rule: "Wood = 'Oak' -> Width > 4", Message: "Oak is for wide huts." });
  await studio.shows("Width > 4");
  assert.match(await studio.verdict(), /1 warning.*never.*Oak/s);
  await studio.box("Hut").getByRole("img", { name: "Warning" }).waitFor();
  await studio.select("Window");
  await studio.problems
    .getByRole("button", { name: /Oak is for wide huts/ })
    .last()
    .click();
  await studio.set({ Rule: "Wood = 'Oak' -> Width > 3" });
  await studio.shows("Width > 3");
  assert.match(await studio.verdict(), /No problems/);

  const { name, content } = await studio.download("Publish", "Kiosk");
  assert.equal(name, "hut-kiosk.html");
  const file = join(scratch(t), name);
  writeFileSync(file, content);
  const kiosk = await newPage(t, { offline: true });
  await kiosk.goto(pathToFileURL(file).href);
  await ready(kiosk);
  for (const [path, value] of Object.entries({ Wood: "Oak", Width: 3.5, window: 2 })) {
    await request(kiosk, { op: "choose", path, value });
  }
  const { instance } = await request(kiosk, { op: "solve", minimize: "total.time" });
  assert.deepEqual([instance["total.price"], instance["total.time"]], [1640, 6]);
  await kiosk.locator('[data-path="Wood"]').first().waitFor();
  assert.deepEqual([...page.problems, ...kiosk.problems], []);
});

test("the drawings tell kinds of activity apart, and label arrows with conditions", async () => {
  const studio = await openStudio();
  await studio.button("Shed window 0..2 Window").waitFor();
  await studio.tab("Process");
  await studio.button("Build before Oil if Shed.Width > 2").waitFor();
  const classes = await Promise.all(["Build", "Glaze", "Oil"].map((name) => studio.box(name).getAttribute("class")));
  assert.deepEqual(
    classes.map((text) => text.match(/composite|multiple|optional/g)),
    [["composite"], ["multiple"], ["optional"]],
  );
  await studio.button("Activities inside Build").click();
  await studio.box("Frame").waitFor({ state: "detached" });
  await studio.box("Build").getByText("2 activities").waitFor();
});

test("a rename changes its references and nothing else, and is one undo step", async () => {
  const studio = await openStudio();
  await studio.box("Shed").getByText("Width").click();
  await studio.set({ Name: "Front wall" });
  const expected = shed
    .replace('"Width": {"min": 2.0', '"Front wall": {"min": 2.0')
    .replace(/Width(?= >| \* 400|\))/g, "`Front wall`");
  assert.equal(await studio.shows("Front wall"), expected);

  await studio.set({ Name: "Wood" });
  await studio.form.getByText('there is already a "Wood" here').waitFor();
  assert.equal(await studio.text(), expected);
  await studio.page.keyboard.press("ControlOrMeta+z");
  assert.equal(await studio.text(), shed);
  await studio.button("Redo").click();
  assert.equal(await studio.text(), expected);
});

test("deleting takes along what depends on it, and can be taken back", async () => {
  const studio = await openStudio();
  await studio.select("Window");
  await studio.page.keyboard.press("Delete");
  await studio.dialog.getByText("for_each: Window").waitFor();
  await studio.submit({}, "Delete");
  const { nodes } = (await studio.model()).product;
  assert.deepEqual([Object.keys(nodes), Object.keys(nodes.Shed)], [["Shed"], ["variables", "price"]]);
  await studio.button("Take back").click();
  assert.equal(await studio.text(), shed);

  await studio.tab("Process");
  await studio.button("Joiners 2", studio.form).click();
  await studio.button("Delete resource").click();
  await studio.submit({}, "Delete");
  assert.doesNotMatch(await studio.text(), /Joiners|uses/);
  assert.doesNotMatch(await studio.verdict(), /error/);
});

test("listed values get labels and attributes, and a renamed value is followed", async () => {
  const studio = await openStudio();
  await studio.box("Shed").getByText("Wood").click();
  await studio.add("Add attribute", { Name: "rate" });
  await studio.set({ "rate of Oak": "9,50", "Label of Pine": "Scots pine", "Value 2": "Ash" });
  const text = await studio.shows("Shed.Wood = 'Ash'");
  assert.match(text, /{"value": "Pine", "label": "Scots pine", "attributes": {"rate": 0}}/);
  assert.match(text, /{"value": "Ash", "attributes": {"rate": 9\.50}}/);
});

test("a relation and a rule are added with the keyboard alone", async () => {
  const studio = await openStudio();
  await studio.page.getByRole("tab", { name: "Product" }).press("ArrowRight");
  await studio.box("Glaze").locator(".face").press("Enter");
  await studio.button("Connect").press("Enter");
  await studio.box("Oil").locator(".face").press("Enter");
  await studio.dialog.waitFor();
  await studio.page.keyboard.type("mee");
  await studio.page.keyboard.press("Tab");
  await studio.page.keyboard.type("Shed.Width < 3\n");
  await studio.shows('"Shed.Width < 3 -> Build.Glaze meets Oil"');
  await studio.button("New rule").press("Enter");
  await studio.page.keyboard.type("Oil.end <= 20\n");
  await studio.shows('"Oil.end <= 20"');
});
