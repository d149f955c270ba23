// A read-only view of a model's text, which keeps every offset and every digit.

import { findNodeAtLocation, findNodeAtOffset, getNodePath, parseTree } from "jsonc-parser";

/** @typedef {(string | number)[]} Path The keys and indices that lead to a JSON value. */
/** @typedef {import("jsonc-parser").Node} JsonNode */

export class Json {
  /** @param {string} text JSON, perhaps with comments and trailing commas */
  constructor(text) {
    /** @type {import("jsonc-parser").ParseError[]} */
    const errors = [];
    this.text = text;
    try {
      this.root = parseTree(withPlainSpaces(text), errors, { allowTrailingComma: true });
    } catch {
      this.root = undefined; // Nested deeper than the stack; the loader names the limit.
    }
    this.wellFormed = errors.length === 0 && this.root?.type === "object";
  }

  /** @param {Path} path */
  at(path) {
    return this.root && findNodeAtLocation(this.root, path);
  }

  /** @param {Path} path */
  has(path) {
    return this.at(path) !== undefined;
  }

  /** @param {Path} path */
  type(path) {
    return this.at(path)?.type;
  }

  /**
   * The keys of an object in written order, without notes under x-. As for the loader, an x- key that holds an object is a name.
   * @param {Path} path
   * @returns {string[]}
   */
  keys(path) {
    const node = this.at(path);
    if (node?.type !== "object") return [];
    return (node.children ?? [])
      .filter((member) => !keyOf(member).startsWith("x-") || member.children?.[1]?.type === "object")
      .map(keyOf);
  }

  /**
   * The paths of an object's members or an array's items.
   * @param {Path} path
   * @returns {Path[]}
   */
  members(path) {
    const node = this.at(path);
    const steps = node?.type === "array" ? (node.children ?? []).keys() : this.keys(path);
    return [...steps].map((step) => [...path, step]);
  }

  /**
   * A value exactly as it is written, or "" if it is absent.
   * @param {Path} path
   */
  source(path) {
    const node = this.at(path);
    return node ? this.text.slice(node.offset, node.offset + node.length) : "";
  }

  /**
   * A string's own text; any other value as it is written.
   * @param {Path} path
   * @returns {string}
   */
  string(path) {
    const node = this.at(path);
    return node?.type === "string" ? node.value : this.source(path);
  }

  /**
   * Text for people, which may be an object of translations: then the first.
   * @param {Path} path
   */
  wording(path) {
    return this.string(this.type(path) === "object" ? (this.members(path)[0] ?? path) : path);
  }

  /**
   * Where a value stands, together with its key.
   * @param {Path} path
   */
  range(path) {
    const node = this.at(path);
    const member = node?.parent?.type === "property" ? node.parent : node;
    return member && { from: member.offset, to: member.offset + member.length };
  }

  /**
   * The path of the innermost value whose key or text holds an offset.
   * @param {number} offset
   * @returns {Path}
   */
  pathAt(offset) {
    const node = this.root && findNodeAtOffset(this.root, offset, true);
    if (!node) return [];
    return getNodePath(node.type === "property" ? (node.children?.[0] ?? node) : node);
  }

  /**
   * Reads a JSON Pointer, telling indices from keys by what the text holds.
   * @param {string} pointer
   */
  pathOf(pointer) {
    /** @type {Path} */
    const path = [];
    for (const escaped of pointer.split("/").slice(1)) {
      const step = escaped.replaceAll("~1", "/").replaceAll("~0", "~");
      path.push(/^\d+$/.test(step) && this.type(path) === "array" ? Number(step) : step);
    }
    return path;
  }
}

/**
 * The loader takes a no-break space between tokens, as in JSON copied from a web page, for a space.
 * @param {string} text
 */
function withPlainSpaces(text) {
  if (!text.includes("\u00a0")) return text;
  return text.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/|\u00a0/g, (token) =>
    token === "\u00a0" ? " " : token,
  );
}

/**
 * @param {JsonNode} property
 * @returns {string}
 */
export function keyOf(property) {
  return property.children?.[0].value;
}

/** @param {Path} path */
export function pointerOf(path) {
  return path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

/**
 * Whether a pointer is another one or lies inside it.
 * @param {string} pointer
 * @param {string} outer
 */
export function within(pointer, outer) {
  return pointer === outer || pointer.startsWith(`${outer}/`);
}

/** @param {Path} path */
export function nameOf(path) {
  return String(path.at(-1));
}
