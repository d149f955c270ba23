// A seller's spreadsheets in the studio, and the forms of what is sold and when.
import assert from "node:assert/strict";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { newPage, ready, request, serve } from "./harness.js";
import { openStudio, shed } from "./studio.js";
import { workbook } from "./studio-workbook.js";

const window = `{
  "prodproc": 1,
  "name": "window", // by the workshop
  "currency": "EUR",
  "product": {
    "root": "Window",
    "nodes": {
      "Window": {"variables": {"Height": {"min": 400, "max": 1000}, "Width": {"min": 400, "max": 900}}}
    }
  }
}
`;

const catalogue = (cheapest) =>
  workbook({
    Sash: {
      rows: [["Sash windows"], [], ["Height", "Width"], [null, 600, 900], [500, cheapest, 140], [1000, 150, null]],
      merged: ["A1:C1", "A3:A4", "B3:C3"],
    },
    Colours: {
      rows: [
        ["Colour", "Image", "extra"],
        ["White", "pictures/pure white.svg", 0],
        ["Grey", "grey.svg", 25.5],
      ],
    },
  });

const swatch = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40"/></svg>';

test("from a workbook to a published page that shows its price and its pictures", async (t) => {
  const studio = await openStudio({ model: window });
  await studio.open("prices 2027.xlsx", catalogue(60));
  await studio.dialog.getByText("2 × 2 cells read").waitFor();
  await studio.submit({});
  await studio.open("prices 2027.xlsx", catalogue(60));
  await studio.fill(studio.dialog, { Sheet: "Colours" });
  await studio.dialog.getByText("2 values read").waitFor();
  await studio.submit({});
  await studio.add("New variable", { Name: "Colour", "Values from": "Colours" });
  await studio.select("Window");
  await studio.set({ Price: "lookup(Sash, Height, Width) + Colour.extra" });
  const lastYear = await studio.shows("lookup(Sash");

  await studio.open("prices 2028.xlsx", catalogue({ formula: "60+4.1", stored: "64.099999999999994" }));
  const change = studio.dialog.getByRole("row", { name: "500 × 600" });
  await change.waitFor();
  assert.deepEqual(await change.getByRole("cell").allInnerTexts(), ["500 × 600", "60", "64.1", "+6.8%"]);
  assert.equal(await studio.text(), lastYear);
  await studio.submit({}, "Replace");
  assert.equal(withoutSpace(await studio.text()), withoutSpace(lastYear).replace("[60,", "[64.1,"));

  await studio.button("Back to the drawing").click();
  await studio.form.getByText("This browser lacks 2 pictures").waitFor();
  await studio.open("Pure White.svg", swatch, "Add picture files");
  await studio.form.getByText("This browser lacks 1 picture.").waitFor();
  await studio.page.reload();
  await studio.tab("Try");
  await showsSwatch(studio.page);
  const folder = unzipSync((await studio.download("Publish", "Website")).content);
  await studio.page.getByText("without 1 picture: grey.svg").waitFor();
  assert.equal(Buffer.from(folder["window/pictures/pure white.svg"]).toString(), swatch);

  const kiosk = String((await studio.download("Publish", "Kiosk")).content);
  const carried = JSON.parse(atob(/id="images">([^<]*)/.exec(kiosk)[1]));
  assert.deepEqual(carried, { "pictures/pure white.svg": `data:image/svg+xml;base64,${btoa(swatch)}` });

  const files = Object.fromEntries(Object.entries(folder).map(([name, content]) => [encodeURI(`/${name}`), content]));
  const host = await serve(t, { root: undefined, files });
  const page = await newPage(t);
  await page.goto(`${host.origin}/window/`);
  await ready(page);
  for (const [path, value] of [
    ["Height", 450],
    ["Width", 600],
    ["Colour", "Grey"],
  ])
    await request(page, { op: "choose", path, value });
  await page.getByText("€89.60").first().waitFor();
  await showsSwatch(page);
});

async function showsSwatch(page) {
  const image = page.locator('img[data-image="pictures/pure white.svg"][src]').first();
  await image.scrollIntoViewIfNeeded();
  await page.waitForFunction((shown) => shown.naturalWidth === 40, await image.elementHandle());
}

const withoutSpace = (text) => text.replace(/\s/g, "");

