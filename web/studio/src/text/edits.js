// Changes to a model's text. Each touches only the characters that it must, so
// that comments, spacing, key order and the digits of numbers survive.

import { Json, keyOf } from "./json.js";
import { enclose, isListed, lineWidth, onLines, print, printMember } from "./print.js";

/** @import { JsonNode, Path } from "./json.js" */
/** @import { Margin, Raw, Value } from "./print.js" */

/** A new key goes where a reader expects it; keys that are there never move. */
const customaryOrder =
  `prodproc name value rule label help sku image attributes currency seller lists grids product root
  nodes calendar process horizon to card max_depth for_each when sequential type max_length required is values initial
  min max step default unit hidden off booked setup variables resources duration elapsed uses effects edges activities
  columns allowed forbidden soft message rules quantity price coupling charges`.split(/\s+/);

const blanksAndComments = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const restOfLine = /(?:[ \t]*\/\*[\s\S]*?\*\/)*(?:[ \t]*\/\/.*)?/y;

/**
 * Sets a value, making the objects and arrays on the way to it.
 * @param {string} text
 * @param {Path} path
 * @param {Value} value
 */
export function put(text, path, value) {
  const json = new Json(text);
  let depth = path.length;
  while (depth > 0 && !accepts(json.at(path.slice(0, depth)), path[depth])) depth--;
  const node = /** @type {JsonNode} */ (json.at(path.slice(0, depth)));
  if (depth === path.length) {
    return splice(text, node.offset, end(node), print(path.at(-1), value, marginAt(text, node.offset)));
  }
  const wrapped = path.slice(depth + 1).reduceRight(wrap, value);
  const misfit = path.slice(0, depth + 1);
  if (json.has(misfit)) return put(text, misfit, wrapped);
  return insert(text, node, path[depth - 1], path[depth], wrapped);
}

/**
 * Sets many values, and reads the text only once for those that are there.
 * @param {string} text
 * @param {{path: Path, value: Raw}[]} changes
 */
export function putAll(text, changes) {
  const json = new Json(text);
  const located = changes.map((change) => ({ ...change, node: json.at(change.path) }));
  // From the end of the text backwards, so that no change shifts the next. What is missing comes last.
  located.sort((a, b) => (b.node?.offset ?? 0) - (a.node?.offset ?? 0));
  return located.reduce(
    (rest, { path, value, node }) =>
      node ? splice(rest, node.offset, end(node), value.source) : put(rest, path, value),
    text,
  );
}

/**
 * Adds an item at the end of an array, which need not exist yet.
 * @param {string} text
 * @param {Path} path
 * @param {Value} value
 */
export function append(text, path, value) {
  return put(text, [...path, new Json(text).members(path).length], value);
}

/**
 * Removes a member and its comma. Comments beside it stay.
 * @param {string} text
 * @param {Path} path
 */
export function remove(text, path) {
  const place = locate(text, path);
  if (!place) return text;
  const { container, siblings, index } = place;
  const member = siblings[index];
  const comma = commaAfter(text, member);
  const shorter = cut(comma < 0 ? text : splice(text, comma, comma + 1, ""), member.offset, end(member));
  if (comma < 0 && index > 0) {
    const previous = commaAfter(text, siblings[index - 1]);
    const gap = /^ +$/.test(text.slice(previous + 1, member.offset));
    return splice(shorter, previous, gap ? member.offset : previous + 1, "");
  }
  const close = end(container) - 1 - (text.length - shorter.length);
  const hollow = shorter.slice(container.offset + 1, close).trim() === "";
  return hollow ? splice(shorter, container.offset + 1, close, "") : shorter;
}

/**
 * Exchanges a member with the one before (-1) or after (1) it.
 * @param {string} text
 * @param {Path} path
 * @param {-1 | 1} direction
 */
export function move(text, path, direction) {
  const place = locate(text, path);
  const at = place ? Math.min(place.index, place.index + direction) : -1;
  const [first, second] = [place?.siblings[at], place?.siblings[at + 1]];
  if (!first || !second) return text;
  const between = text.slice(end(first), second.offset);
  return splice(text, first.offset, end(second), sourceOf(text, second) + between + sourceOf(text, first));
}

/**
 * Gives each member of a container a line, if it stands on one line and holds no comment.
 * @param {string} text
 * @param {Path} path
 */
export function spread(text, path) {
  const container = new Json(text).at(path);
  if (!container?.children?.length || sourceOf(text, container).includes("\n") || !isPlain(text, container))
    return text;
  const members = container.children.map((member) => sourceOf(text, member));
  return splice(text, container.offset + 1, end(container) - 1, onLines(members, marginAt(text, container.offset)));
}

/**
 * Lays the whole text out afresh. Only spacing changes, and none of it next to a comment.
 * @param {string} text
 */
export function tidy(text) {
  const root = /** @type {JsonNode} */ (new Json(text).root);
  return splice(text, root.offset, end(root), tidied(text, root, undefined, marginAt(text, root.offset)));
}

/** @type {(text: string, node: JsonNode, key: string | undefined, margin: Margin) => string} */
function tidied(text, node, key, margin) {
  const children = node.children ?? [];
  const isMember = node.type === "property";
  const inner = isMember ? margin : { ...margin, indent: margin.indent + margin.unit };
  const parts = children.map((child) => tidied(text, child, isMember ? keyOf(node) : undefined, inner));
  if (node.children && isPlain(text, node)) {
    return isMember ? parts.join(": ") : enclose(key, parts, node.type === "array" ? "[]" : "{}", margin);
  }
  return gapsOf(text, node)
    .map((gap, index) => gap + (parts[index] ?? ""))
    .join("");
}

/**
 * Changes a member's key and nothing else.
 * @param {string} text
 * @param {Path} path
 * @param {string} key
 */
