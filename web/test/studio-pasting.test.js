// How the studio reads what is typed and pasted. No browser is needed.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bookingsIn, daysIn, periodsIn } from "../studio/src/text/days.js";
import { addAxis, dropAxis, extendAxis, shortenAxis } from "../studio/src/text/grid.js";
import { asPasted, listedValues, pastedRows } from "../studio/src/text/pasted.js";

test("values are split where a person would split them", () => {
  for (const [typed, values, expected] of [
    ["Pine, Oak,Ash", ["Pine", "Oak", "Ash"]],
    ["6,4 mm", ["6,4 mm"]],
    ["6,4 mm, 8,8 mm,10 mm", ["6,4 mm", "8,8 mm", "10 mm"]],
    ["Oak, oiled\r\nPine\r\n", ["Oak, oiled", "Pine"]],
    ["Oak\tPine", ["Oak", "Pine"]],
    ["2,5; 3", [2.5, 3]],
    ["2,5", [2.5]],
    ["26,28", [26, 28], { several: true }],
    ["600,900", [600, 900]],
    ["1,2,3", [1, 2, 3]],
    ["1.5,2", [1.5, 2]],
    ["26, 28", ["26", "28"], { textual: true }],
  ]) {
    const read = listedValues(typed, expected).map((value) => (value.source ? Number(value.source) : value));
    assert.deepEqual(read, values, typed);
  }
});

test("cells survive the clipboard's quoting", () => {
  const rows = [
    ["", '"A" grade', "two\nlines"],
    ['6"', "", "x"],
  ];
  assert.deepEqual(pastedRows(asPasted(rows)), rows);
});

test("days are read as they are commonly written, or refused", () => {
  assert.deepEqual(
    daysIn("24.12.2027\n1 May\nMay 6, 2027\n31/01/2027\n1/31/2027\n2027/3/1\n5.1.27\n12-25\nEaster - 2\nsat; Sunday"),
    [
      ...[
        "2027-12-24",
        "05-01",
        "2027-05-06",
        "2027-01-31",
        "2027-01-31",
        "2027-03-01",
        "2027-01-05",
        "12-25",
        "easter-2",
      ],
      ...["sat", "sun"],
    ],
  );
  assert.deepEqual(daysIn("2027-08-02..2027-08-13\n24.12. - 31.12."), ["2027-08-02..2027-08-13", "12-24..12-31"]);
  assert.deepEqual(daysIn("24.12.-1.1., 2.8.2027 bis 13.8.2027, 2027-04-12-2027-04-16, Easter-2-Easter+1"), [
    "12-24..01-01",
    "2027-08-02..2027-08-13",
    "2027-04-12..2027-04-16",
    "easter-2..easter+1",
  ]);
  assert.throws(() => daysIn("1/2/2027"), /may be 2027-02-01 or 2027-01-02/);
  assert.throws(() => daysIn("12-25\nsoon"), /“soon” is no day/);
  assert.deepEqual(
    bookingsIn([
      ["From", "To"],
      ["1.3.2027 8:00", "1.3.2027 12:00", "Smith"],
    ]),
    [{ from: "2027-03-01T08:00", to: "2027-03-01T12:00" }],
  );
  assert.deepEqual(periodsIn("8-12, 13:30–17.15\n18:00\t19:00"), ["08:00-12:00", "13:30-17:15", "18:00-19:00"]);
});

test("a grid's cells keep in step with its axes, however many", () => {
  const cube = '{"axes": [{"values": ["A"]}, {"up_to": [0.1, 0.2]}, {"from": [0]}], "cells": [[[1], [2]]]}';
  const grown = JSON.parse([0, 1, 2].reduce((text, axis) => extendAxis(text, [], axis), cube));
  assert.deepEqual(grown.axes, [{ values: ["A", "Value 2"] }, { up_to: [0.1, 0.2, 0.3] }, { from: [0, 1] }]);
  assert.equal(JSON.stringify(grown.cells).replaceAll("null", "_"), "[[[1,_],[2,_],[_,_]],[[_,_],[_,_],[_,_]]]");
  assert.deepEqual(JSON.parse(shortenAxis(cube, [], 1, 0)).cells, [[[2]]]);
  const line = '{"axes": [{"from": [0, 10]}], "cells": [0, 0.50]}';
  assert.equal(dropAxis(addAxis(line, []), []), line);
});