test("a grid is typed, pasted into and reshaped", async () => {
  const studio = await openStudio({ model: window });
  const cell = (name) => studio.page.getByLabel(name, { exact: true });
  await studio.add("Add grid", { Name: "Sash" });
  await studio.paste(cell("500 × 500"), "1.110,50 €\t140,00 €\r\n150\t-\r\n");
  await studio.shows("1110.5");
  await studio.button("Add column").click();
  await cell("500 × 1500").fill("12,5");
  await studio.page.keyboard.press("Enter");
  await studio.page.keyboard.type("13");
  await studio.button("Remove column 1").click();
  await studio.set({ "Row headings": "from" });
  await studio.shows('"from"');
  assert.deepEqual((await studio.model()).grids.Sash, {
    axes: [{ from: [500, 1000] }, { up_to: [1000, 1500] }],
    cells: [
      [140, 12.5],
      [null, 13],
    ],
  });
  await cell("500 × 1000").fill("cheap");
  await cell("500 × 1000").blur();
  await studio.page.getByText('"cheap" is not a number').waitFor();

  await studio.paste(cell("500 × 1500"), "\t700\n0\t1\n10\t2\n");
  await studio.dialog.getByText("6 changes").waitFor();
  await studio.submit({}, "Replace");
  assert.deepEqual((await studio.model()).grids.Sash, {
    axes: [{ from: [0, 10] }, { up_to: [700] }],
    cells: [[1], [2]],
  });
});

test("pasted rows become values, with their columns", async () => {
  const studio = await openStudio({ model: window });
  const variables = async () => (await studio.model()).product.nodes.Window.variables;
  await studio.button("New variable").click();
  await studio.fill(studio.dialog, { Name: "Glass type" });
  await studio.dialog.getByText("write it in backticks: `Glass type`").waitFor();
  await studio.paste(studio.dialog.getByLabel("Values", { exact: true }), "4 mm\r\n6,4 mm\r\n");
  await studio.submit({});
  await studio.add("Add values", { Values: "8,8 mm" });
  assert.deepEqual((await variables())["Glass type"].values, ["4 mm", "6,4 mm", "8,8 mm"]);

  await studio.add("New variable", { Name: "Wood", Values: "Wood\trate\nPine\t400\nOak\t950,50 €" });
  await studio.paste(studio.form.getByLabel("Value 2"), "Ash\t700\nElm\t720\n");
  await studio.submit({});
  await studio.paste(studio.form.getByLabel("rate of Ash"), "710,00 €\n730\n");
  await studio.shows("730");
  const rates = (await variables()).Wood.values.map(({ value, attributes }) => `${value} ${attributes.rate}`);
  assert.deepEqual(rates, ["Pine 400", "Oak 950.5", "Ash 710", "Elm 730"]);
});

test("the forms write what is sold", async () => {
  const studio = await openStudio();
  await studio.select("Window");
  await studio.set({ Quantity: "Width", "Article number": "WIN-{Width}", Picture: "https://example.com/window.png" });
  await studio.add("New variable", { Name: "Engraving", Kind: "text" });
  await studio.set({ "Most characters": "20", "Only when": "Width = 2" });
  await studio.form.getByLabel("Required for an order").check();
  await studio.add("New rule", { Rule: "Width = 1" });
  await studio.form.getByLabel("Only a recommendation").check();
  await studio.button("Product", studio.form).click();
  await studio.add("Add charge", { Name: "VAT", Amount: "0.19 * subtotal" });
  await studio.form.getByLabel("A tax").check();
  await studio.button("Product", studio.form).click();
  await studio.button("Add seller").click();
  await studio.set({ Name: "Sheds & Co", Address: "1 Lane\nTown", "Days that a quote holds": "30" });
  await studio.shows("valid_days");
  const { product, charges, seller } = await studio.model();
  const { quantity, sku, variables, rules } = product.nodes.Window;
  assert.deepEqual([quantity, sku, rules], ["Width", "WIN-{Width}", [{ rule: "Width = 1", soft: true }]]);
  assert.deepEqual(variables.Engraving, { type: "text", max_length: 20, required: true, when: "Width = 2" });
  assert.deepEqual(charges, { VAT: { amount: "0.19 * subtotal", tax: true } });
  assert.deepEqual(seller, { name: "Sheds & Co", address: "1 Lane\nTown", valid_days: 30 });
  assert.doesNotMatch(await studio.verdict(), /\d error/);
});

