// A shop that serves the configurator, verifies each order, stores it and serves the bookings.
// docs/selling.md walks through it.
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { verifyOrder } from "prodproc";

const { PORT = "8080", ORDERS = "orders" } = process.env;
const model = await readFile(new URL("model.json", import.meta.url));
const template = await readFile(new URL("page.html", import.meta.url), "utf8");
const mostBytes = 2 ** 20;
/** @type {Record<string, string>} */
const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
};

/** @typedef {{status?: number, name?: string, body: string | Buffer, location?: string}} Answer */
/** @type {import("prodproc").Bookings} What the stored orders hold of each resource. */
const bookings = Object.create(null);
/** @type {Map<string, import("prodproc").Order>} */
const orders = new Map();

/** @type {(name: string, order: import("prodproc").Order) => void} */
function book(name, order) {
  orders.set(name, order);
  for (const [resource, held] of Object.entries(order.bookings ?? {})) {
    bookings[resource] = [...(bookings[resource] ?? []), ...held];
  }
}

/** @type {(text: string) => string} */
const escaped = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** @type {(status: number, notice: string, choices?: unknown) => Answer} */
function page(status, notice, choices = []) {
  const fields = { notice, choices: JSON.stringify(choices) };
  const body = template.replace(/\{(notice|choices)\}/g, (_, field) => escaped(Reflect.get(fields, field)));
  return { status, name: "page.html", body };
}

/** @type {(text: string) => Promise<Answer>} */
async function place(text) {
  const verdict = await verifyOrder(model, text, { bookings });
  if (verdict.ok) {
    const name = `${verdict.reference}-${crypto.randomUUID()}`;
    await writeFile(`${ORDERS}/${name}.json`, text, { flag: "wx", flush: true });
    book(name, verdict.order);
    return { status: 303, body: "", location: `/?placed=${name}` };
  }
  // An order that would be right in an empty workshop has only lost its date.
  const alone = await verifyOrder(model, text);
  if (!alone.ok) return page(400, `This order can't be accepted: ${verdict.violations[0].message}.`);
  return page(409, "Another customer has just taken that date. Here is the next one.", alone.order.choices);
}

/** Checking and storing are one step: an order waits until the one before it is booked. */
let queue = Promise.resolve({});

/** @type {(request: import("node:http").IncomingMessage) => Promise<Answer>} */
async function receive(request) {
  if (!(Number(request.headers["content-length"]) <= mostBytes)) return page(413, "This order is too large.");
  const form = new URLSearchParams(Buffer.concat(await request.toArray()).toString());
  const placed = queue.then(() => place(form.get("table-order") ?? ""));
  queue = placed.catch(() => ({}));
  return placed;
}

/** @type {(order: import("prodproc").Order) => string} A model need have neither a currency nor a calendar. */
function thanks({ amount, currency, finish_date }) {
  const price = Number(amount).toLocaleString("en", currency ? { style: "currency", currency } : {});
  if (!finish_date) return `Thank you. Your order costs ${price}.`;
  const day = new Date(finish_date.slice(0, 10)).toLocaleDateString("en", { dateStyle: "long", timeZone: "UTC" });
  return `Thank you. Your order costs ${price} and will be ready on ${day}.`;
}

/** @type {(pathname: string) => URL | undefined} The path is that of a parsed URL, so no ".." is left in it. */
function fileAt(pathname) {
  if (pathname.startsWith("/images/")) return new URL(`.${pathname}`, import.meta.url);
  if (/^\/prodproc(\.[\w-]+)+$/.test(pathname)) return new URL(import.meta.resolve(`prodproc/dist${pathname}`));
  return undefined;
}

/** @type {(request: import("node:http").IncomingMessage) => Promise<Answer>} */
async function answer(request) {
  const { pathname, searchParams } = new URL(request.url ?? "/", "http://shop");
  if (request.method === "POST" && pathname === "/order") return receive(request);
  if (pathname === "/model.json") return { body: model };
  if (pathname === "/bookings.json") return { body: JSON.stringify(bookings) };
  const file = fileAt(pathname);
  const body = file && (await readFile(file).catch(() => undefined));
  if (body) return { name: pathname.toLowerCase(), body };
  if (pathname !== "/") return page(404, "There is no such page.");
  const order = orders.get(searchParams.get("placed") ?? "");
  return page(200, order ? thanks(order) : "");
}

await mkdir(ORDERS, { recursive: true });
for (const file of (await readdir(ORDERS)).filter((name) => name.endsWith(".json"))) {
  book(file.slice(0, -".json".length), JSON.parse(await readFile(`${ORDERS}/${file}`, "utf8")));
}

const server = createServer(async (request, response) => {
  const { status, name, body, location } = await answer(request).catch((error) => {
    console.error(error);
    return page(500, "Something went wrong on our side. Nothing was ordered.");
  });
  const type = types[extname(name ?? "")] ?? "application/json";
  response.writeHead(status ?? 200, {
    "content-type": type,
    "cache-control": "no-cache",
    ...(location && { location }),
  });
  response.end(body);
});
server.listen(Number(PORT), "127.0.0.1", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The shop is open at http://127.0.0.1:${port}/`);
});
