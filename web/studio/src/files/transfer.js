// Files in and out of the page.

import { state } from "../state.js";

/** Above the loader's own limit, so that it is the loader that names it for a model. */
const largestFile = 64 << 20;

/** @type {(accept: string, onPick: (file: File) => void) => void} */
export function pickFile(accept, onPick) {
  pickFiles(accept, ([file]) => onPick(file), false);
}

/** @type {(accept: string, onPick: (files: File[]) => void, multiple?: boolean) => void} */
export function pickFiles(accept, onPick, multiple = true) {
  const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple });
  input.onchange = () => input.files?.[0] && onPick([...input.files]);
  input.click();
}

/**
 * A file's bytes in base 64, for the Go tools to decode.
 * @param {Blob} file
 * @returns {Promise<string>}
 */
export function encode(file) {
  return new Promise((resolve, reject) => {
    if (file.size > largestFile)
      throw new Error(`The file has ${file.size >> 20} MB; the studio opens at most ${largestFile >> 20} MB.`);
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(`The file could not be read (${reader.error?.name}).`));
    reader.readAsDataURL(file.slice());
  });
}

/** @type {(name: string, content: BlobPart, type: string) => void} */
export function save(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A file name made of the model's name.
 * @param {string} ending
 */
export function fileName(ending) {
  const words = state.json.string(["name"]).match(/[\p{L}\p{N}_]+/gu) ?? ["model"];
  return words.join("-").slice(0, 80) + ending;
}

/** @param {string | URL} address */
export async function fetchFile(address) {
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok)
    throw new Error(`${address} could not be fetched (${response ? `status ${response.status}` : "no connection"}).`);
  return response;
}
