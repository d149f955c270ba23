// What a shop gives the element beside the model, and what it gets back: bookings, images, texts and the order.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ready, repository, request } from "./harness.js";
import { bench, documentedPolicy, element, lengthField, openShop, pixel, until, untilProposed } from "./host.js";

/** The bench takes its joiner three days. */
const workshop = {
  ...bench,
  calendar: {},
  process: {
    horizon: 60,
    unit: "day",
    resources: { Joiner: { initial: 1 } },
    activities: { Join: { duration: "ceil(Bench.Length / 50)", uses: { Joiner: 1 } } },
  },
};
const bookedUntil = (to) => ({ Joiner: [{ from: "2027-03-01", to }] });
const result = (page) => page.locator("prodproc-configurator").evaluate((each) => each.result);
const finishes = (page, date) => until(async () => (await result(page))?.finish_date === date, `a finish on ${date}`);
const set = (page, properties) =>
  page.locator("prodproc-configurator").evaluate((each, given) => void Object.assign(each, given), properties);

/** Opens a shop on Monday, 1 March 2027. `errors` gives the details of its prodproc-error events. */
async function open(t, model, { files, now = "2027-03-01T10:00:00Z", ...options } = {}) {
  const prepare = async (page) => {
    await page.clock.setFixedTime(new Date(now));
    await page.addInitScript(() => {
      window.errors = [];
      document.addEventListener("prodproc-error", ({ detail }) => errors.push(detail));
    });
  };
  const cdn = { files: { "/bench.json": JSON.stringify(model), ...files } };
  const shop = await openShop(t, { timezoneId: "UTC", prepare, cdn, policy: documentedPolicy, ...options });
  await ready(shop.page);
  return { ...shop, errors: () => shop.page.evaluate(() => errors) };
}

test("bookings come by address or as an object, and setting them again says what no longer fits", async (t) => {
  const files = { "/bookings.json": JSON.stringify(bookedUntil("2027-03-05")) };
  const { page, cdn } = await open(t, workshop, { files, attributes: `bookings="CDN/bookings.json"` });
  assert.equal((await result(page)).finish_date, "2027-03-10", "the first date takes them in");
  await request(page, { op: "choose", path: "Wood", value: "Oak" });
  await request(page, { op: "choose", path: "total.time", max: "2027-03-12" });

  cdn.files["/bookings.json"] = JSON.stringify(bookedUntil("2027-03-19"));
  await set(page, { bookings: `${cdn.origin}/bookings.json` });
  await finishes(page, "2027-03-24");
  assert.deepEqual((await result(page)).choices, [{ path: "Wood", value: "Oak" }]);
  await page.locator("#notice").filter({ hasText: "12 Mar 2027" }).waitFor();

  await set(page, { bookings: bookedUntil("2027-03-01") });
  await finishes(page, "2027-03-04");
  await set(page, { bookings: null });
  await finishes(page, "2027-03-03");
  assert.deepEqual(page.problems, []);
});

test("bookings that cannot be had or used promise no date, until they can", async (t) => {
  const { page, errors } = await open(t, workshop, { body: `<form>${element(`bookings="CDN/missing.json"`)}</form>` });
  const promised = async () => /Mar 2027/.test(await page.locator("#summary").innerText());
  const { order, finish_date, price } = await result(page);
  assert.deepEqual([order, finish_date, price, await promised()], [null, undefined, 240, false]);
  assert.match(JSON.stringify(await errors()), /"bookings".*missing\.json was not found/);

  await set(page, { bookings: {} });
  await finishes(page, "2027-03-03");
  await set(page, { bookings: { Painter: [{ from: "2027-03-01", to: "2027-03-02" }] } });
  await until(async () => (await errors()).length === 2 && !(await promised()));
  assert.match((await errors())[1].message, /Painter/);
});

for (const [timezoneId, evening, morning] of [
  ["America/Los_Angeles", "2027-03-13T07:30:00Z", "2027-03-16T07:30:00Z"],
  ["Pacific/Auckland", "2027-04-02T10:30:00Z", "2027-04-05T12:30:00Z"],
]) {
  test(`in ${timezoneId}, a tab that comes back after the clocks have changed starts today`, async (t) => {
    const local = (instant) => new Date(instant).toLocaleDateString("sv", { timeZone: timezoneId });
    const { page } = await open(t, workshop, { timezoneId, now: evening });
    assert.equal((await result(page)).start_date, local(evening));
    await page.clock.setFixedTime(new Date(morning));
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await until(async () => (await result(page)).start_date === local(morning));

    const later = Date.parse(morning) + 86_400_000;
    await page.clock.setFixedTime(later);
    assert.equal((await request(page, { op: "state" })).state.dates.start, local(later));
  });
}