test("a grid, a list and its values are renamed wherever they are used", async () => {
  const model = window
    .replace(
      '"product"',
      '"lists": {"Tints": ["Red"]}, "grids": {"Sash": {"axes": [{"values": "Tints"}], "cells": [5]}}, "product"',
    )
    .replace(
      '{"variables": {',
      `{"price": "lookup(Sash, Tint)", "rules": ["Tint = 'Red'"], "variables": {"Tint": {"values": "Tints"}, `,
    );
  const studio = await openStudio({ model });
  await studio.form.getByRole("button", { name: /^Sash/ }).click();
  await studio.set({ Name: "Frame" });
  await studio.page.getByRole("button", { name: /^Tints/ }).click();
  await studio.set({ Name: "Shades" });
  await studio.fill(studio.page, { "Value 1": "Ruby" });
  assert.equal(
    await studio.shows("Ruby"),
    model.replaceAll("Sash", "Frame").replaceAll("Tints", "Shades").replaceAll("Red", "Ruby"),
  );
});

test("a resource gets a setup time, or a grid of them", async () => {
  const model = shed
    .replace('"duration": 1,', '"duration": 1, "variables": {"Tint": {"values": ["Red"]}},')
    .replace(
      '"product"',
      '"grids": {"Rinse": {"axes": [{"values": ["Red"]}, {"values": ["Red"]}], "cells": [[0]]}}, "product"',
    );
  const studio = await openStudio({ model });
  await studio.tab("Process");
  await studio.page
    .getByRole("button", { name: /^Joiners/ })
    .first()
    .click();
  await studio.set({ "Needed when this differs": "Tint", "Setup time": "2" });
  await studio.shows('"setup": {"by": "Tint", "time": 2}');
  await studio.set({ "Setup takes": "Rinse" });
  await studio.shows('"setup": {"by": "Tint", "grid": "Rinse"}');
  await studio.set({ "Needed when this differs": "" });
  await studio.form.getByLabel("Setup takes").waitFor({ state: "detached" });
  assert.equal(await studio.text(), model);
});

test("the calendar, days off and bookings take pasted dates, and samples heed them", async () => {
  const studio = await openStudio({ model: shed });
  await studio.tab("Process");
  await studio.button("Add calendar").click();
  await studio.set({ "Days of notice": "14", Holidays: "3/4/2027" });
  await studio.form.getByText("may be 2027-04-03 or 2027-03-04").waitFor();
  await studio.set({ Holidays: "Holiday\tFrom\tTo\nChristmas\t25.12.\nSummer\t2.8.2027\t13.8.2027\nEaster+1" });
  await studio.form.getByLabel("Sat").check();
  await studio.page
    .getByRole("button", { name: /^Joiners/ })
    .first()
    .click();
  await studio.set({ "Days off": "Friday, 12.4.2027" });
  await studio.button("Add booking").click();
  await studio.paste(studio.form.getByLabel("First day of booking 1"), "Smith\t8.3.2027\t19.3.2027\t1\n");
  await studio.button("Remove booking 1").click();
  await studio.select("Oil");
  await studio.set({ "Counted in": "elapsed" });
  await studio.shows('"elapsed": 2');
  const { calendar, process } = await studio.model();
  assert.deepEqual(calendar, {
    notice: 14,
    holidays: ["12-25", "2027-08-02..2027-08-13", "easter+1"],
    working_days: ["mon", "tue", "wed", "thu", "fri", "sat"],
  });
  assert.deepEqual(process.resources.Joiners, {
    initial: 2,
    off: ["fri", "2027-04-12"],
    booked: [{ from: "2027-03-08", to: "2027-03-19", amount: 1 }],
  });
  assert.doesNotMatch(await studio.verdict(), /\d error/);

  await studio.tab("Instances");
  await studio.button("Generate instances").click();
  const total = (name) => studio.page.getByRole("row", { name }).getByRole("cell").first().innerText();
  const sampled = `${await total("total.price")} ${await total("total.time")}`;
  await studio.button("Try 1").click();
  await studio.page.waitForFunction((wanted) => {
    const result = document.querySelector("prodproc-configurator")?.result;
    return `${result?.price} ${result?.finish}` === wanted;
  }, sampled);
  assert.equal(await studio.page.locator(".notice.failed").count(), 0);
});
