// Follows docs/modelling.md as a reader would: makes each change to the model, and runs each command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "jsonc-parser";
import { append, put } from "../studio/src/text/edits.js";
import { Json } from "../studio/src/text/json.js";
import { repository, run, scratch } from "./harness.js";

const page = readFileSync(join(repository, "docs/modelling.md"), "utf8");

/** Adds to what is there: objects gain members, and lists gain items. */
function add(text, path, value) {
  if (!new Json(text).has(path)) return put(text, path, value);
  if (Array.isArray(value)) return value.reduce((longer, item) => append(longer, path, item), text);
  assert.equal(typeof value, "object", `${path} is there already`);
  return Object.entries(value).reduce((fuller, [key, member]) => add(fuller, [...path, key], member), text);
}

/** A block starts with a comment: the file's name, or "Add to" or "Change in" and a place. */
function edit(file, heading, body) {
  const text = existsSync(file) ? readFileSync(file, "utf8") : undefined;
  if (heading === "// shed.json") {
    if (text) assert.deepEqual(parse(body), parse(text), "the whole model is the sum of the steps");
    return writeFileSync(file, body);
  }
  const [, verb, place] = /^\/\/ (Add to|Change in) (.+)$/.exec(heading);
  const path = place === "the top" ? [] : place.split(".");
  const change = verb === "Add to" ? add : put;
  const members = Object.entries(JSON.parse(`{${body}}`));
  writeFileSync(
    file,
    members.reduce((changed, [key, value]) => change(changed, [...path, key], value), text),
  );
}

test("every example in docs/modelling.md does what the page says", (t) => {
  const folder = scratch(t);
  const program = join(folder, "prodproc");
  run("go", ["build", "-o", program, "./cmd/prodproc"]);
  const blocks = [...page.matchAll(/^```(\w*) ?(.*)\n(.*)\n([^`]*)^```$/gm)];
  assert.equal(2 * blocks.length, page.match(/^```/gm).length, "every block is followed");
  for (const [, language, name, first, rest] of blocks) {
    if (language === "csv") writeFileSync(join(folder, name), `${first}\n${rest}`);
    else if (language === "jsonc") edit(join(folder, "shed.json"), first, rest);
    else {
      const words = /^\$ prodproc (.*)/.exec(first)[1].split(" ");
      const { stdout, stderr } = spawnSync(
        program,
        words.map((word) => word.replaceAll("'", "")),
        { cwd: folder, encoding: "utf8" },
      );
      assert.equal(stdout + stderr, rest, first);
    }
  }
});
