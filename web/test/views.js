// What the tests of the views share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openConfigurator, repository } from "./harness.js";

/** A small model with one of everything. Work starts on Monday, 1 March 2021, and the 3rd is a holiday. */
export function shed() {
  return JSON.parse(readFileSync(join(repository, "web/testdata/shed.json"), "utf8"));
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
