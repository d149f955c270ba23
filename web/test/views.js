// What the tests of the views share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { documentWith, newPage, openConfigurator, ready, repository, serve } from "./harness.js";

/** A small model with one of everything. Work starts on Monday, 1 March 2021, and the 3rd is a holiday. */
export function shed() {
  return JSON.parse(readFileSync(join(repository, "web/testdata/shed.json"), "utf8"));
}

/** An order of doors, with texts, images, advice, charges and a seller. Work starts today. */
export function joinery() {
  return JSON.parse(readFileSync(join(repository, "web/testdata/joinery.json"), "utf8"));
}

/**
 * A page of a shop, made by `body` from the markup of a configurator, on a server that has the model and a picture.
 * `time` moves the clock; the other options are those of `newPage`.
 */
export async function openShop(t, model, { attributes = "", body = (element) => element, time, ...options } = {}) {
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><path d="M0 0h40v30z"/></svg>`;
  const element = `<prodproc-configurator model="model.json" ${attributes}></prodproc-configurator>`;
  const files = {
    "/model.json": JSON.stringify(model),
    "/pine.svg": picture,
    "/logo.svg": picture,
    "/shop.html": documentWith(body(element), `<script src="prodproc.js" defer></script>`),
    "/sandbox.html": documentWith(
      `<iframe sandbox="allow-scripts allow-same-origin" src="shop.html" width="1200" height="800">`,
    ),
  };
  const host = await serve(t, { files });
  const page = await newPage(t, { viewport: { width: 1440, height: 900 }, ...options });
  if (time) await page.clock.setFixedTime(time);
  await page.goto(`${host.origin}/shop.html`);
  await ready(page);
  return page;
}

export function openShed(t, options) {
  return openConfigurator(t, { model: shed(), viewport: { width: 1440, height: 900 }, ...options });
}

export const control = (page, path) => page.locator(`[data-path="${path}"]`);
export const field = (page, path) => page.locator(`[data-field="${path}"]`);
export const button = (scope, name) => scope.getByRole("button", { name });
export const option = (page, path, value) => control(page, path).locator(`input[value="${value}"]`);

/** Waits until a field is "chosen", "forced" or "proposed". */
export function stands(page, path, state) {
  return page.locator(`[data-field="${path}"][data-state=${state}]`).waitFor({ state: "attached" });
}

/** Waits until an element holds a text. */
export function says(locator, text) {
  return locator.filter({ hasText: text }).first().waitFor({ state: "attached" });
}

export async function enter(page, path, text) {
  await control(page, path).fill(text);
  await control(page, path).press("Enter");
}

/** Waits until no option is being checked. */
export function settled(page) {
  return page.locator(".status.settled").waitFor({ state: "attached" });
}

export function focused(page) {
  return page.locator("prodproc-configurator").evaluate(({ shadowRoot: { activeElement } }) => ({
    path: activeElement?.closest("[data-field]")?.dataset.field,
    text: activeElement?.textContent,
    value: activeElement?.value,
    caret: activeElement?.selectionStart,
  }));
}

/** Presses a button and returns the file that it gives. */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}
