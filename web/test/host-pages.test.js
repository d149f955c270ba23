// The pages that shops really have: their layouts, routers, frames and frameworks, and their customers' browsers.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { documentWith, newPage, ready, request, site } from "./harness.js";
import { bench, element, instances, lengthField, openShop, script, until, untilProposed } from "./host.js";

test("it takes a width wherever the page sizes to content, and in a tab that starts hidden", async (t) => {
  const { page } = await openShop(t, { body: `<div id="place" hidden>${element()}</div><dialog></dialog>` });
  await ready(page);
  const styles = [
    "display: block",
    "display: flex",
    "display: flex; flex-direction: column; align-items: center",
    "display: grid; place-items: center",
    "display: inline-block",
    "display: table",
    "float: left",
    "position: absolute",
  ];
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 800 });
    for (const style of [...styles, "dialog"]) {
      const measured = await page.evaluate((given) => {
        const [place, dialog, configurator] = ["#place", "dialog", "[model]"].map((each) =>
          document.querySelector(each),
        );
        dialog.close();
        place.hidden = false;
        place.style.cssText = given;
        (given === "dialog" ? dialog : place).append(configurator);
        if (given === "dialog") dialog.showModal();
        return configurator.shadowRoot.getElementById("app").getBoundingClientRect().toJSON();
      }, style);
      assert.ok(measured.width > 0.75 * width && measured.right <= width, `${style}: ${measured.width} of ${width} px`);
    }
  }
  await lengthField(page).fill("150");
  await lengthField(page).press("Enter");
  await untilProposed(page, "Length", 150);
});

