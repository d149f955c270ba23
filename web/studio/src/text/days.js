// Days as people type and paste them, in the forms that a model has.
// Whether a date exists is the loader's to say.

import { pastedRows } from "./pasted.js";
import { numberOrString } from "./print.js";

export const weekdays = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const months = "january february march april may june july august september october november december".split(" ");

/** @param {string} weekday */
export const weekdayKey = (weekday) => weekday.slice(0, 3).toLowerCase();

/** @type {(...parts: (string | number | undefined)[]) => string} */
const joined = (...parts) => parts.flatMap((part) => (part ? [String(part).padStart(2, "0")] : [])).join("-");

/** @param {Date} date */
export const isoDay = (date) => joined(date.getFullYear(), date.getMonth() + 1, date.getDate());

/** @param {string} name */
const monthNumber = (name) => (name.length < 3 ? 0 : months.findIndex((month) => month.startsWith(name)) + 1);

/** @type {[RegExp, (parts: string[]) => string | undefined][]} */
const spellings = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/, ([year, month, day]) => joined(year, month, day)],
  [/^(\d\d?)\. ?(\d\d?)\.(?: ?(\d{4}))?$/, ([day, month, year]) => joined(year, month, day)],
  [/^(\d\d?)\.(\d\d?)\.(\d\d)$/, ([day, month, year]) => joined(`20${year}`, month, day)],
  [/^(\d\d?)[/-](\d\d?)[/-](\d{4})$/, ([first, second, year]) => withSlashes(Number(first), Number(second), year)],
  [/^(\d\d?)\.?[ -]([a-z]+)(?:[ -](\d{4}))?$/, ([day, month, year]) => withMonthName(day, month, year)],
  [/^([a-z]+) (\d\d?)(?:,? (\d{4}))?$/, ([month, day, year]) => withMonthName(day, month, year)],
  [/^(\d\d-\d\d)$/, ([yearly]) => yearly],
  [/^easter ?([+-] ?\d+)?$/, ([offset = ""]) => `easter${offset.replace(" ", "")}`],
];

/** @type {(day: string, month: string, year?: string) => string | undefined} */
function withMonthName(day, month, year) {
  return monthNumber(month) ? joined(year, monthNumber(month), day) : undefined;
}

/** @type {(first: number, second: number, year: string) => string} */
function withSlashes(first, second, year) {
  if (first > 12 || first === second) return joined(year, second, first);
  if (second > 12) return joined(year, first, second);
  throw new Error(
    `${first}/${second}/${year} may be ${joined(year, second, first)} or ${joined(year, first, second)}. Write it as one of these.`,
  );
}

/**
 * A date, a day of every year or a day from Easter, perhaps with a time.
 * @param {string} typed
 * @returns {string | undefined}
 */
export function readDay(typed) {
  const [, day = "", hour, minute] = /^(.*?)(?:[t ](\d\d?):(\d\d)(?::00)?)?$/.exec(typed.trim().toLowerCase()) ?? [];
  for (const [pattern, write] of spellings) {
    const parts = pattern.exec(day);
    const written = parts && write(parts.slice(1));
    if (written) return hour ? `${written}T${joined(hour)}:${minute}` : written;
  }
  return undefined;
}

/**
 * The day in a cell, or both ends of its range.
 * @type {(cell: string) => string[]}
 */
function daysOfCell(cell) {
  const single = readDay(cell);
  if (single) return [single];
  // A hyphen may stand within a day too, so each is tried as the one between two.
  for (const { index, 0: between } of cell.matchAll(/\.\.(?!\.)|[-–—]| to | bis /g)) {
    const [first, last] = [cell.slice(0, index), cell.slice(index + between.length)].map(readDay);
    if (first && last) return [first, last];
  }
  return [];
}

/**
 * A list of days from lines of text. Two dates in a pasted row are a range, and names and a header are left out.
 * @param {string} typed
 */
export function daysIn(typed) {
  const rows = pastedRows(typed).filter((row) => row.some(Boolean));
  return rows.flatMap((row, index) => {
    const days = row.flatMap(daysOfCell);
    if (days.length === 2) return [days[0] === days[1] ? days[0] : days.join("..")];
    if (days.length > 0) return days;
    if (row.length > 1 && index === 0 && rows.length > 1) return [];
    return row
      .join(";")
      .split(/[,;]/)
      .filter((entry) => entry.trim())
      .map(readEntry);
  });
}

/** @param {string} entry */
function readEntry(entry) {
  const word = entry.trim().toLowerCase();
  const weekday = weekdays.find((day) => word.length >= 3 && day.toLowerCase().startsWith(word));
  const written = weekday ? weekdayKey(weekday) : daysOfCell(entry).join("..");
  if (!written)
    throw new Error(`“${entry.trim()}” is no day. Write one as 2027-12-24, as 24.12. for every year, or as Easter-2.`);
  return written;
}

/**
 * Bookings from pasted rows, each with its first day, its last and, right after those, perhaps an amount.
 * @param {string[][]} rows
 */
export function bookingsIn(rows) {
  return rows.flatMap((row, index) => {
    const days = row.map(daysOfCell);
    const [from, to = from, extra] = days.flat();
    if (!from && (index === 0 || !row.some(Boolean))) return [];
    if (!from || extra) throw new Error(`Row ${index + 1} needs a first and a last day, such as 2027-03-08.`);
    const amount = numberOrString(row[days.findLastIndex((found) => found.length > 0) + 1] ?? "");
    return [typeof amount === "string" ? { from, to } : { from, to, amount }];
  });
}

/**
 * Periods of a day, such as "8-12" or a pasted row of two times.
 * @param {string} typed
 */
export function periodsIn(typed) {
  const entries = typed.split(/[\n,;]/).filter((entry) => entry.trim());
  return entries.map((entry) => {
    const times = /^(\d\d?)(?:[:.](\d\d))?(?::00)?\s*(?:[-–\t]|to)\s*(\d\d?)(?:[:.](\d\d))?(?::00)?$/.exec(
      entry.trim(),
    );
    if (!times) throw new Error(`“${entry.trim()}” is no period. Write one as 08:00-12:00.`);
    return `${joined(times[1])}:${times[2] ?? "00"}-${joined(times[3])}:${times[4] ?? "00"}`;
  });
}
