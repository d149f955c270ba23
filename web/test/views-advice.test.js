import assert from "node:assert/strict";
import { test } from "node:test";
import { request } from "./harness.js";
import { button, control, enter, field, focused, joinery, openShed, openShop, option, says, stands } from "./views.js";

const price = (page) => page.locator("[part=price]");

test("options show their cost without moving anything, and a dragged slider is one step", async (t) => {
  const page = await openShed(t);
  await option(page, "Stories", "2").click();
  await says(price(page), "€2,801.99");
  await stands(page, "Stories", "chosen");
  const place = await field(page, "porch").boundingBox();
  await says(field(page, "Stories").locator(".effect"), /^\+€1,201\.?\d* · \d+\sdays later$/);
  await says(field(page, "porch").locator(".effect"), "+€500");
  assert.deepEqual(await field(page, "porch").boundingBox(), place);

  const { x, y, width, height } = await field(page, "Width").getByRole("slider").boundingBox();
  await page.mouse.move(x + width * 0.13, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
  await says(price(page), "€6,004.66");
  await says(field(page, "Width").locator(".effect"), "+€3,202.67");
  await page.mouse.move(x + width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await says(page.locator(".chip"), "Width: 12 m");
  await button(page, "Undo").click();
  await stands(page, "Width", "proposed");
  await stands(page, "Stories", "chosen");

  await option(page, "Wood", "Oak").click();
  await says(page.locator("#changes"), "Changed to fit: Paint: Brown.");
  await says(field(page, "Paint").and(page.locator(".changed")), "Paint");
});

test("on a phone, a swipe over a slider scrolls, and the budget is one tap away", async (t) => {
  const page = await openShed(t, { viewport: { width: 390, height: 600 }, hasTouch: true, isMobile: true });
  const slider = field(page, "Width").getByRole("slider");
  const device = await page.context().newCDPSession(page);
  const swipe = async (across, down) => {
    await slider.evaluate((input) => input.scrollIntoView({ block: "center" }));
    const { x, y, width, height } = await slider.boundingBox();
    const at = (share) => [{ x: x + width * (0.6 + across * share), y: y + height / 2 + down * share }];
    await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (const share of [0.1, 0.3, 0.6, 1]) {
      await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
    }
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await swipe(0.02, 90);
  assert.deepEqual((await request(page, { op: "state" })).state.choices, []);
  assert.equal(await slider.inputValue(), "3");
  await swipe(0.4, 4);
  await says(page.locator(".chip"), "Width: 12 m");

  await button(page.locator("#summary"), "Budget and deadline").tap();
  await enter(page, "total.price", "6000");
  await stands(page, "total.price", "chosen");
  await button(page.locator("#targets"), "Close").tap();
  await button(page, /Step 1 of 4/).tap();
  await button(page, "Review").tap();
  await says(page.locator(".reviewed"), "Width12 m");
  await page.locator("#quote").waitFor();
});

test("a catalogue has pictures, texts and parts, and its form sends only what was taken", async (t) => {
  const page = await openShop(t, joinery(), {
    attributes: 'name="doors" submit="false" share',
    body: (element) => `<form>${element}<button>Order</button></form>`,
    permissions: ["clipboard-write"],
  });
  await page.evaluate(() => {
    window.sent = [];
    document.forms[0].addEventListener("submit", (event) => {
      event.preventDefault();
      window.sent.push(JSON.parse(new FormData(event.target).get("doors-order")));
    });
  });
  const [found, missing] = await field(page, "Wood").locator("img").all();
  await missing.waitFor({ state: "hidden" });
  assert.equal(await found.evaluate((image) => image.decode().then(() => image.naturalWidth)), 40);

  await button(page, /^Order$/).click();
  await says(page.locator(".fault"), "Fill in “Site”.");
  assert.equal((await focused(page)).path, "Site");
  await page.keyboard.insertText("🏠 Mill Road 123456");
  await says(field(page, "Site"), "Characters left: 0");
  await control(page, "door[1].Width").fill("805");
  await button(page, /^Order$/).click();
  await says(page.locator(".fault"), "in steps of 10");
  await button(page, /^Order$/).click();
  assert.deepEqual(await page.evaluate(() => window.sent), []);

  await enter(page, "door[1].Width", "900");
  await button(page, "Copy Door 1").click();
  await button(page, "Remove Door 3").click();
  await control(page, "door[3].Width").waitFor({ state: "detached" });
  await says(price(page), "€547.61");
  await button(page, /^Order$/).click();
  await page.waitForFunction(() => window.sent.length > 0);
  const [{ amount, instance }] = await page.evaluate(() => window.sent);
  assert.deepEqual([amount, instance.Site, instance["door[2].Width"]], [547.61, "🏠 Mill Road ", 900]);

  await button(page, "Share").click();
  await page.getByText("Copied to the clipboard.").waitFor();
  await page.locator(".notice").waitFor({ state: "detached" });
});

test("the quote prints as a document, or says how to where a sandbox forbids it", async (t) => {
  const page = await openShop(t, joinery(), { attributes: "share", time: "2027-03-01T12:00Z" });
  await control(page, "Site").press("Control+p");
  const paper = page.frameLocator("iframe").locator(".paper");
  await says(paper, /Example Joinery.*Reference\w{4}-\w{4}-\w{4}Date1\sMar\s2027Valid until31\sMar\s2027/s);
  await says(
    paper,
    /Article no\. D-800.*Net€420\.16VAT 19 %€79\.83Total \(gross\)€499\.99.*Half is due.*#prodproc=1\./s,
  );

  await page.goto(page.url().replace(/shop\.html.*/, "sandbox.html"));
  const shop = page.frameLocator("iframe");
  await button(shop, "Print").click();
  await says(shop.locator(".notice"), "does not allow printing");
  await page.frames()[1].evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await shop.locator("#app > .paper .logo").waitFor();
  assert.equal(await shop.locator("#summary").isVisible(), false);
  await page.emulateMedia({ media: "screen" });
  await button(shop, "Schedule (CSV)").click();
  await says(shop.locator(".notice"), "may not allow downloads");
});