test("share leaves a route in the fragment alone, and its link opens on that route", async (t) => {
  const { page, shop } = await openShop(t, { attributes: "share" });
  await page.goto(`${shop.origin}/?shop=1#/products/bench?tab=2&view=all`);
  await request(page, { op: "choose", path: "Length", value: 210 });
  await until(() => page.url().includes("prodproc="));
  assert.match(page.url(), /\/\?shop=1&prodproc=[\w.-]+#\/products\/bench\?tab=2&view=all$/);

  await page.evaluate(() => history.pushState(null, "", "/#!/offers"));
  await page.locator("[data-action=share]").click();
  const link = await page.locator("#link").inputValue();
  assert.match(link, /\/\?prodproc=[\w.-]+#!\/offers$/);
  const other = await newPage(t);
  await other.goto(link);
  await untilProposed(other, "Length", 210);
  assert.equal(new URL(other.url()).hash, "#!/offers");

  // The first release put the configuration after the route.
  await other.goto(`${shop.origin}/#/products&prodproc=${new URL(link).searchParams.get("prodproc")}`);
  await untilProposed(other, "Length", 210);
});

test("in a sandbox it works, and says what it may not do", async (t) => {
  const posted = [];
  const prepare = (_page, shop) => {
    const form = `<form method="post" action="/cart">${element("share persist")}</form>`;
    const origin = shop.files["/index.html"].match(/src="(.*?)\/prodproc.js"/)[1];
    shop.files["/frame.html"] = documentWith(form, script).replaceAll("CDN", origin);
    shop.intercept = async (sent) => sent.method === "POST" && posted.push(await text(sent));
  };
  const body = `<iframe src="/frame.html" sandbox="allow-scripts" width="1200" height="700"></iframe>`;
  const { page } = await openShop(t, { body, prepare });
  const frame = page.frames()[1];
  await ready(frame);
  await frame.getByRole("radio", { name: "Oak" }).click();
  await untilProposed(frame, "total.price", 420);
  await frame.locator("[data-action=submit]").first().click();
  await frame.getByRole("alert").filter({ hasText: "not allowed to send forms" }).waitFor();
  assert.deepEqual(posted, []);
});

test("every attribute is a property, which takes an object or the attribute's text, even before the script", async (t) => {
  const early = `Object.assign(document.querySelector("prodproc-configurator"), { choices: { Wood: "Oak" }, submit: true })`;
  const { page } = await openShop(t, { body: `${element()}<script>${early}</script>` });
  await untilProposed(page, "Wood", "Oak");
  const configurator = page.locator("prodproc-configurator");
  for (const [name, given, attribute, read] of [
    ["choices", [{ path: "Length", value: 200 }], `[{"path":"Length","value":200}]`, [{ path: "Length", value: 200 }]],
    ["panels", ["options", "summary"], "options summary", ["options", "summary"]],
    ["panels", null, null, null],
    ["submit", false, "false", false],
    ["steps", "false", "false", false],
    ["kiosk", "", "", true],
    ["kiosk", false, null, false],
    ["flat", true, "", true],
    ["share", "bench", "bench", "bench"],
    ["persist", true, "", true],
    ["idle", 90, "90", 90],
    ["theme", "dark", "dark", "dark"],
    ["name", "item", "item", "item"],
  ]) {
    const set = (each, [key, value]) => [Object.assign(each, { [key]: value }).getAttribute(key), each[key]];
    assert.deepEqual(await configurator.evaluate(set, [name, given]), [attribute, read], name);
  }
  await untilProposed(page, "Length", 200);

  const unlisted = await configurator.evaluate(async (each) => {
    const address = new URL("prodproc.custom-elements.json", document.scripts[0].src);
    const [{ attributes, members }] = (await (await fetch(address)).json()).modules[0].declarations;
    return [
      ...each.constructor.observedAttributes.filter((name) => !attributes.some((listed) => listed.name === name)),
      ...[...attributes, ...members].filter(({ name }) => !(name in each)),
    ];
  });
  assert.deepEqual(unlisted, [], "the manifest and the element agree");
});

test("steps are the default in a kiosk and in a narrow element, and the attribute decides", async (t) => {
  const model = structuredClone(bench);
  const { Length, Wood } = model.product.nodes.Bench.variables;
  Object.assign(Length, { group: "Size" });
  Object.assign(Wood, { group: "Looks" });
  const { page } = await openShop(t, { cdn: { files: { "/bench.json": JSON.stringify(model) } } });
  await ready(page);
  const oak = page.getByRole("radio", { name: "Oak" });
  for (const [change, stepped] of [
    [(each) => each.style.setProperty("width", "400px"), true],
    [(each) => each.setAttribute("steps", "false"), false],
    [(each) => Object.assign(each, { steps: true, style: "" }), true],
    [(each) => each.removeAttribute("steps"), false],
    [(each) => each.setAttribute("kiosk", ""), true],
  ]) {
    await page.locator("prodproc-configurator").evaluate(change);
    await oak.waitFor({ state: stepped ? "hidden" : "visible" });
  }
});

test("while the engine is on its way, the product and its options show", async (t) => {
  const { page } = await openShop(t, {
    attributes: `lang="de"`,
    cdn: { intercept: ({ url }) => url.endsWith(".wasm") },
  });
  const placeholder = page.locator("[part=placeholder]").filter({ hasText: "Garden bench" });
  assert.match(await placeholder.innerText(), /Länge\s+100 – 240 cm\s+Wood\s+Larch · Oak · Föhre/);
  assert.deepEqual(await instances(page), [undefined]);
});

test("the built styles need neither light-dark() nor nesting, and have Safari's prefixes", () => {
  const name = readdirSync(site()).find((each) => /^element\..*\.css$/.test(each));
  const styles = readFileSync(join(site(), name), "utf8");
  assert.doesNotMatch(styles, /light-dark\(|&/);
  assert.match(styles, /-webkit-user-select/);
});

test("a browser that is too old is told so, and downloads no engine", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      delete window.ElementInternals;
      delete Document.prototype.adoptedStyleSheets;
      delete Object.hasOwn;
    });
  const { page, cdn } = await openShop(t, { prepare });
  assert.match(await page.getByRole("alert").innerText(), /too old.*Safari 16\.4/);
  assert.equal(await page.locator("[model]").evaluate((each) => each.ready.catch(({ code }) => code)), "browser");
  assert.deepEqual([cdn.requests, page.problems], [["/prodproc.js"], []]);
});
