import assert from "node:assert/strict";
import { test } from "node:test";
import { ready, request } from "./harness.js";
import { button, control, download, enter, openShed, option, says, shed, stands } from "./views.js";

const cents = (text) => Number(text.replace(/\D/g, ""));

test("the quote's rounded lines add up, on screen and on paper", async (t) => {
  const page = await openShed(t);
  await request(page, { op: "choose", path: "window", value: 3 });
  await button(page, "Print").click();
  await page.locator("iframe").waitFor({ state: "attached" });
  for (const quote of [page.locator("#quote"), page.frameLocator("iframe").locator(".lines:has(.total)")]) {
    const lines = (await quote.locator(".line td:last-child").allTextContents()).map(cents);
    assert.equal(lines.length, 6);
    assert.equal(
      lines.reduce((sum, line) => sum + line),
      cents(await quote.locator(".total td").textContent()),
    );
  }
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("#options").isVisible(), false);
  assert.equal(await page.locator("#quote .total").isVisible(), true);
  assert.deepEqual(page.problems, []);
});

test("downloads are safe in a spreadsheet, and the configuration opens again in UTF-16", async (t) => {
  const model = shed();
  model.product.nodes.Porch.label = "=cmd|' /C calc'!A0";
  const page = await openShed(t, { model, attributes: `choices='{"porch": 1, "Width": 4.5}'` });
  const materials = await download(page, "Bill of materials");
  assert.equal(materials.name, "shed-materials.csv");
  assert.match(materials.text, /^\ufeff"Item",.*\r\n"'=cmd/s);
  assert.match((await download(page, "Schedule (CSV)")).text, /\r\n"Build","Frame",2021-03-01,/);
  const { text } = await download(page, "Configuration (JSON)");
  assert.deepEqual((await request(page, { op: "verify", instance: JSON.parse(text).instance })).violations, []);

  await request(page, { op: "reset" });
  const open = (buffer) => page.locator("#open").setInputFiles({ name: "a.json", mimeType: "text/plain", buffer });
  await open(Buffer.from(`\ufeff${text}`, "utf16le"));
  await says(page.locator(".chip"), "Width: 4.5 m");
  await open(Buffer.from('{"version": 2}'));
  await says(page.locator(".notice"), "newer version");
  await stands(page, "Width", "chosen");
});

test("a reload keeps the choices", async (t) => {
  const page = await openShed(t, { attributes: "persist" });
  await option(page, "Wood", "Oak").click();
  await page.waitForFunction(() => localStorage.length > 0);
  await page.reload();
  await ready(page);
  assert.equal(await option(page, "Wood", "Oak").isChecked(), true);
  await stands(page, "Wood", "chosen");
});

test("a link carries the choices, and says which a changed model drops", async (t) => {
  const page = await openShed(t, { attributes: "share", permissions: ["clipboard-read", "clipboard-write"] });
  for (const [path, value] of Object.entries({ Wood: "Oak", Width: 7, Stories: 2, porch: 1 })) {
    await request(page, { op: "choose", path, value });
  }
  await button(page, "Share").click();
  await page.getByText("Copied to the clipboard.", { exact: true }).waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const changed = shed();
  changed.product.nodes.Shed.rules[1] = { rule: "Wood = 'Oak' -> Width <= 6", message: "Oak beams span 6 m." };
  delete changed.product.nodes.Shed.edges.porch;
  delete changed.product.nodes.Porch;
  const other = await openShed(t, { model: changed, attributes: "share" });
  await other.goto(other.url() + new URL(link).hash);
  await other.reload();
  await ready(other);
  assert.deepEqual(await other.locator(".chip").allTextContents(), ["Wood: Oak", "Stories: 2"]);
  await says(other.locator(".notice"), /Width: 7\sm – It does not go with “Wood: Oak”\. Oak beams span 6 m\./);
  await says(other.locator(".notice"), "This option no longer exists.");
});

test("German has its own words, numbers, money and dates", async (t) => {
  const page = await openShed(t, { attributes: 'lang="de"' });
  await enter(page, "Width", "2.5");
  await says(page.locator(".chip"), "Breite: 2,5 m");
  assert.equal(await control(page, "Width").inputValue(), "2,5");
  assert.match(await page.locator("#summary").innerText(), /Gesamtpreis\s1\.\d00,83\s€\sFertig am\s\d+\.\sMärz\s2021/);
  await page.locator("prodproc-configurator").evaluate((element) => element.setAttribute("lang", "en"));
  await says(page.locator(".chip"), "Width: 2.5 m");
});
