import assert from "node:assert/strict";
import { test } from "node:test";
import { request } from "./harness.js";
import { button, control, download, openShop, says } from "./views.js";

const model = {
  prodproc: 1,
  currency: "EUR",
  calendar: { start: "2027-05-04" },
  product: {
    root: "Tank",
    nodes: {
      Tank: {
        variables: { Volume: { min: -99_999, max: 99_999_999, step: 0.001, default: 12_345_678.125, unit: "l" } },
        price: 1234.5,
      },
    },
  },
  process: { horizon: 5, unit: "day", activities: { Weld: { duration: 1 } } },
};

/** In the page: one language for each way of writing numbers that Intl has. */
function distinctLanguages() {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  const codes = [...pairs, ...pairs.flatMap((pair) => letters.map((third) => pair + third))];
  const regions = ["AT", "BR", "CA", "CH", "EG", "IN", "LI", "MX", "PT", "ZA"];
  const tags = Intl.NumberFormat.supportedLocalesOf(codes).flatMap((code) => [
    code,
    ...regions.map((region) => String(new Intl.Locale(code, { region }))),
    ...["Adlm", "Arab", "Cyrl", "Deva", "Latn"].map((script) => String(new Intl.Locale(code, { script }))),
  ]);
  const sample = (tag) => [1234, -12345678.5].map(new Intl.NumberFormat(tag).format).join();
  return [...new Map(tags.map((tag) => [sample(tag), tag])).values()];
}

/** In the page: types numbers as Intl writes them and as the fields show them, and lists those that are misread. */
async function misread(languages) {
  const element = document.querySelector("prodproc-configurator");
  const input = (action) => element.shadowRoot.querySelector(`[data-action=${action}][data-target=Volume]`);
  const chosen = async () => (await element.request({ op: "state" })).state.choices[0];
  const type = (action, text) => {
    input(action).value = text;
    input(action).dispatchEvent(new Event("change", { bubbles: true }));
    return chosen();
  };
  let seed = 19;
  const random = (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const faults = [];
  for (const language of languages) {
    element.lang = language;
    for (const number of [
      1000 + random(9000),
      (1001 + random(8999)) / 1000,
      random(2e9) / 100,
      -(1 + random(9e5)) / 10,
    ]) {
      for (const [action, key] of [
        ["least", "min"],
        ["type", "value"],
      ]) {
        const written = number.toLocaleString(language);
        const read = (await type(action, written))?.[key];
        const shown = input(action).value;
        await type(action, "7");
        const again = (await type(action, shown))?.[key];
        if (read !== number || again !== number) faults.push({ language, written, read, shown, again });
      }
    }
  }
  return faults;
}

test("every language reads back what it writes, and money, dates and sheets follow it", async (t) => {
  const page = await openShop(t, model);
  const clipped = await control(page, "Volume").evaluate((input) => input.scrollWidth > input.clientWidth);
  assert.equal(clipped, false);

  await button(page, "Limit: Volume").click();
  await page.getByLabel("Volume: At least").waitFor();
  const languages = await page.evaluate(distinctLanguages);
  assert.ok(languages.length > 15, String(languages));
  const common = ["nl", "it", "es", "pt-BR", "fr", "sv", "de-LI"];
  assert.deepEqual(await page.evaluate(misread, [...new Set([...common, ...languages])]), []);

  for (const [language, price, finish, cell] of [
    ["nl", "€ 1.234,50", "4 mei 2027", ";1234,5;"],
    ["de-LI", /(€|EUR)\s?1['’]234\.50/, "4. Mai 2027", ";1234.5;"],
    ["en-US", "€1,234.50", "May 4, 2027", ",1234.5,"],
  ]) {
    await page.locator("prodproc-configurator").evaluate((element, tag) => element.setAttribute("lang", tag), language);
    await says(page.locator("[part=price]"), price);
    await says(page.locator("[part=finish]"), finish);
    assert.ok((await download(page, /materials|Stückliste/)).text.includes(cell), language);
  }
});

test("the chart's weeks begin on the language's first weekday", async (t) => {
  const process = { horizon: 30, unit: "day", activities: { Weld: { duration: 20 } } };
  const page = await openShop(t, { ...model, process });
  for (const [language, first] of [
    ["en-US", /^May\s9$/],
    ["de", /^10\.\sMai$/],
  ]) {
    await page.locator("prodproc-configurator").evaluate((element, tag) => element.setAttribute("lang", tag), language);
    await request(page, { op: "state" });
    assert.match(await page.locator(".axis text").first().textContent(), first);
  }
});
