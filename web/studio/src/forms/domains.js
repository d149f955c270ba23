// The kinds of domain, and values as people list them.

import { numberOrString } from "../text/print.js";

/** @type {import("../widgets/inputs.jsx").Option[]} */
export const domainKinds = [
  ["list", "A list of values"],
  ["range", "A range of numbers"],
  ["bool", "Yes or no"],
  ["derived", "Derived from others"],
];

/**
 * Splits at semicolons if there are any, so that "2,5; 3" has decimal commas, and else at commas.
 * The values are numbers if all of them can be.
 * @param {string} typed
 * @param {boolean} textual whether they must be strings all the same
 */
export function listedValues(typed, textual = false) {
  const texts = typed
    .split(typed.includes(";") ? ";" : ",")
    .map((text) => text.trim())
    .filter(Boolean);
  const numbers = texts.map(numberOrString);
  return textual || numbers.some((value) => typeof value === "string") ? texts : numbers;
}
