import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { newPage, ready, request, run, scratch } from "./harness.js";
import { bench, element, instances, lengthField, openShop, until, untilProposed } from "./host.js";

function setAttribute(page, name, value) {
  return page.locator("prodproc-configurator").evaluate((each, pair) => each.setAttribute(...pair), [name, value]);
}

test("lang, choices and panels apply at the start and when they change", async (t) => {
  const choices = `{"Wood": "Oak", "Length": {"min": 150}}`;
  const { page } = await openShop(t, { attributes: `lang="de-AT" panels="options, summary" choices='${choices}'` });
  await ready(page);
  const [{ Wood, Length }] = await instances(page);
  assert.ok(Wood === "Oak" && Length >= 150);
  await page.getByText("Länge").first().waitFor();
  assert.equal(await page.locator("[data-activity]").count(), 0);

  await setAttribute(page, "lang", "en");
  await page.getByText("Length").first().waitFor();
  await setAttribute(page, "panels", "options schedule");
  await page.locator("[data-activity]").first().waitFor({ state: "attached" });
  await setAttribute(page, "choices", `[{"path": "Length", "value": 230}]`);
  await untilProposed(page, "Length", 230);
});

test("persist keeps the choices over a reload, and leaves the address alone", async (t) => {
  const { page, shop } = await openShop(t, { attributes: "persist" });
  await request(page, { op: "choose", path: "Length", value: 210 });
  await page.reload();
  await ready(page);
  assert.equal((await instances(page))[0].Length, 210);
  assert.equal(page.url(), `${shop.origin}/`);
});

test("share keeps the choices in the fragment, beside the host's own, and follows a link", async (t) => {
  const { page, shop } = await openShop(t, { attributes: `share="bench"` });
  await page.goto(`${shop.origin}/#tab=2`);
  await request(page, { op: "choose", path: "Length", value: 210 });
  await until(() => page.url().includes("#tab=2&bench="));
  const link = page.url();
  assert.equal(await page.evaluate(() => localStorage.length), 0);

  const other = await newPage(t);
  await other.goto(link);
  await ready(other);
  assert.equal((await instances(other))[0].Length, 210);
  await request(other, { op: "choose", path: "Length", value: 100 });
  await other.goto(link);
  await untilProposed(other, "Length", 210);
});

test("forbidden storage does no harm", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("forbidden", "SecurityError");
        },
      }),
    );
  const { page } = await openShop(t, { attributes: "persist", prepare });
  assert.equal((await request(page, { op: "choose", path: "Length", value: 210 })).ok, true);
  assert.deepEqual(page.problems, []);
});

test("prodproc-change and prodproc-submit carry the instance, the price and the finish", async (t) => {
  const { page } = await openShop(t, { attributes: "submit" });
  await ready(page);
  const heard = await page.evaluateHandle(() => {
    const last = {};
    for (const type of ["prodproc-change", "prodproc-submit"]) {
      document.addEventListener(type, ({ detail }) => {
        last[type] = [detail.instance.Length, detail.price, detail.finish];
      });
    }
    return last;
  });
  await request(page, { op: "choose", path: "Length", value: 160 });
  assert.deepEqual(await heard.jsonValue(), { "prodproc-change": [160, 320, 4] });
  await page.locator("[data-action=submit]").first().click();
  await until(async () => (await heard.jsonValue())["prodproc-submit"]);
  assert.deepEqual((await heard.jsonValue())["prodproc-submit"], [160, 320, 4]);
});

/** A shop with a cart that has no script of its own. */
async function openCart(t) {
  const orders = [];
  const prepare = (_page, shop) => {
    shop.files["/cart"] = "Thank you";
    shop.intercept = async (posted) => posted.method === "POST" && orders.push(new URLSearchParams(await text(posted)));
  };
  const body = `<form method="post" action="/cart">${element(`name="item"`)}
    <button id="buy" name="via" value="own">Buy</button><button id="clear" type="reset">Clear</button></form>`;
  const { page } = await openShop(t, { body, prepare });
  await ready(page);
  return { page, orders };
}

test("a form sends the number that was being typed, and the shop can verify the price", async (t) => {
  const { page, orders } = await openCart(t);
  await lengthField(page).fill("190");
  await page.click("#buy");
  await until(() => orders.length === 1);
  const field = orders[0].get("item");
  assert.deepEqual(
    [JSON.parse(field).Length, JSON.parse(field)["total.price"], orders[0].get("via")],
    [190, 380, "own"],
  );

  const folder = scratch(t);
  writeFileSync(join(folder, "bench.json"), JSON.stringify(bench));
  const verify = (instance) => {
    writeFileSync(join(folder, "order.json"), instance);
    run("go", ["run", "./cmd/prodproc", "verify", join(folder, "bench.json"), join(folder, "order.json")]);
  };
  verify(field);
  assert.throws(
    () => verify(field.replace("380", "38")),
    ({ stdout, stderr }) => /total\.price/.test(stdout + stderr),
  );
});

test("the element's own button sends the form unless the event is cancelled, and a reset starts over", async (t) => {
  const { page, orders } = await openCart(t);
  await request(page, { op: "choose", path: "Length", value: 160 });
  await page.click("#clear");
  await untilProposed(page, "Length", 120);

  await page.evaluate(() => {
    const cancel = (event) => {
      event.preventDefault();
      document.title = "cancelled";
    };
    document.addEventListener("prodproc-submit", cancel, { once: true });
  });
  await page.locator("[data-action=submit]").first().click();
  await until(async () => (await page.title()) === "cancelled");
  await request(page, { op: "choose", path: "Length", value: 140 });
  await page.locator("[data-action=submit]").first().click();
  await page.waitForURL("**/cart");
  assert.deepEqual(
    orders.map((order) => JSON.parse(order.get("item")).Length),
    [140],
  );
});
