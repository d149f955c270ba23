// The studio's edits of a model's text, which need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "jsonc-parser";
import { append, move, put, rekey, remove, tidy } from "../studio/src/text/edits.js";
import { Json } from "../studio/src/text/json.js";
import { numberOrString, Raw } from "../studio/src/text/print.js";

const written = `{
  // The shed.
  "x-note": {"2": 1.10, "1": 12345678901234567890},
  "variables": {
    "Width": {"min": 2.50, "max": 3}, // metres
    "Wood": {"values": ["Pine", "Oak"]} /* last */
  },
  "rules": [
    "a",
    "b",
  ]
}`;

function differs(edited, before, after) {
  assert.ok(written.includes(before));
  assert.equal(edited, written.replace(before, after));
}

test("an edit changes only what it must", () => {
  differs(put(written, ["variables", "Width", "max"], new Raw("4.00")), `"max": 3`, `"max": 4.00`);
  differs(put(written, ["variables", "Width", "unit"], "m"), `"max": 3`, `"max": 3, "unit": "m"`);
  differs(put(written, ["variables", "Width", "label"], "W"), `"min"`, `"label": "W", "min"`);
  differs(
    put(written, ["variables", "Lit"], { type: "bool" }),
    ` /* last */`,
    `, /* last */\n    "Lit": {"type": "bool"}`,
  );
  differs(append(written, ["rules"], "c"), `"b",`, `"b",\n    "c",`);
  differs(rekey(written, ["variables", "Wood"], 'Ti"mber'), `"Wood"`, `"Ti\\"mber"`);
  differs(move(written, ["rules", 1], -1), `"a",\n    "b"`, `"b",\n    "a"`);
  differs(remove(written, ["rules", 0]), `    "a",\n`, "");
  differs(remove(written, ["variables", "Width", "max"]), `, "max": 3`, "");
  differs(remove(written, ["variables", "Width"]), `"Width": {"min": 2.50, "max": 3}, `, "");
});

test("new containers are laid out as a person would, in the file's own indentation", () => {
  const edited = put('{\n\t"nodes": {\n\t\t"Shed": {}\n\t}\n}', ["nodes", "Shed", "edges", "door"], { to: "Door" });
  assert.equal(
    edited,
    '{\n\t"nodes": {\n\t\t"Shed": {\n\t\t\t"edges": {\n\t\t\t\t"door": {"to": "Door"}\n\t\t\t}\n\t\t}\n\t}\n}',
  );
});

test("tidying changes nothing but spacing", () => {
  assert.equal(
    tidy('{"2":1.10,"1":[1,2],"rules":["a/b"]}'),
    '{\n  "2": 1.10,\n  "1": [1, 2],\n  "rules": [\n    "a/b"\n  ]\n}',
  );
  differs(tidy(written), '"b",', '"b"');
});

test("typed numbers keep their digits, and an ambiguous one is not guessed", () => {
  const read = (typed) => numberOrString(typed).source;
  assert.deepEqual([" 2,5", "0.10", "-.5", "12345678901234567890.1"].map(read), [
    "2.5",
    "0.10",
    "-0.5",
    "12345678901234567890.1",
  ]);
  assert.deepEqual(["1,000", "007", "-", "2 * a"].map(numberOrString), ["1,000", "007", "-", "2 * a"]);
});

test("random edits agree with the same edits of the parsed value, and lose no comment", () => {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const value = (text) => JSON.parse(JSON.stringify(parse(text, [], { allowTrailingComma: true })));
  const starts = [
    written,
    '{"a":[1,2,[ ]],"b":{/* c */},"c":{"d":1 // e\n},"f":[ // g\n]}',
    '{"a": 1\n, "b": [1\n/* c */, 2,]}',
  ];
  for (let round = 0; round < 3000; round++) {
    let text = starts[round % starts.length];
    for (let step = 0; step < 4; step++) {
      const json = new Json(text);
      const all = (path) => [path, ...json.members(path).flatMap(all)];
      const paths = all([]);
      const path = paths[below(paths.length)];
      const expected = value(text);
      const at = (steps) => steps.reduce((inner, key) => inner[key], expected);
      const comments = (source) => source.match(/\/\/.*|\/\*.*?\*\//g)?.length ?? 0;
      let kept = comments(text);
      if (path.length > 0 && below(2) === 0) {
        const { from, to } = json.range(path);
        kept -= comments(text.slice(from, to));
        const holder = at(path.slice(0, -1));
        if (Array.isArray(holder)) holder.splice(path.at(-1), 1);
        else delete holder[path.at(-1)];
        text = remove(text, path);
      } else if (typeof at(path) === "object") {
        const key = Array.isArray(at(path))
          ? at(path).length
          : ["label", "rules", "max", "z"].find((free) => !(free in at(path)));
        at(path)[key] = [7, { rules: ["r"] }, "s".repeat(120)][below(3)];
        text = put(text, [...path, key], at(path)[key]);
      }
      assert.ok(new Json(text).wellFormed, text);
      assert.deepEqual(value(text), expected, text);
      assert.equal(comments(text), kept, text);
    }
  }
});
