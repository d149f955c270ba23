// JSON whose numbers keep all their digits. One that a double cannot hold is a JSON.rawJSON object, which
// JSON.stringify writes back as it came.

/** @type {((text: string) => unknown) | undefined} */
const raw = Reflect.get(JSON, "rawJSON");

/** Doubles hold every decimal of 15 digits. */
const longNumber = /[\d.]{16}/;

/** @param {string} text */
export function parse(text) {
  if (!raw || !longNumber.test(text)) return JSON.parse(text);
  return JSON.parse(text, (_key, value, /** @type {{source?: string}} */ { source = "" } = {}) =>
    typeof value === "number" && longNumber.test(source) && String(value) !== source ? raw(source) : value,
  );
}

/** @param {unknown} value which may hold BigInts */
export function stringify(value) {
  return JSON.stringify(value, (_key, item) => (typeof item === "bigint" && raw ? raw(String(item)) : item));
}
