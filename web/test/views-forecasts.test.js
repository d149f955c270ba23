import assert from "node:assert/strict";
import { test } from "node:test";
import { request } from "./harness.js";
import { until } from "./host.js";
import { field, openShed, option, says, stands } from "./views.js";

const totals = (page) => page.locator("#totals").textContent();

/** Clicks on inputs in one task, and returns the totals after each, which no message of the Worker can have set. */
function clickAtOnce(page, ...selectors) {
  const click = ({ shadowRoot: root }, all) =>
    all.map((selector) => {
      root.querySelector(selector).click();
      return root.getElementById("totals").textContent;
    });
  return page.locator("prodproc-configurator").evaluate(click, selectors);
}

test("forecasts", async (t) => {
  const page = await openShed(t);
  const [oak, porch] = [`[data-path=Wood] [value=Oak]`, `input[data-path=porch]`];
  const previewed = async () => {
    for (const path of ["Wood", "porch"]) await says(field(page, path), "+€");
    await request(page, { op: "save" }); // By its reply, the frame with those figures has been painted to its end.
  };
  const undo = () => request(page, { op: "undo" });
  const first = await totals(page);
  let withOak;

  await t.test("show a previewed choice's totals with its click, and the engine agrees", async () => {
    await previewed();
    [withOak] = await clickAtOnce(page, oak);
    assert.notEqual(withOak, first);
    await stands(page, "Wood", "chosen");
    assert.equal(await totals(page), withOak);
    await undo();
    assert.equal(await totals(page), first);
  });

  await t.test("are not shown behind a choice that has no answer yet", async () => {
    await previewed();
    assert.deepEqual(await clickAtOnce(page, oak, porch), [withOak, withOak]);
    await stands(page, "porch", "chosen");
    assert.notEqual(await totals(page), withOak);
    await undo().then(undo);
  });

  await t.test("are taken back if the choice is refused after all", async () => {
    await previewed();
    const budgetThenOak = async ({ shadowRoot: root }, selector) => {
      const { postMessage } = Worker.prototype;
      await new Promise((sent) => {
        Worker.prototype.postMessage = function (message) {
          sent(postMessage.call(this, message));
        };
        root.host.request({ op: "choose", path: "total.price", max: root.host.result.price });
      });
      root.querySelector(selector).click();
      return root.getElementById("totals").textContent;
    };
    assert.equal(await page.locator("prodproc-configurator").evaluate(budgetThenOak, oak), withOak);
    await page.locator("#remark").waitFor();
    await until(() => option(page, "Wood", "Pine").isChecked());
    await until(async () => (await totals(page)) === first);
    assert.deepEqual(page.problems, []);
  });
});
