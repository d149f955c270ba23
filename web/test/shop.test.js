import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { newPage, ready, repository, request, run, scratch, site } from "./harness.js";

/** A folder with the built package installed, and the example shop copied out of it. */
function install(t) {
  const [source, folder] = [scratch(t), scratch(t)];
  // The site is built already, so the package needs no script to build it.
  const manifest = { ...JSON.parse(readFileSync(join(repository, "package.json"), "utf8")), scripts: {} };
  writeFileSync(join(source, "package.json"), JSON.stringify(manifest));
  cpSync(site(), join(source, "dist"), { recursive: true });
  cpSync(join(repository, "examples"), join(source, "examples"), { recursive: true });
  writeFileSync(join(folder, "package.json"), `{"private": true, "type": "module"}`);
  run("npm", ["install", "--offline", "--no-audit", "--no-fund", "--install-links", source], { cwd: folder });
  cpSync(join(folder, "node_modules/prodproc/examples/shop"), folder, { recursive: true });
  return folder;
}

async function open(t, folder) {
  const options = { cwd: folder, env: { ...process.env, PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] };
  const shop = spawn(process.execPath, ["shop.js"], options);
  t.after(() => shop.kill());
  const [said] = await Promise.race([once(shop.stdout, "data"), once(shop, "exit")]);
  return String(said).match(/http:\S+/)[0];
}

async function visit(t, address) {
  const page = await newPage(t);
  await page.goto(address);
  await ready(page);
  return page;
}

const orderOf = (page) => page.evaluate(() => new FormData(document.forms[0]).get("table-order"));

async function submit(page) {
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Request this offer" }).click()]);
  await ready(page);
  return page.locator("body > #notice").textContent();
}

const stored = (folder) =>
  readdirSync(join(folder, "orders"))
    .map((name) => JSON.parse(readFileSync(join(folder, "orders", name), "utf8")))
    .sort((a, b) => a.finish_date.localeCompare(b.finish_date));

test("the example shop, from an installed package", async (t) => {
  const folder = install(t);
  const address = await open(t, folder);
  const post = (order) =>
    fetch(`${address}order`, {
      method: "POST",
      body: new URLSearchParams({ "table-order": order }),
      redirect: "manual",
    });
  const [first, second] = [await visit(t, address), await visit(t, address)];
  const honest = await orderOf(first);

  await t.test("a forged order is refused, and its text stays text", async () => {
    const response = await post(JSON.stringify({ ...JSON.parse(honest), currency: "<script>" }));
    assert.equal(response.status, 400);
    assert.match(await response.text(), /currency is &#34;&#60;script&#62;/);
    assert.deepEqual(stored(folder), []);
  });

  await t.test("of two customers who want one week, the second is offered the next and gets it", async () => {
    await request(second, { op: "choose", path: "Wood", value: "Oak" });
    assert.match(await submit(first), /Thank you. Your order costs €878.22 and will be ready on \w+ \d/);
    assert.match(await submit(second), /has just taken that date/);
    assert.match(await submit(second), /Thank you/);
    const [ash, oak] = stored(folder);
    assert.deepEqual([ash, oak.instance.Wood], [JSON.parse(honest), "Oak"]);
    assert.ok(oak.bookings.Bench[0].from > ash.bookings.Bench[0].to && oak.finish_date > ash.finish_date);
    assert.deepEqual(first.problems, []);
  });

  await t.test("of the same order posted many times at once, one is stored, and a restart forgets none", async () => {
    const order = await orderOf(second);
    const responses = await Promise.all(Array.from({ length: 6 }, () => post(order)));
    assert.deepEqual(responses.map(({ status }) => status).sort(), [303, 409, 409, 409, 409, 409]);
    const bookings = await (await fetch(`${await open(t, folder)}bookings.json`)).json();
    assert.equal(bookings.Bench.length, 3);
  });

  writeFileSync(join(folder, "package.js"), `export * from "prodproc";`);
  const { verifyOrder } = await import(pathToFileURL(join(folder, "package.js")));
  const model = readFileSync(join(folder, "model.json"), "utf8");

  await t.test("calls of verifyOrder at once do not mix", async () => {
    const order = JSON.parse(honest);
    const cyclic = {};
    cyclic.self = cyclic;
    const calls = [
      [true, model, honest],
      [false, model, honest, { bookings: order.bookings }],
      [true, Buffer.from(`\uFEFF${model}`, "utf16le"), order],
      [false, model.replace("410", "411"), honest],
      [true, JSON.parse(model), Buffer.from(honest)],
      [false, model, honest, { today: order.start_date }],
      [false, model, `{"amount": 1, ${honest.slice(1)}`],
      [false, model, `${honest}, "today": "2001-01-01"`],
      ...[undefined, null, "", 7, cyclic, "[".repeat(1e6), " ".repeat(9e6)].map((hostile) => [false, model, hostile]),
      [true, model, honest],
    ];
    const verdicts = await Promise.all(calls.map(([, ...call]) => verifyOrder(...call)));
    assert.deepEqual(
      verdicts.map(({ ok }) => ok),
      calls.map(([ok]) => ok),
    );
    assert.deepEqual(verdicts[0].order, order);
    assert.ok(readdirSync(join(folder, "orders")).some((name) => name.startsWith(verdicts[0].reference)));
  });

  await t.test("verifyOrder rejects the shop's own faults, and goes on after running out of time", async () => {
    await assert.rejects(verifyOrder("{}", honest), { code: "invalid_model" });
    await assert.rejects(verifyOrder(model, honest, { bookings: { Crane: [] } }), /no resource "Crane"/);
    const heavy = JSON.stringify({ ...JSON.parse(honest), padding: Array(1e6).fill([]) });
    const { violations } = await verifyOrder(model, heavy, { timeLimit: 1 });
    assert.match(violations[0].message, /could not be verified within 1 ms/);
    assert.equal((await verifyOrder(model, honest)).ok, true);
  });

  await t.test("it sells a seller's own model, with pictures and with neither calendar nor currency", async () => {
    const Cloth = { values: [{ value: "Green", image: "images/grün 1.svg" }, "Sand"] };
    const product = { root: "Awning", nodes: { Awning: { variables: { Cloth }, price: 989 } } };
    writeFileSync(join(folder, "model.json"), JSON.stringify({ prodproc: 1, product }));
    rmSync(join(folder, "orders"), { recursive: true });
    mkdirSync(join(folder, "images"));
    writeFileSync(
      join(folder, "images/grün 1.svg"),
      `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"/>`,
    );
    const own = await open(t, folder);
    const page = await visit(t, own);
    await page.waitForFunction((image) => image.naturalWidth === 40, await page.locator("img[src]").elementHandle());
    assert.equal(await submit(page), "Thank you. Your order costs 989.");
    assert.equal((await fetch(`${own}images/..%2Fshop.js`)).status, 404);
  });
});
