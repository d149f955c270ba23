// A page that was written against the first release keeps working. testdata/version1.element.json holds such a page's
// model and attributes, and all that the page was told by that release. Keys may be added to it, and no more.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ready, request } from "./harness.js";
import { lengthField, openShop, until, untilProposed } from "./host.js";

const released = JSON.parse(readFileSync(new URL("testdata/version1.element.json", import.meta.url), "utf8"));

/** Cuts a value down to the keys that another has. */
function within(value, shape) {
  if (Array.isArray(value)) return value.map((item, index) => within(item, shape?.[index]));
  if (value?.constructor !== Object || shape?.constructor !== Object) return value;
  return Object.fromEntries(Object.keys(shape).map((key) => [key, within(value[key], shape[key])]));
}

function listen() {
  window.heard = {};
  for (const type of ["prodproc-change", "prodproc-submit", "prodproc-error"]) {
    document.addEventListener(type, ({ detail, bubbles, composed, cancelable }) => {
      heard[type] = { detail, bubbles, composed, cancelable };
    });
  }
  document.addEventListener("submit", (event) => {
    event.preventDefault();
    heard.form = { item: JSON.parse(new FormData(event.target).get("item")) };
  });
}

async function openPage(t) {
  const body = `<form><prodproc-configurator model="CDN/bench.json" ${released.attributes}></prodproc-configurator></form>`;
  const prepare = (page) => Promise.all([page.clock.setFixedTime(new Date(released.now)), page.addInitScript(listen)]);
  const cdn = { files: { "/bench.json": JSON.stringify(released.model) } };
  const opened = await openShop(t, { body, prepare, cdn, timezoneId: "UTC" });
  await ready(opened.page);
  return opened;
}

test("the released attributes, members, events, details and form field are as they were", async (t) => {
  const { page } = await openPage(t);
  const element = page.locator("prodproc-configurator");
  const seen = { first: await element.evaluate(({ result }) => result) };
  seen.refusal = (await request(page, { op: "choose", path: "Length", value: 240 })).error.code;
  await lengthField(page).fill("170");
  await lengthField(page).press("Enter");
  await untilProposed(page, "Length", 170);
  await page.locator("[data-action=submit]").first().click();
  await until(() => page.evaluate(() => "form" in heard));
  seen.storage = await page.evaluate(() => Object.keys(localStorage));
  seen.fragment = new URL(page.url()).hash.split("=")[0];
  seen.parts = await page.locator("[part]").evaluateAll((all) => all.flatMap(({ part }) => [...part]));
  await element.evaluate((each) => each.setAttribute("model", "/missing.json"));
  await until(() => page.evaluate(() => "prodproc-error" in heard));
  seen.heard = await page.evaluate(() => heard);

  const { parts, ...told } = released.told;
  assert.deepEqual(within(seen, told), told);
  assert.deepEqual(
    parts.filter((part) => !seen.parts.includes(part)),
    [],
  );
  assert.equal(await page.locator("[part~=frontier]").count(), 0);
});

test("a released link opens whole", async (t) => {
  const { page, shop } = await openPage(t);
  await page.goto("about:blank");
  await page.goto(`${shop.origin}/${released.link}`);
  await ready(page);
  const { choices: _, ...detail } = released.told.heard["prodproc-submit"].detail;
  assert.deepEqual(
    within(await page.locator("prodproc-configurator").evaluate(({ result }) => result), detail),
    detail,
  );
});
