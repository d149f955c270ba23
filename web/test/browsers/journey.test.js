// A customer's main journey in the browsers that the other tests do not use.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { documentWith, repository, serve } from "../harness.js";
import { cors, documentedPolicy, until } from "../host.js";
import { startFirefox, startWebKit } from "./drivers.js";

/** A shop with the documented policy, whose files come from another origin. */
async function openShop(t, orders) {
  const model = readFileSync(join(repository, "models/testdata/version1.building.json"));
  const cdn = await serve(t, { headers: cors, files: { "/building.json": model } });
  const element = `<prodproc-configurator model="${cdn.origin}/building.json" name="item" share></prodproc-configurator>`;
  const page = documentWith(
    `<form method="post" action="/cart">${element}</form>`,
    `<script src="${cdn.origin}/prodproc.js"></script>`,
  );
  return serve(t, {
    root: undefined,
    files: { "/index.html": page, "/cart": "Thank you" },
    headers: { "content-security-policy": documentedPolicy.replaceAll("CDN", cdn.origin) },
    intercept: async (request) => request.method === "POST" && orders.push(new URLSearchParams(await text(request))),
  });
}

/** Runs in the page. */
function centreOf(selector) {
  const found = document.querySelector("prodproc-configurator").shadowRoot.querySelector(selector);
  found?.scrollIntoView({ block: "center" });
  const box = found?.getBoundingClientRect();
  return box?.width ? [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)] : null;
}

function customerIn(browser) {
  const result = () => browser.evaluate(() => document.querySelector("prodproc-configurator").result);
  const sees = (selector) => until(() => browser.evaluate(centreOf, selector), selector);
  async function click(selector) {
    await sees(selector);
    await browser.click(...(await browser.evaluate(centreOf, selector)));
  }
  async function enter(path, value) {
    await click(`input[type=text][data-path="${path}"]`);
    await browser.evaluate(() => document.activeElement.shadowRoot.activeElement.select());
    await browser.enter(value);
  }
  const gets = (path, value) => until(async () => (await result())?.instance[path] === value, `${path} = ${value}`);
  return { result, sees, click, enter, gets };
}

for (const [name, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`in ${name}, a customer chooses, is told why not, undoes, comes back by the link and orders`, async (t) => {
    const orders = [];
    const shop = await openShop(t, orders);
    const browser = await start(t);
    const { result, sees, click, enter, gets } = customerIn(browser);
    await browser.visit(shop.origin);
    await until(result);

    await click(`[data-path="BuildingType"] input[value="Warehouse"]`);
    await click(`[data-path="StoryNum"] .ruled-out input[value="2"]`);
    await sees("#remark");
    await click(`[data-path="BuildingType"] input[value="Office building"]`);
    await gets("BuildingType", "Office building");
    await enter("Width", "24");
    await gets("Width", 24);
    await enter("Width", "31");
    await gets("Width", 31);
    await click("[data-action=undo]");
    await gets("Width", 24);
    await sees("#summary:not(:has(.busy))");
    const shown = await browser.evaluate(() => {
      const root = document.querySelector("prodproc-configurator").shadowRoot;
      const solid = root.getElementById("canvas").shadowRoot?.querySelector(".showing");
      return {
        price: root.querySelector("[part~=price]").textContent.replace(/\D/g, "") === String(root.host.result.price),
        picture: Boolean(solid ?? root.querySelector("#canvas svg path")),
        themed: getComputedStyle(root.getElementById("app")).backgroundColor !== "rgba(0, 0, 0, 0)",
      };
    });
    assert.deepEqual(shown, { price: true, picture: true, themed: true });
    if (process.env.PRODPROC_SCREENSHOTS)
      writeFileSync(join(process.env.PRODPROC_SCREENSHOTS, `${name}.png`), await browser.screenshot());

    const link = await browser.evaluate(() => location.href);
    await browser.visit(`${shop.origin}/cart`);
    await browser.visit(link);
    await gets("Width", 24);
    await click("[data-action=submit]");
    await until(() => orders.length > 0);
    const order = JSON.parse(orders[0].get("item-order"));
    const instance = JSON.parse(orders[0].get("item"));
    assert.deepEqual([order.amount, order.instance, instance.Width], [instance["total.price"], instance, 24]);
  });
}
