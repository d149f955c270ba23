// What leaves the studio: the model itself, a kiosk, a site, and programs for other solvers.

import { strToU8, zipSync } from "fflate";
import { finalText } from "../actions.js";
import { assets } from "../assets.js";
import { currentChoices } from "../panels/try.jsx";
import { reportFailure, state, update } from "../state.js";
import { count } from "../text/summaries.js";
import { Tools } from "../tools.js";
import { pathInFolder, picturesOf } from "./pictures.js";
import { fetchFile, fileName, save } from "./transfer.js";

const publisher = new Tools();

export async function downloadModel() {
  const text = await finalText();
  save(fileName(".json"), text, "application/json");
}

export function downloadKiosk() {
  return produce("-kiosk.html", "text/html", async (text, lacking) => {
    const { kiosk } = await manifest();
    const { found, missing } = await picturesOf(text);
    lacking.push(...missing);
    return fill(kiosk, { text, kiosk: true, files: Object.fromEntries(found) });
  });
}

export function downloadSite() {
  return produce("-site.zip", "application/zip", async (text, lacking) => {
    const { page, files } = await manifest();
    const index = await fill(page, { text });
    /** @type {import("fflate").Zippable} */
    const folder = { "index.html": strToU8(index), "model.json": strToU8(text) };
    for (const file of files) {
      folder[file] = new Uint8Array(await (await fetchFile(assets.site(file))).arrayBuffer());
    }
    lacking.push(...(await addPicturesTo(folder, text)));
    return zipSync({ [fileName("")]: folder }, { level: 1 });
  });
}

/**
 * Puts a model's pictures where it looks for them.
 * @type {(folder: import("fflate").Zippable, text: string) => Promise<string[]>} the addresses of those that are left out
 */
async function addPicturesTo(folder, text) {
  const { found, missing } = await picturesOf(text);
  const taken = new Set(Object.keys(folder));
  for (const [address, base64] of found) {
    const path = pathInFolder(address);
    if (!path || taken.has(path)) missing.push(address);
    else folder[path] = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  }
  return missing;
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

/** @type {(ending: string, type: string, make: (text: string, lacking: string[]) => Promise<BlobPart>) => Promise<void>} `make` notes the pictures that it lacks. */
async function produce(ending, type, make) {
  const text = await finalText();
  const name = fileName(ending);
  update({ notice: { message: `Making ${name}…` } });
  try {
    /** @type {string[]} */
    const lacking = [];
    save(name, await make(text, lacking), type);
    const without = `, without ${count(lacking.length, "picture")}: ${lacking.join(", ")}. See Pictures in the product's form`;
    update({
      notice: { message: `Downloaded ${name}${lacking.length > 0 ? without : ""}.`, failed: lacking.length > 0 },
    });
  } catch (error) {
    reportFailure(error);
  }
}

/** @returns {Promise<{kiosk: string, page: string, files: string[]}>} */
async function manifest() {
  return (await fetchFile(assets.site("publish.json"))).json();
}

/** @type {(templateFile: string, request: object) => Promise<string>} */
async function fill(templateFile, request) {
  const template = await (await fetchFile(assets.site(templateFile))).text();
  return (await publisher.ask("publish", { ...request, template, language: state.language })).text;
}
