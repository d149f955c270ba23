// Changes made by pointing. They run in order, since a rename waits for the Go
// resolver, and each is one edit of the text and one undo step.

import { revealElement, setText, settle, showElement } from "./editor/editor.js";
import { reportFailure, state, update } from "./state.js";
import { append, move, put, remove } from "./text/edits.js";
import { elementAt, holderOf, trail } from "./text/elements.js";
import { Json, nameOf, pointerOf, within } from "./text/json.js";
import { ask } from "./tools.js";

/** @import { Path } from "./text/json.js" */
/** @import { Value } from "./text/print.js" */

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
/** @type {{from: Path, to: Path}[]} */
const renames = [];

/** @param {Path} path */
export function select(path) {
  showElement(path);
  revealElement(path);
}

/**
 * Queues a change of the text at a path. The path follows any rename that is ahead in the queue.
 * @param {Path} path
 * @param {(text: string, path: Path) => string | Promise<string>} change
 * @returns {Promise<void>} rejected, with nothing changed, if the change throws
 */
export function tryEdit(path, change) {
  const known = renames.length;
  const done = queue.then(async () => {
    settle();
    const before = state.text;
    if (state.garbled) throw new Error("The text is not well-formed JSON. Mend it, or undo, and try again.");
    const after = await change(before, renames.slice(known).reduce(follow, path));
    settle();
    if (state.text !== before) throw new Error("The text changed in the meantime. Try again.");
    setText(after);
  });
  queue = done.catch(() => {});
  return done;
}

/** The text with everything in it that has been entered, in a field that still has the focus too. */
export async function finalText() {
  const field = document.activeElement;
  if (field instanceof HTMLElement && field.closest(".form")) {
    field.blur();
    field.focus();
  }
  await queue;
  settle();
  return state.text;
}

/**
 * Like tryEdit, with a failure shown as a notice.
 * @param {Path} path
 * @param {(text: string, path: Path) => string} change
 */
export function edit(path, change) {
  return tryEdit(path, change).catch(reportFailure);
}

/**
 * Sets a value, or with none removes its key.
 * @param {Path} path
 * @param {Value | undefined} value
 */
export function set(path, value) {
  return edit(path, (text, at) => (value === undefined ? remove(text, at) : put(text, at, value)));
}

/**
 * Adds a rule to a list and selects it.
 * @param {Path} list
 * @param {Value} rule
 */
export async function addRule(list, rule) {
  await tryEdit(list, (text, at) => append(withProcess(text, at), at, rule));
  select(state.json.members(list).at(-1) ?? list);
}

/**
 * Adds named elements in one undo step, and selects the first.
 * @param {...[list: Path, name: string, value: Value]} additions
 */
export async function addNamed(...additions) {
  for (const [, name] of additions) await ask("name", { name });
  await tryEdit([], (text) => additions.reduce(addOne, text));
  const [list, name] = additions[0];
  select([...list, name]);
}

/** @type {(text: string, addition: [Path, string, Value]) => string} */
function addOne(text, [list, name, value]) {
  if (new Json(text).has([...list, name])) throw new Error(`There is already a “${name}” in ${holderOf(list)}.`);
  return put(withProcess(text, list), [...list, name], value);
}

/**
 * Gives a model its process, if something is about to be put in it.
 * @type {(text: string, list: Path) => string}
 */
export function withProcess(text, list) {
  return list[0] !== "process" || new Json(text).has(["process"])
    ? text
    : put(text, ["process"], { horizon: 365, unit: "day" });
}

/**
 * Renames an element, a listed value or an attribute, and every reference to it.
 * @param {Path} path
 * @param {string} name
 */
export async function rename(path, name) {
  await tryEdit(path, async (text, from) => {
    const renamed = await ask("rename", { text, pointer: pointerOf(from), name });
    if (isElement(from)) {
      const moved = { from, to: [...from.slice(0, -1), name] };
      renames.push(moved);
      state.selection = follow(state.selection, moved); // Shown with the new text, in one update.
    }
    return renamed.text;
  });
}

/**
 * @param {Path} path
 * @param {-1 | 1} direction
 */
export async function reorder(path, direction) {
  const last = path.at(-1);
  await edit(path, (text, at) => move(text, at, direction));
  if (typeof last === "number" && pointerOf(path) === pointerOf(state.selection)) {
    update({ selection: [...path.slice(0, -1), last + direction] });
  }
  revealElement(state.selection);
}

/**
 * Removes an element together with others, and says so.
 * @param {Path} path
 * @param {Path[]} others
 * @param {string} message
 */
export async function discard(path, others, message) {
  const holder = trail(path).at(-2)?.path ?? ["product"];
  await tryEdit(path, (text, at) => {
    const json = new Json(text);
    /** @param {Path} doomed */
    const offset = (doomed) => json.range(doomed)?.from ?? 0;
    // From the end of the text backwards, so that no removal shifts the index of the next.
    return [at, ...others].sort((a, b) => offset(b) - offset(a)).reduce(removeTidily, text);
  });
  select(holder);
  update({ notice: { message, undoable: true } });
}

/**
 * Removes a member, and its collection if that leaves an empty pair of brackets.
 * @param {string} text
 * @param {Path} path
 */
export function removeTidily(text, path) {
  const shorter = remove(text, path);
  const collection = path.slice(0, -1);
  const needed = collection.length === 0 || ["nodes", "values"].includes(nameOf(collection)) || isElement(collection);
  return !needed && /^(\[\]|\{\})$/.test(new Json(shorter).source(collection)) ? remove(shorter, collection) : shorter;
}

/** @param {Path} path */
function isElement(path) {
  return pointerOf(path) === pointerOf(elementAt(path).path);
}

/** @type {(path: Path, moved: {from: Path, to: Path}) => Path} */
function follow(path, { from, to }) {
  return within(pointerOf(path), pointerOf(from)) ? [...to, ...path.slice(to.length)] : path;
}
