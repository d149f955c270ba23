// The pictures that a model names by a relative address. The studio has no folder
// to find them in, so the browser keeps the files that it was given, by address.

import { createStore, getMany, setMany } from "idb-keyval";
import { reportFailure, state, subscribe, update } from "../state.js";
import { count } from "../text/summaries.js";
import { ask } from "../tools.js";
import { encode, fetchFile } from "./transfer.js";

/** @type {ReturnType<typeof createStore> | undefined} */
let opened;
const store = () =>
  (opened ??= createStore(`prodproc-studio-pictures ${new URL(".", location.href).pathname}`, "pictures"));

/** Keeps the state's pictures in step with the text. */
export function keepPictures() {
  subscribe(async ({ checked }) => {
    if (checked === undefined || state.garbled) return;
    const addresses = await addressesIn(checked).catch(() => state.wantedPictures); // The checker reports its own outage.
    if (checked !== state.checked || String(addresses) === String(state.wantedPictures)) return;
    update({ wantedPictures: addresses });
    await recall(addresses);
  });
}

/** @param {string} text */
async function addressesIn(text) {
  return (await ask("images", { text })).addresses;
}

/** @param {string[]} addresses */
async function recall(addresses) {
  const unknown = addresses.filter((address) => !pictureAt(address));
  if (unknown.length === 0) return;
  /** @type {(string | undefined)[]} */
  const stored = await getMany(unknown, store()).catch(() => []); // Without storage they are missing, and shown so.
  const found = unknown.flatMap((address, index) => (stored[index] ? [[address, stored[index]]] : []));
  if (found.length > 0) update({ pictures: { ...Object.fromEntries(found), ...state.pictures } });
}

/** @type {(address: string) => string | undefined} Its data URL. */
export function pictureAt(address) {
  return Object.hasOwn(state.pictures, address) ? state.pictures[address] : undefined;
}

/** @type {(address: string) => string} A browser tells all but SVG by its content. */
const typeOf = (address) => (/\.svg$/i.test(fileNameOf(address)) ? "image/svg+xml" : "image/png");

/** @param {[address: string, file: Blob][]} files */
export async function storePictures(files) {
  /** @type {[string, string][]} */
  const entries = [];
  for (const [address, file] of files) entries.push([address, `data:${typeOf(address)};base64,${await encode(file)}`]);
  update({ pictures: { ...state.pictures, ...Object.fromEntries(entries) } });
  await setMany(entries, store()).catch(() => {
    throw new Error("The browser could not keep the pictures. They last until this page is closed.");
  });
}

/**
 * Takes the files whose names the model's addresses end in, and says what became of the others.
 * @param {File[]} files
 */
export async function addPictures(files) {
  /** @param {File} file */
  const addressesOf = (file) =>
    state.wantedPictures.filter((address) => fileNameOf(address).toLowerCase() === file.name.normalize().toLowerCase());
  const matches = files.flatMap((file) =>
    addressesOf(file).map((address) => /** @type {[string, Blob]} */ ([address, file])),
  );
  const strays = files.filter((file) => addressesOf(file).length === 0).map(({ name }) => name);
  try {
    await storePictures(matches);
    const unused = strays.length > 0 ? ` The model names no ${strays.join(", ")}.` : "";
    update({ notice: { message: `Added ${count(matches.length, "picture")}.${unused}`, failed: strays.length > 0 } });
  } catch (error) {
    reportFailure(error);
  }
}

/**
 * Takes the pictures from beside a model that has an address, but leaves those that the user gave.
 * @type {(text: string, modelAddress: string) => Promise<void>}
 */
export async function fetchPictures(text, modelAddress) {
  /** @type {(address: string) => Promise<[string, Blob]>} */
  const fetched = async (address) => [address, await (await fetchFile(new URL(address, modelAddress))).blob()];
  const { missing } = await picturesOf(text);
  if (missing.length > 0) await storePictures(await Promise.all(missing.map(fetched)));
}

/**
 * A model's pictures in base 64 by address, and the addresses of those that the browser lacks.
 * @param {string} text
 */
export async function picturesOf(text) {
  const addresses = await addressesIn(text);
  await recall(addresses);
  const found = new Map(addresses.filter(pictureAt).map((address) => [address, state.pictures[address].split(",")[1]]));
  return { found, missing: addresses.filter((address) => !found.has(address)) };
}

/**
 * The file that a static host serves for an address, or nothing if that lies outside the model's folder.
 * @param {string} address
 */
export function pathInFolder(address) {
  const folder = "file:///folder/";
  const { href, pathname } = new URL(address, folder);
  const path = unescaped(pathname).slice(new URL(folder).pathname.length);
  return href.startsWith(folder) && !/(^|[/\\])\.\.([/\\]|$)/.test(`${address}/${path}`) ? path : undefined;
}

/** @param {string} address */
function fileNameOf(address) {
  return unescaped(address.replace(/[?#].*/, "").replace(/.*[/\\]/, "")).normalize();
}

/** @param {string} text */
function unescaped(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // A lone % stands for itself.
  }
}