export function rekey(text, path, key) {
  const old = new Json(text).at(path)?.parent?.children?.[0];
  return old ? splice(text, old.offset, end(old), JSON.stringify(key)) : text;
}

/**
 * @param {string} text
 * @param {JsonNode} container
 * @param {string | number | undefined} containerKey
 * @param {string | number} key
 * @param {Value} value
 */
function insert(text, container, containerKey, key, value) {
  const siblings = container.children ?? [];
  const index = isListed(containerKey) ? siblings.length : placeFor(key, siblings);
  const margin = marginAt(text, container.offset);
  const inside = text.slice(container.offset + 1, end(container) - 1);
  const stacked = text.slice(container.offset, siblings[0]?.offset ?? container.offset).includes("\n");
  const indent = stacked ? marginAt(text, siblings[0].offset).indent : margin.indent + margin.unit;
  const member = printMember(key, value, { ...margin, indent });
  if (stacked) return insertAt(text, container, index, member, `\n${indent}`);

  const crowded = margin.indent.length + inside.length + member.length > lineWidth || member.includes("\n");
  if ((crowded || (siblings.length === 0 && isListed(containerKey))) && isPlain(text, container)) {
    const members = siblings.map((sibling) => sourceOf(text, sibling));
    members.splice(index, 0, member);
    return splice(text, container.offset + 1, end(container) - 1, onLines(members, margin));
  }
  return insertAt(text, container, index, member, " ");
}

/**
 * @param {string} text
 * @param {JsonNode} container
 * @param {number} index
 * @param {string} member
 * @param {string} gap what separates members after the comma
 */
function insertAt(text, container, index, member, gap) {
  const siblings = container.children ?? [];
  const inline = gap === " ";
  if (index === 0) {
    const at = inline ? container.offset + 1 : skip(restOfLine, text, container.offset + 1);
    if (siblings.length === 0) return splice(text, at, at, member);
    return splice(text, at, at, inline ? `${member}, ` : `${gap}${member},`);
  }
  const previous = end(siblings[index - 1]);
  if (inline) return splice(text, previous, previous, `, ${member}`);
  const comma = commaAfter(text, siblings[index - 1]);
  const at = skip(restOfLine, text, comma < 0 ? previous : comma + 1);
  if (comma >= 0) return splice(text, at, at, `${gap}${member},`);
  return splice(text, previous, at, `,${text.slice(previous, at)}${gap}${member}`);
}

/**
 * @param {string | number} key
 * @param {JsonNode[]} siblings
 */
function placeFor(key, siblings) {
  const rank = customaryOrder.indexOf(String(key));
  const later = rank < 0 ? -1 : siblings.findIndex((sibling) => customaryOrder.indexOf(keyOf(sibling)) > rank);
  return later < 0 ? siblings.length : later;
}

/**
 * Removes a stretch with the blanks after it, and its line if nothing else is on it.
 * @param {string} text
 * @param {number} from
 * @param {number} to
 */
function cut(text, from, to) {
  const lineStart = text.lastIndexOf("\n", from) + 1;
  const after = skip(/[ \t]*/y, text, to);
  const alone = text[after] === "\n" && text.slice(lineStart, from).trim() === "";
  return alone ? splice(text, lineStart, after + 1, "") : splice(text, from, after, "");
}

/**
 * @param {string} text
 * @param {Path} path
 */
function locate(text, path) {
  const node = new Json(text).at(path);
  const member = node?.parent?.type === "property" ? node.parent : node;
  const siblings = member?.parent?.children;
  return member?.parent && siblings && { container: member.parent, siblings, index: siblings.indexOf(member) };
}

/**
 * Whether a value exists and, if a step follows it, is the kind of container for that step.
 * @param {JsonNode | undefined} node
 * @param {string | number | undefined} step
 */
function accepts(node, step) {
  return node && (step === undefined || node.type === (typeof step === "number" ? "array" : "object"));
}

/**
 * What stands before, between and after a node's children.
 * @type {(text: string, node: JsonNode) => string[]}
 */
function gapsOf(text, node) {
  const children = node.children ?? [];
  return [node.offset, ...children.map(end)].map((start, index) =>
    text.slice(start, children[index]?.offset ?? end(node)),
  );
}

/** @type {(text: string, node: JsonNode) => boolean} Whether no comment stands among a node's children. */
const isPlain = (text, node) => !gapsOf(text, node).some((gap) => gap.includes("/"));

/** @type {(value: Value, step: string | number) => Value} */
const wrap = (value, step) => (typeof step === "number" ? [value] : { [step]: value });

/** @type {(text: string, offset: number) => Margin} */
function marginAt(text, offset) {
  const lineStart = text.lastIndexOf("\n", offset) + 1;
  const indent = text.slice(lineStart, skip(/[ \t]*/y, text, lineStart));
  return { indent, unit: /\n([ \t]+)"/.exec(text)?.[1] ?? "  " };
}

/** @type {(text: string, member: JsonNode) => number} */
function commaAfter(text, member) {
  const at = skip(blanksAndComments, text, end(member));
  return text[at] === "," ? at : -1;
}

/** @type {(pattern: RegExp, text: string, offset: number) => number} */
function skip(pattern, text, offset) {
  pattern.lastIndex = offset;
  return offset + (pattern.exec(text)?.[0].length ?? 0);
}

/** @type {(node: JsonNode) => number} */
const end = (node) => node.offset + node.length;

/** @type {(text: string, node: JsonNode) => string} */
const sourceOf = (text, node) => text.slice(node.offset, end(node));

/** @type {(text: string, from: number, to: number, inserted: string) => string} */
const splice = (text, from, to, inserted) => text.slice(0, from) + inserted + text.slice(to);