test("the form has the order as a second field, and stays while a text is missing or an entry refused", async (t) => {
  const model = structuredClone(workshop);
  model.product.nodes.Bench.variables.Plaque = { type: "text", required: true };
  const body = `<form method="post" action="/cart">${element(`name="item"`)}<button id="buy">Buy</button></form>`;
  const { page, shop } = await open(t, model, { body });
  const form = page.locator("form");
  const fields = () => form.evaluate((each) => Object.fromEntries(new FormData(each)));
  const focusIsOn = (path) => page.locator(`[data-field="${path}"]:focus-within`).waitFor();
  assert.deepEqual([(await result(page)).order, Object.keys(await fields())], [null, ["item"]]);
  await page.click("#buy");
  await focusIsOn("Plaque");
  await page.keyboard.type("For Ada");
  await lengthField(page).fill("999");
  await page.click("#buy");
  await focusIsOn("Length");
  assert.ok(!shop.requests.includes("/cart"));

  await lengthField(page).fill("200");
  await lengthField(page).press("Enter");
  await untilProposed(page, "Length", 200);
  const order = JSON.parse((await fields())["item-order"]);
  assert.deepEqual(order, (await result(page)).order);
  assert.deepEqual([order.amount, order.finish_date, order.instance.Plaque], [400, "2027-03-04", "For Ada"]);
  await page.click("#buy");
  await until(() => shop.requests.includes("/cart"));
});

test("images are found beside the model, under the documented policy, and a missing one leaves the label", async (t) => {
  const model = structuredClone(bench);
  const images = { Larch: "wood/larch.png", Oak: "wood/oak.png", Föhre: "file:///pine.png" };
  model.product.nodes.Bench.variables.Wood.values = Object.entries(images).map(([value, image]) => ({ value, image }));
  const { page } = await open(t, model, { files: { "/wood/larch.png": pixel } });
  const loaded = () => page.locator("img").evaluateAll((all) => all.filter((each) => each.naturalWidth > 0).length);
  await until(async () => (await loaded()) === 1);
  assert.equal(await page.locator(`img[src^="file:"]`).count(), 0);
  await page.getByRole("radio", { name: "Oak" }).click();
  await set(page, { images: { "wood/oak.png": `data:image/png;base64,${pixel.toString("base64")}` } });
  await until(async () => (await loaded()) === 2);
});

test("French and Spanish load by themselves, and a shop's texts come before any language's", async (t) => {
  const files = { "/texts.json": JSON.stringify({ "Start over": "Tout effacer" }) };
  const { page, errors } = await open(t, bench, { files, attributes: `lang="fr-CA" texts="CDN/texts.json"` });
  const shows = (text) => page.getByText(text, { exact: true }).first().waitFor();
  assert.match(await page.locator("#app").innerText(), /Tout effacer[\s\S]*Prix total/);
  await set(page, { lang: "es", texts: null });
  await shows("Precio total");
  await set(page, { lang: "nl", texts: { "Total price": "<b>Totaal</b>" } });
  await shows("<b>Totaal</b>");
  await set(page, { texts: { "Total price": 3 } });
  await shows("Total price");
  assert.match(JSON.stringify(await errors()), /"texts".*Total price/);
});

test("each shipped language has every text of the element, and no other, with the same gaps", async () => {
  const { english } = await import("../host/texts.js");
  const wanted = [...new Set([...Object.values(english), ...phrasesOfTheViews()])].sort();
  const gaps = (text) => text.match(/\{\d\}/g)?.sort() ?? [];
  for (const language of ["fr", "es"]) {
    const texts = JSON.parse(readFileSync(join(repository, `web/languages/${language}.json`), "utf8"));
    assert.deepEqual(Object.keys(texts).sort(), wanted);
    for (const [key, text] of Object.entries(texts)) assert.deepEqual(gaps(text), gaps(key), key);
  }
});

/** The views' own test holds their German table complete. */
function phrasesOfTheViews() {
  const folder = join(repository, "web/internal/locale");
  const tables = readdirSync(folder).filter((name) => /^german.*(?<!_test)\.go$/.test(name));
  const source = tables.map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
  return [...source.matchAll(/\{\s*("(?:[^"\\]|\\.)*"),/g)].map(([, literal]) => JSON.parse(literal));
}
