// A person's hands on the studio, for its browser tests.
import { readFileSync } from "node:fs";
import { after } from "node:test";
import { parse } from "jsonc-parser";
import { newPage, serve, site } from "./harness.js";

export const shed = `{
  // A small model, written by hand.
  "prodproc": 1,
  "name": "shed",
  "x-sku": {"2": 1.10, "1": 12345678901234567890},
  "currency": "EUR",
  "product": {
    "root": "Shed",
    "nodes": {
      "Shed": {
        "variables": {
          "Width": {"min": 2.0, "max": 3, "step": 0.50, "unit": "m"}, // outside
          "Wood": {"values": ["Pine", "Oak"]}
        },
        "edges": {"window": {"to": "Window", "card": {"min": 0, "max": 2}}},
        "rules": ["card(window) = 2 -> Width >= 3"],
        "price": "Width * 400"
      },
      "Window": {"variables": {"Width": {"min": 1, "max": 2}}, "price": "90 * Width"}
    }
  },
  "process": {
    "horizon": 30,
    "unit": "day",
    "resources": {"Joiners": {"initial": 2}},
    "activities": {
      "Build": {
        "activities": {
          "Frame": {"duration": "ceil(Shed.Width)", "uses": {"Joiners": 2}},
          "Glaze": {"for_each": "Window", "duration": 1, "uses": {"Joiners": 1}}
        },
        "rules": ["Frame precedes Glaze"]
      },
      "Oil": {"when": "Shed.Wood = 'Oak'", "duration": 2}
    },
    "rules": ["Shed.Width > 2 -> Build before Oil"]
  }
}
`;

const desktop = { width: 1440, height: 900 };

/** A first visit to the studio, in a page of its own. `hosting` is that of `serve`. */
export async function visitStudio(t, hosting) {
  const host = await serve(t, { root: site({ studio: true }), ...hosting });
  const page = await newPage(t, { viewport: desktop, reducedMotion: "reduce" });
  await page.goto(`${host.origin}/studio.html`);
  await page.locator(".box").first().waitFor();
  return new Studio(page, host);
}

let common;
const cleanups = [];
after(() => Promise.all(cleanups.map((cleanUp) => cleanUp())));

/** The studio with a model opened. A file's tests take turns on one page, since starting its Workers is the slow part. */
export async function openStudio({ model = shed, viewport = desktop, colorScheme = "light" } = {}) {
  common ??= visitStudio({ after: (cleanUp) => cleanups.push(cleanUp) }, { files: { "/models/building.json": shed } });
  const studio = await common;
  const { page } = studio;
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme });
  await page.keyboard.press("Escape");
  page.problems.length = 0;
  await studio.tab("Product");
  await studio.open(`${++studio.opened}.json`, model);
  await page.getByText(`Opened ${studio.opened}.json`).waitFor();
  await studio.button("Dismiss").click();
  await page.locator(".box").first().waitFor();
  return studio;
}

class Studio {
  constructor(page, host) {
    Object.assign(this, { page, host, opened: 0 });
    this.form = page.getByRole("region", { name: "Form" });
    this.problems = page.getByRole("region", { name: "Problems" });
    this.dialog = page.getByRole("dialog");
    this.editor = page.getByRole("textbox", { name: "Model text" });
  }

  button(name, within = this.page) {
    return within.getByRole("button", { name, exact: true });
  }

  tab(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  box(name) {
    return this.page.locator(`[data-box$=${JSON.stringify(`/${name}`)}]`);
  }

  async select(name) {
    await this.box(name).locator(".head").click();
    await this.form.getByRole("heading", { level: 2, name }).waitFor();
  }

  /** Fills a dialog's or the form's fields by label. */
  async fill(within, values) {
    for (const [label, value] of Object.entries(values)) {
      const field = within.getByLabel(label, { exact: true });
      if ((await field.evaluate((element) => element.localName)) === "select") await field.selectOption(value);
      else await field.fill(value).then(() => field.blur());
    }
  }

  set(values) {
    return this.fill(this.form, values);
  }

  async submit(values, action = "Add") {
    await this.fill(this.dialog, values);
    await this.button(action, this.dialog).click();
    await this.dialog.waitFor({ state: "detached" });
  }

  async add(button, values) {
    await this.button(button).click();
    await this.submit(values);
  }

  /** Drags from one box's handle to another box. */
  async drag(from, to) {
    await this.box(to).waitFor();
    await this.box(from).locator(".handle").dragTo(this.box(to).locator(".head"));
  }

  /** Waits for the deep check of the text as it stands, and returns what the panel says. */
  async verdict() {
    await this.problems.locator('.verdict[aria-busy="false"]').waitFor();
    return this.problems.innerText();
  }

  async open(name, content, button = "Open") {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button(button).click();
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  /** Pastes text as a spreadsheet puts it on the clipboard. */
  async paste(field, text) {
    await this.page.context().grantPermissions(["clipboard-write"]);
    await field.click();
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await field.press("ControlOrMeta+v");
  }

  async download(...clicks) {
    const download = this.page.waitForEvent("download");
    for (const name of clicks)
      await this.page
        .getByRole("button", { name: new RegExp(`^${name}`) })
        .first()
        .click();
    const file = await download;
    return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
  }

  /** The model's text, which the draft holds after every change. */
  text() {
    return this.page.evaluate(() => Object.values(sessionStorage)[0]);
  }

  async model() {
    return JSON.parse(JSON.stringify(parse(await this.text())));
  }

  /** Waits until the text holds a fragment, and returns the text. */
  async shows(fragment) {
    await this.page.waitForFunction((wanted) => Object.values(sessionStorage)[0]?.includes(wanted), fragment);
    return this.text();
  }

  /** Selects the first occurrence of a fragment in the editor, through its search panel. */
  async find(fragment) {
    await this.editor.press("ControlOrMeta+Home");
    await this.editor.press("ControlOrMeta+f");
    await this.page.getByRole("textbox", { name: "Find" }).pressSequentially(fragment);
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.press("Escape");
  }
}
