// What comes into the studio and what leaves it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { newPage, ready, request, serve } from "./harness.js";
import { openStudio, shed, visitStudio } from "./studio.js";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

const featureModel = `features
    Bike
        optional
            Bell
            Lamp cardinality [1..*]
`;

const project = `************************************************************************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  9
RESOURCES
  - renewable                 :  1   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1
------------------------------------------------------------------------
  1      1     0       0
  2      1     4       2
  3      1     5       2
  4      1     0       0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1
    3
************************************************************************
`;

test("a model is opened as Windows saves it, kept over a reload, and downloaded as written", async (t) => {
  const studio = await visitStudio(t);
  await studio.box("Story").waitFor();
  const model = shed.replace('"shed"', '"Hütte / 2"');
  await studio.open("shed.json", utf16(model.replaceAll("\n", "\r\n")));
  await studio.box("Window").waitFor();
  await studio.find("400");
  await studio.page.keyboard.type("450");
  await studio.page.reload();
  await studio.box("Window").waitFor();
  const { name, content } = await studio.download("Download");
  assert.deepEqual([name, String(content)], ["Hütte-2.json", model.replace("400", "450")]);

  await studio.open("photo.png", Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]));
  await studio.dialog.getByText("photo.png could not be opened").waitFor();
  assert.equal(await studio.text(), String(content));
});

test("Ctrl+S downloads what is still being typed in a form", async () => {
  const studio = await openStudio();
  await studio.select("Window");
  await studio.form.getByLabel("Name").fill("Pane");
  const download = studio.download();
  await studio.page.keyboard.press("ControlOrMeta+s");
  assert.equal(String((await download).content), shed.replaceAll("Window", "Pane"));
});

test("a draft too large for web storage survives a reload too", async () => {
  const studio = await openStudio();
  await studio.open("large.json", shed.replaceAll("Window", "Pane") + `// ${"x".repeat(996)}\n`.repeat(6000));
  await studio.box("Pane").waitFor();
  await studio.page.getByText("Draft kept").waitFor();
  await studio.page.reload();
  await studio.box("Pane").waitFor();
});

test("a spreadsheet gives the same table however it was saved, or a message", async () => {
  const studio = await openStudio({ model: shed.replace("Pine", "Föhre") });
  const european = "Sizes 2027;\r\n\r\n Wood ;Width\r\nFöhre ; 2,5\r\n;\r\nOak;3\r\n";
  await studio.select("Shed");
  await studio.button("Add rule from a spreadsheet").click();
  await studio.fill(studio.dialog, { "Paste the cells": "Wood,Width\nOak,2,3,4\nOak,2\n" });
  await studio.dialog.getByText(/^Line 2: /).waitFor();
  await studio.submit({ "Paste the cells": "Wood\tWidth\nFöhre\t2.5\nOak\t3\n" });
  for (const content of [utf16(european), Buffer.from(european, "latin1")]) {
    await studio.open("sizes.csv", content);
    await studio.submit({});
  }
  const table = {
    columns: ["Wood", "Width"],
    allowed: [
      ["Föhre", 2.5],
      ["Oak", 3],
    ],
  };
  assert.deepEqual((await studio.model()).product.nodes.Shed.rules.slice(1), [table, table, table]);

  await studio.button("Replace from a spreadsheet").click();
  await studio.submit({ "Paste the cells": "Width\n2\n", "The rows are": "forbidden" }, "Replace");
  assert.deepEqual((await studio.model()).product.nodes.Shed.rules[3], { columns: ["Width"], forbidden: [[2]] });
});

test("a feature model and a project are imported", async () => {
  const studio = await openStudio();
  await studio.open("bike.uvl", featureModel);
  await studio.dialog.getByText(/^Line 5: /).waitFor();
  await studio.submit({ "Most copies": "2" }, "Try again");
  await studio.page.locator(".box.root").getByText("Bell").waitFor();

  await studio.open("project.sm", project);
  await studio.page.locator(".arrow-label").getByText("precedes").first().waitFor();
  await studio.tab("Try");
  await studio.page.locator("[data-activity]").first().waitFor({ state: "attached" });
  assert.equal((await request(studio.page, { op: "solve", minimize: "total.time" })).objective, 9);
});

test("programs are exported under the choices made in Try", async () => {
  const studio = await openStudio();
  const free = await studio.download("Publish", "Prolog");
  assert.equal(free.name, "shed.pl");
  assert.match(String(free.content), /library\(clpfd\)/);
  await studio.tab("Try");
  await studio.page.locator('[data-path="Wood"]').first().waitFor();
  await request(studio.page, { op: "choose", path: "Wood", value: "Oak" });
  assert.notEqual(String((await studio.download("Publish", "Prolog")).content), String(free.content));
  assert.match(String((await studio.download("Publish", "MiniZinc")).content), /^solve/m);
});

test("the published folder works from any path of a static host, without the studio, in the language of Try", async (t) => {
  const studio = await openStudio();
  await studio.tab("Try");
  await studio.page.getByText("Total price").first().waitFor();
  await studio.fill(studio.page, { "Customer's language": "French" });
  await studio.page.getByText("Prix total").first().waitFor();
  assert.match(String((await studio.download("Publish", "Kiosk")).content), /<html lang="fr"/);
  const folder = unzipSync((await studio.download("Publish", "Website")).content);
  const files = Object.fromEntries(Object.entries(folder).map(([name, content]) => [`/shop/${name}`, content]));
  assert.match(Buffer.from(folder["shed/index.html"]).toString(), /<script src="prodproc\.js"/);
  const host = await serve(t, { root: undefined, files });
  const page = await newPage(t);
  await page.goto(`${host.origin}/shop/shed/`);
  await ready(page);
  assert.ok((await request(page, { op: "choose", path: "window", value: 2 })).ok);
  await page.getByText("Prix total").first().waitFor();
  assert.deepEqual([page.problems, host.requests.filter((path) => path.includes("studio"))], [[], []]);
});
