// The form of a resource, with its days off, its bookings and its setup time.

import { Plus, X } from "lucide-preact";
import { edit, removeTidily } from "../actions.js";
import { reportFailure, state } from "../state.js";
import { bookingsIn, isoDay } from "../text/days.js";
import { append, put, remove } from "../text/edits.js";
import { allActivities, resourcesOf } from "../text/elements.js";
import { nameOf } from "../text/json.js";
import { onPastedCells } from "../text/pasted.js";
import { IconButton } from "../widgets/controls.jsx";
import { Row, Select } from "../widgets/inputs.jsx";
import { DayField, DaysField } from "./calendar.jsx";
import { ExpressionField, faultsAt, LabelAndHelp, NameField, NumberField } from "./fields.jsx";
import { Entries, Paged, Section } from "./lists.jsx";

/** @import { Path } from "../text/json.js" */

/** @param {{path: Path}} props */
export function ResourceForm({ path }) {
  const { json } = state;
  const users = allActivities(json, ["process"]).filter((activity) =>
    resourcesOf(json, activity).includes(nameOf(path)),
  );
  return (
    <>
      <NameField path={path} />
      <ExpressionField numeric label="Initial level" path={[...path, "initial"]} />
      <Row>
        <NumberField label="Lowest level" path={[...path, "min"]} placeholder="0" />
        <NumberField label="Highest level" path={[...path, "max"]} placeholder="None" />
      </Row>
      <LabelAndHelp path={path} />
      {json.has(["calendar"]) ? (
        <>
          <DaysField
            label="Days off"
            path={[...path, "off"]}
            hint="One a line: a weekday, a date, or a range such as 2027-04-12..2027-04-16."
          />
          <Bookings path={[...path, "booked"]} />
        </>
      ) : (
        <p class="hint">With a calendar in the process, it can have days off and bookings.</p>
      )}
      <Setup path={[...path, "setup"]} users={users} />
      <Section title="Used by" count={users.length}>
        <Entries kind="activity" paths={users} />
      </Section>
    </>
  );
}

/** @param {{path: Path}} props */
function Bookings({ path }) {
  const bookings = state.json.members(path);
  /** @param {object[]} added */
  const add = (added) =>
    edit(path, (text, at) => added.reduce((/** @type {string} */ rest, one) => append(rest, at, one), text));
  const today = isoDay(new Date());
  /** @param {string[][]} rows */
  function paste(rows) {
    try {
      add(bookingsIn(rows));
    } catch (error) {
      reportFailure(error);
    }
  }
  return (
    <div onPaste={onPastedCells(paste)}>
      <Section
        title="Booked"
        count={bookings.length}
        tools={<IconButton icon={Plus} label="Add booking" onClick={() => add([{ from: today, to: today }])} />}
      >
        <Paged title="Bookings" paths={bookings} words={(booking) => state.json.source(booking)}>
          {(shown) => shown.map((booking) => <Booking key={booking.at(-1)} path={booking} />)}
        </Paged>
        <p class="hint">Work already sold: from, to and how much. Rows pasted into any of these fields are added.</p>
      </Section>
    </div>
  );
}

/** @param {{path: Path}} props */
function Booking({ path }) {
  const number = Number(path.at(-1)) + 1;
  return (
    <div class="row booking">
      <DayField bare label={`First day of booking ${number}`} path={[...path, "from"]} />
      <DayField bare label={`Last day of booking ${number}`} path={[...path, "to"]} />
      <NumberField bare label={`Amount of booking ${number}`} path={[...path, "amount"]} placeholder="All" />
      <IconButton icon={X} label={`Remove booking ${number}`} onClick={() => edit(path, removeTidily)} />
    </div>
  );
}

/** @param {{path: Path, users: Path[]}} props */
function Setup({ path, users }) {
  const { json } = state;
  const variables = [...new Set(users.flatMap((user) => json.keys([...user, "variables"])))];
  /** @param {string} name */
  const setVariable = (name) =>
    edit(path, (text, at) => {
      if (!name) return remove(text, at);
      return json.has(path) ? put(text, [...at, "by"], name) : put(text, at, { by: name, time: 1 });
    });
  /** @param {string} grid */
  const setGrid = (grid) =>
    edit(path, (text, at) =>
      put(remove(text, [...at, grid ? "time" : "grid"]), [...at, grid ? "grid" : "time"], grid || 1),
    );
  return (
    <Section title="Setup">
      <Select
        label="Needed when this differs"
        hint="A variable of the activities that use it, such as a shade of paint."
        value={json.string([...path, "by"])}
        options={[["", "No setup"], ...variables]}
        faults={faultsAt(path)}
        onPick={setVariable}
      />
      {json.has(path) && (
        <Row>
          <Select
            label="Setup takes"
            value={json.string([...path, "grid"])}
            options={[["", "A fixed time"], ...json.keys(["grids"])]}
            onPick={setGrid}
          />
          {!json.has([...path, "grid"]) && <NumberField label="Setup time" path={[...path, "time"]} />}
        </Row>
      )}
    </Section>
  );
}
