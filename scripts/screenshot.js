// Retakes docs/screenshot.png from a built site: `make dist && node scripts/screenshot.js [FOLDER]`.
import { fileURLToPath } from "node:url";
import { launch } from "../web/test/chromium.js";
import { listen } from "../web/test/server.js";

const markup = `<!doctype html><html lang="en"><meta charset="utf-8"><body style="margin: 0">
  <script src="prodproc.js"></script><prodproc-configurator model="models/building.json" share></prodproc-configurator>`;
const choices = {
  Width: 24,
  Length: 40,
  StoryNum: 2,
  "first_story.Cladding": "Brick",
};

const host = await listen({ root: process.argv[2] ?? "dist", files: { "/screenshot.html": markup } });
const browser = await launch({ webgl: true });
try {
  const page = await browser.newPage({
    viewport: { width: 1360, height: 980 },
    locale: "en-GB",
    reducedMotion: "reduce",
  });
  page.setDefaultTimeout(120_000);
  await page.clock.setFixedTime(new Date(2027, 2, 1));
  await page.goto(`${host.origin}/screenshot.html`);
  await page.locator("prodproc-configurator").evaluate(async (/** @type {any} */ element, chosen) => {
    await element.ready;
    for (const [path, value] of Object.entries(chosen)) await element.request({ op: "choose", path, value });
  }, choices);
  await page.locator('[data-path="total.time"]').fill("2027-12-03");
  await page.locator('[data-path="StoryNum"] .ruled-out input[value="3"]').click();
  await page.locator("#remark").waitFor();
  await page.locator(".status.settled").waitFor({ state: "attached" });
  await page.getByRole("application").waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: fileURLToPath(new URL("../docs/screenshot.png", import.meta.url)) });
} finally {
  await browser.close();
  await host.close();
}
