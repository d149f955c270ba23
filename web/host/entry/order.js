// verifyOrder, for a shop's server under Node. order.d.ts documents it.
import { isUtf8 } from "node:buffer";
import { parse, stringify } from "../json.js";
import { Verifier } from "../verifier.js";

/** The engine has the same limit. */
const mostOrderMebibytes = 8;

const verifier = new Verifier();

/** @type {typeof import("../order.js").verifyOrder} */
export async function verifyOrder(model, order, options = {}) {
  const { today = localDate(), bookings, language = "en", timeLimit = 10_000 } = options;
  if (!(timeLimit > 0)) throw new RangeError("timeLimit must be a number of milliseconds above 0.");
  if (model === undefined || model === null) throw new TypeError("verifyOrder needs the model.");
  const text = orderText(order);
  if (text === undefined) return refusal("the order is not JSON");
  if (Buffer.byteLength(text) > mostOrderMebibytes * 2 ** 20) {
    return refusal(`an order may have at most ${mostOrderMebibytes} MiB`);
  }
  // Each goes as a string: an order then keeps its repeated keys, and cannot add any to the request.
  const request = { model: textOf(model), bookings: bookings ? textOf(bookings) : undefined, order: text };
  const milliseconds = Math.min(Math.ceil(timeLimit), 2 ** 31 - 1);
  const answer = await verifier.ask(JSON.stringify({ op: "verify", today, language, ...request }), milliseconds);
  if (answer === undefined) return refusal(`the order could not be verified within ${timeLimit} ms`);
  const { error, diagnostics, violations, reference } = JSON.parse(answer);
  if (error) throw Object.assign(new Error(error.message), { code: error.code, diagnostics });
  return violations.length > 0 ? { ok: false, violations } : { ok: true, violations, reference, order: parse(text) };
}

/**
 * @param {string} message
 * @returns {import("../order.js").Verdict}
 */
function refusal(message) {
  return { ok: false, violations: [{ message, pointer: "", line: 0, column: 0 }] };
}

/** @param {unknown} order */
function orderText(order) {
  try {
    return textOf(order);
  } catch {
    return undefined; // It holds itself, or nests too deep to be written.
  }
}

/**
 * @param {unknown} source a text, a file's bytes or an object
 * @returns {string | undefined}
 */
function textOf(source) {
  if (typeof source === "string") return source.replace(/^\uFEFF/, "");
  if (source instanceof ArrayBuffer) return decode(new Uint8Array(source));
  if (ArrayBuffer.isView(source)) return decode(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  return stringify(source);
}

/**
 * UTF-16 shows by its mark, or by the zero byte of its first character.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder(isUtf8(bytes) ? "utf-8" : "windows-1252").decode(bytes);
}

function localDate() {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
