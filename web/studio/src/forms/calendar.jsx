// The form of the calendar, and the fields that hold days.

import { set } from "../actions.js";
import { state } from "../state.js";
import { daysIn, periodsIn, readDay, weekdayKey, weekdays } from "../text/days.js";
import { Checkbox, Row } from "../widgets/inputs.jsx";
import { DraftInput, faultsAt, NumberField } from "./fields.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Bound } from "./fields.jsx" */

/** @param {{path: Path}} props */
export function CalendarForm({ path }) {
  const hours = [...path, "hours"];
  const countsHours = /^(hour|minute)$/.test(state.json.wording(["process", "unit"]));
  return (
    <>
      <Row>
        <NumberField label="Days of notice" path={[...path, "notice"]} placeholder="0" />
        <DayField label="Fixed start" path={[...path, "start"]} placeholder="None" />
      </Row>
      <p class="hint">Without a fixed start, work begins so many days after today.</p>
      <WorkingDays path={[...path, "working_days"]} />
      {countsHours || state.json.has(hours) ? (
        <ListField label="Working hours" path={hours} read={periodsIn} hint="One period a line, such as 08:00-12:00." />
      ) : (
        <p class="hint">For working hours, make the process's unit of time hour or minute.</p>
      )}
      <DaysField
        label="Holidays"
        path={[...path, "holidays"]}
        hint="One a line, or pasted from a spreadsheet: 2027-05-06, 12-25 for every year, easter+1, or 2027-08-02..2027-08-13."
      />
      <DaysField
        label="Extra working days"
        path={[...path, "working_dates"]}
        hint="Worked whatever the weekday and the holidays say."
      />
    </>
  );
}

/** @param {{path: Path}} props */
function WorkingDays({ path }) {
  const { json } = state;
  const keys = weekdays.map(weekdayKey);
  const worked = json.has(path) ? json.members(path).map((day) => json.string(day)) : keys.slice(0, 5);
  /** @type {(day: string, on: boolean) => void} */
  const toggle = (day, on) =>
    set(
      path,
      keys.filter((key) => (key === day ? on : worked.includes(key))),
    );
  return (
    <fieldset class="weekdays">
      <legend>Working days</legend>
      {weekdays.map((name, index) => (
        <Checkbox
          key={name}
          label={name.slice(0, 3)}
          checked={worked.includes(keys[index])}
          onToggle={(on) => toggle(keys[index], on)}
        />
      ))}
      {faultsAt(path).map((fault) => (
        <p key={fault} class="fault">
          {fault}
        </p>
      ))}
    </fieldset>
  );
}

/** @param {Bound} props */
export function DayField(props) {
  const onCommit = async (/** @type {string} */ typed) => set(props.path, (readDay(typed) ?? typed) || undefined);
  return <DraftInput {...props} value={state.json.string(props.path)} onCommit={onCommit} />;
}

/** @param {Bound} props */
export function DaysField(props) {
  return <ListField {...props} read={daysIn} />;
}

/**
 * A list of strings, one a line.
 * @param {Bound & {read: (typed: string) => string[]}} props
 */
function ListField({ read, ...props }) {
  const { json } = state;
  /** @param {string} typed */
  async function onCommit(typed) {
    const entries = [...new Set(read(typed))];
    await set(props.path, entries.length > 0 ? entries : undefined);
  }
  const value = json
    .members(props.path)
    .map((entry) => json.string(entry))
    .join("\n");
  return <DraftInput multiline {...props} value={value} onCommit={onCommit} />;
}
