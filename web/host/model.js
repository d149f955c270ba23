// Where an element's model comes from. A file stays bytes, so that the engine reads it as the command line does.
import { download } from "./download.js";
import { Failure, messageOf } from "./failure.js";
import { stringify } from "./json.js";

/** Above the engine's own limit, which therefore is the one that a larger file is refused by. */
const mostBytes = 64 << 20;

/** @typedef {URL | string | Uint8Array} ModelSource an address, a model's text or a file's bytes */

/**
 * @param {HTMLElement} element
 * @param {unknown} property the value of its model property, if that was set
 * @returns {ModelSource | undefined}
 */
export function modelSource(element, property) {
  const given = property ?? (element.getAttribute("model")?.trim() || inlineText(element));
  if (given === undefined || given instanceof URL) return given;
  if (given instanceof ArrayBuffer) return new Uint8Array(given);
  if (ArrayBuffer.isView(given)) return new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  try {
    if (typeof given !== "string") return stringify(given);
    return /^\s*(\{|\/\*|$)|\n/.test(given) ? given : new URL(given, document.baseURI);
  } catch (error) {
    throw new Failure("bad_attribute", "model", messageOf(error));
  }
}

/** @param {HTMLElement} element */
function inlineText(element) {
  const script = element.querySelector(":scope > script[type*=json]");
  const text = (script ?? element).textContent ?? "";
  // The line feed marks it as text, whatever it begins with.
  return script || text.trim().startsWith("{") ? `${text}\n` : undefined;
}

/**
 * @param {ModelSource} source
 * @param {boolean} fresh
 */
export async function readModel(source, fresh) {
  return source instanceof URL ? download(source, { fresh, limit: mostBytes }) : source;
}

/** @param {Uint8Array} bytes a file in UTF-8, or in UTF-16 with a byte-order mark */
export function decode(bytes) {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}
