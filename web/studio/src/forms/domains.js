// The kinds of domain.

/** @type {import("../widgets/inputs.jsx").Option[]} */
export const domainKinds = [
  ["list", "A list of values"],
  ["range", "A range of numbers"],
  ["bool", "Yes or no"],
  ["text", "Free text"],
  ["derived", "Derived from others"],
];
