// What leaves the studio: the model itself, a kiosk, a site, and programs for other solvers.

import { strToU8, zipSync } from "fflate";
import { finalText } from "../actions.js";
import { assets } from "../assets.js";
import { currentChoices } from "../panels/try.jsx";
import { reportFailure, update } from "../state.js";
import { Tools } from "../tools.js";
import { fetchFile, fileName, save } from "./transfer.js";

const publisher = new Tools();

export async function downloadModel() {
  const text = await finalText();
  save(fileName(".json"), text, "application/json");
}

export function downloadKiosk() {
  return produce("-kiosk.html", "text/html", async (text) => {
    const { kiosk } = await manifest();
    return fill(kiosk, text, true);
  });
}

export function downloadSite() {
  return produce("-site.zip", "application/zip", async (text) => {
    const { page, files } = await manifest();
    const index = await fill(page, text, false);
    /** @type {import("fflate").Zippable} */
    const folder = { "index.html": strToU8(index), "model.json": strToU8(text) };
    for (const file of files) {
      folder[file] = new Uint8Array(await (await fetchFile(assets.site(file))).arrayBuffer());
    }
    return zipSync({ [fileName("")]: folder }, { level: 1 });
  });
}

/**
 * Writes the problem under the choices that have been made in Try.
 * @param {"prolog" | "minizinc"} format
 */
export function downloadProgram(format) {
  return produce(format === "prolog" ? ".pl" : ".mzn", "text/plain", async (text) => {
    return (await publisher.ask("export", { text, format, choices: currentChoices() })).text;
  });
}

/** @type {(ending: string, type: string, make: (text: string) => Promise<BlobPart>) => Promise<void>} */
async function produce(ending, type, make) {
  const text = await finalText();
  const name = fileName(ending);
  update({ notice: { message: `Making ${name}…` } });
  try {
    save(name, await make(text), type);
    update({ notice: { message: `Downloaded ${name}.` } });
  } catch (error) {
    reportFailure(error);
  }
}

/** @returns {Promise<{kiosk: string, page: string, files: string[]}>} */
async function manifest() {
  return (await fetchFile(assets.site("publish.json"))).json();
}

/** @type {(templateFile: string, text: string, kiosk: boolean) => Promise<string>} */
async function fill(templateFile, text, kiosk) {
  const template = await (await fetchFile(assets.site(templateFile))).text();
  return (await publisher.ask("publish", { text, template, kiosk })).text;
}
