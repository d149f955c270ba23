// What the tests of embedding share: a small model, and a shop whose files come from another origin.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { documentWith, newPage, repository, serve } from "./harness.js";

export const bench = {
  prodproc: 1,
  name: "bench",
  label: "Garden bench",
  currency: "EUR",
  product: {
    root: "Bench",
    nodes: {
      Bench: {
        variables: {
          Length: { min: 100, max: 240, step: 10, default: 120, unit: "cm", label: { en: "Length", de: "Länge" } },
          Wood: { values: ["Larch", "Oak", "Föhre"], default: "Larch" },
        },
        rules: [{ rule: "Wood = 'Oak' -> Length <= 200", message: "Oak comes in 2 m boards." }],
        price: "Length * (if Wood = 'Oak' then 3.5 else 2)",
      },
    },
  },
  process: { horizon: 20, unit: "day", activities: { Join: { duration: "ceil(Bench.Length / 50)" } } },
};

/** Two stories of 400 × 300 × 250 cm. */
export const tower = {
  prodproc: 1,
  name: "tower",
  label: "Tower",
  product: {
    root: "Tower",
    nodes: {
      Tower: {
        variables: { Width: { min: 200, max: 900, default: 400, unit: "cm" } },
        edges: { story: { to: "Story", card: 2, step: [0, 0, 250] } },
      },
      Story: {
        variables: {
          Colour: {
            values: [
              { value: "Red", color: "#c33" },
              { value: "Blue", color: "#33c" },
            ],
          },
        },
        shapes: [{ size: ["Tower.Width", 300, 250], color: "Colour" }],
      },
    },
  },
};

/** A PNG. */
export const pixel = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

const manual = readFileSync(join(repository, "docs/embedding.md"), "utf8");
export const documentedPolicy = manual
  .match(/Content-Security-Policy: ([^`]+)/)[1]
  .replace(/\s+/g, " ")
  .replaceAll("https://cdn.example", "CDN");

export const cors = { "access-control-allow-origin": "*" };

/**
 * Opens a shop. In its markup and its policy, CDN stands for the origin that has the script and bench.json.
 * `cdn` is how that origin is hosted, `prepare` runs before the visit, and other options are those of `newPage`.
 */
export async function openShop(t, options = {}) {
  const {
    attributes = "",
    body = element(attributes),
    head = script,
    policy,
    cdn: hosting,
    prepare,
    ...rest
  } = options;
  const cdn = await serve(t, { headers: cors, files: { "/bench.json": JSON.stringify(bench) }, ...hosting });
  const shop = await serve(t, {
    root: undefined,
    files: { "/index.html": documentWith(body, head).replaceAll("CDN", cdn.origin) },
    headers: policy ? { "content-security-policy": policy.replaceAll("CDN", cdn.origin) } : {},
  });
  const page = await newPage(t, rest);
  await prepare?.(page, shop);
  await page.goto(shop.origin);
  return { page, cdn, shop };
}

export const script = `<script src="CDN/prodproc.js" defer></script>`;

export function element(attributes = "") {
  return `<prodproc-configurator model="CDN/bench.json" ${attributes}></prodproc-configurator>`;
}

/** The proposals of a page's configurators. */
export function instances(page) {
  return page.locator("prodproc-configurator").evaluateAll((all) => all.map((each) => each.result?.instance));
}

/** Polls until a condition holds. Unlike Playwright's own polling, it needs no 'unsafe-eval' in the page. */
export async function until(condition, what = String(condition)) {
  for (const started = Date.now(); !(await condition()); ) {
    if (Date.now() - started > 60_000) throw new Error(`Waited in vain for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}

export function untilProposed(page, path, value) {
  return until(async () => (await instances(page))[0]?.[path] === value, `${path} = ${value}`);
}

/** The number field of the bench's length. */
export function lengthField(page) {
  return page
    .locator(`input[data-path="Length"]:not([type=range]), [data-path="Length"] input:not([type=range])`)
    .first();
}
