// Prints new values in the style that models are written in by hand.

/** JSON text that is written as it stands, so that a number keeps its digits. */
export class Raw {
  /** @param {string} source */
  constructor(source) {
    this.source = source;
  }
}

/** @typedef {string | number | boolean | null | Raw | object} Value */
/** @typedef {{indent: string, unit: string}} Margin The present indentation, and one level of it. */

export const lineWidth = 100;

/** The keys whose members each get a line, however short they are. */
const listed = new Set([
  ...["product", "nodes", "variables", "edges", "rules", "coupling"],
  ...["process", "resources", "activities", "effects", "allowed", "forbidden"],
  ...["lists", "grids", "charges", "booked"],
]);

/** @param {string | number | undefined} key */
export function isListed(key) {
  return typeof key === "string" && listed.has(key);
}

/**
 * Prints an object's member or, for a numeric key, an array's item.
 * @param {string | number} key
 * @param {Value} value
 * @param {Margin} margin
 */
export function printMember(key, value, margin) {
  const printed = print(key, value, margin);
  return typeof key === "number" ? printed : `${JSON.stringify(key)}: ${printed}`;
}

/**
 * @param {string | number | undefined} key what the value stands under
 * @param {Value} value
 * @param {Margin} margin
 * @returns {string}
 */
export function print(key, value, margin) {
  if (value instanceof Raw) return value.source.replaceAll("\n", `\n${margin.indent}`);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = { ...margin, indent: margin.indent + margin.unit };
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  const members = entries.map(([step, member]) => printMember(step, member, inner));
  return enclose(key, members, Array.isArray(value) ? "[]" : "{}", margin);
}

/**
 * Puts printed members between brackets, on one line if they fit.
 * @type {(key: string | number | undefined, members: string[], brackets: string, margin: Margin) => string}
 */
export function enclose(key, members, [open, close], margin) {
  const inline = members.join(", ");
  const fits = !inline.includes("\n") && margin.indent.length + inline.length < lineWidth;
  if (members.length === 0 || (fits && !isListed(key))) return open + inline + close;
  return open + onLines(members, margin) + close;
}

/**
 * What stands between two brackets when each member has its own line.
 * @param {string[]} members
 * @param {Margin} margin
 */
export function onLines(members, { indent, unit }) {
  return `${members.map((member) => `\n${indent}${unit}${member}`).join(",")}\n${indent}`;
}

/**
 * What someone typed: a number with all its digits if it is one, or else a string.
 * A decimal comma is understood, except in "1,000", which could be two numbers.
 * @param {string} typed
 */
export function numberOrString(typed) {
  const text = typed.trim();
  const match = /^(-?)(0|[1-9]\d*)?(?:[.,](\d+))?$/.exec(text);
  if (!match || !/\d/.test(text) || /^-?[1-9]\d{0,2},\d{3}$/.test(text)) return text;
  const [, sign, whole = "0", fraction] = match;
  return new Raw(sign + whole + (fraction ? `.${fraction}` : ""));
}

/**
 * A name as an expression has it, in backticks unless it is one word.
 * @param {string} name
 */
export function inExpression(name) {
  return /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u.test(name) ? name : `\`${name}\``;
}

/**
 * What to tell someone who gives a name that needs backticks.
 * @param {string} name
 */
export function backtickHint(name) {
  const plain = name.trim();
  return plain && inExpression(plain) !== plain
    ? `In rules and prices, write it in backticks: ${inExpression(plain)}`
    : undefined;
}

/** @param {string} typed */
export function wholeNumber(typed) {
  if (!/^\d+$/.test(typed)) throw new Error(`Write a whole number${typed && `, not “${typed}”`}.`);
  return new Raw(typed.replace(/^0+(?=\d)/, ""));
}
