// The forms of the process and an activity.

import { Plus, X } from "lucide-preact";
import { edit, removeTidily } from "../actions.js";
import { state } from "../state.js";
import { append, put, rekey, remove } from "../text/edits.js";
import { cardBounds, nodesPath, resourcesPath } from "../text/elements.js";
import { nameOf } from "../text/json.js";
import { IconButton } from "../widgets/controls.jsx";
import { Row, Select } from "../widgets/inputs.jsx";
import {
  ChoiceField,
  ExpressionField,
  FlagField,
  LabelAndHelp,
  NameField,
  NumberField,
  StringField,
} from "./fields.jsx";
import { ElementList, Section, Single } from "./lists.jsx";
import { CardFields } from "./product.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Option } from "../widgets/inputs.jsx" */

/** @type {Option[]} */
const repetitions = [
  ["once", "Once"],
  ["optional", "Once or not at all"],
  ["several", "Several times"],
  ["each", "Once for each part of a node"],
];

/** @type {Option[]} */
const clocks = [
  ["duration", "Working time"],
  ["elapsed", "Time on the clock, as for drying"],
];

/** @type {Option[]} */
const extents = [
  ["from_start_to_end", "From start to end"],
  ["after_start", "After the start"],
  ["after_end", "After the end"],
  ["before_start", "Before the start"],
  ["before_end", "Before the end"],
  ["always", "Always"],
];

export function ProcessForm() {
  return (
    <>
      {state.json.has(["process"]) && (
        <Row>
          <NumberField label="Horizon" path={["process", "horizon"]} />
          <StringField label="Unit of time" path={["process", "unit"]} placeholder="day" />
        </Row>
      )}
      {state.json.has(["process"]) && (
        <Single
          title="Calendar"
          path={["calendar"]}
          hint="Working days and holidays, so that the schedule has dates."
        />
      )}
      <ElementList title="Activities" kind="activity" path={["process", "activities"]} />
      <ElementList title="Resources" kind="resource" path={resourcesPath} />
      <ElementList title="Variables" kind="variable" path={["process", "variables"]} />
      <ElementList title="Rules" kind="rule" path={["process", "rules"]} />
      <ElementList title="Coupling with the product" kind="rule" noun="coupling rule" path={["coupling"]} />
    </>
  );
}

/** @param {{path: Path}} props */
export function ActivityForm({ path }) {
  const repetition = repetitionOf(path);
  const time = [...path, state.json.has([...path, "elapsed"]) ? "elapsed" : "duration"];
  return (
    <>
      <NameField path={path} />
      <ExpressionField key={time.at(-1)} numeric label="Duration" path={time} placeholder="Free" />
      {state.json.has(time) && (
        <Select
          label="Counted in"
          value={nameOf(time)}
          options={clocks}
          onPick={(key) => edit(time, (text, at) => rekey(text, at, key))}
        />
      )}
      <ExpressionField numeric label="Price" path={[...path, "price"]} placeholder="0" />
      <Select label="Runs" value={repetition} options={repetitions} onPick={(picked) => setRepetition(path, picked)} />
      {repetition === "several" && <CardFields owner={path} />}
      {repetition === "each" && (
        <ChoiceField label="For each" path={[...path, "for_each"]} options={state.json.keys(nodesPath)} />
      )}
      {(repetition === "several" || repetition === "each") && (
        <FlagField label="One after another" path={[...path, "sequential"]} />
      )}
      <ExpressionField label="Only when" path={[...path, "when"]} placeholder="Always" />
      <LabelAndHelp path={path} />
      <Uses path={[...path, "uses"]} />
      <Effects path={[...path, "effects"]} />
      <ElementList title="Variables" kind="variable" path={[...path, "variables"]} />
      <ElementList title="Activities inside" kind="activity" noun="activity inside" path={[...path, "activities"]} />
      <ElementList title="Rules" kind="rule" path={[...path, "rules"]} />
    </>
  );
}

/** @param {Path} activity */
function repetitionOf(activity) {
  if (state.json.has([...activity, "for_each"])) return "each";
  const { min, max } = cardBounds(state.json, activity);
  if (max !== "1") return "several";
  return min === "0" ? "optional" : "once";
}

/** @type {(activity: Path, repetition: string) => void} */
function setRepetition(activity, repetition) {
  const nodes = state.json.keys(nodesPath);
  edit(activity, (text, at) => {
    const single = repetition === "once" || repetition === "optional";
    const plain = ["card", "for_each", ...(single ? ["sequential"] : [])].reduce(
      (rest, key) => remove(rest, [...at, key]),
      text,
    );
    if (repetition === "once") return plain;
    if (repetition === "each") return put(plain, [...at, "for_each"], nodes.at(-1) ?? "");
    return put(plain, [...at, "card"], single ? { min: 0, max: 1 } : { min: 1, max: 3 });
  });
}

/** @param {{path: Path}} props */
function Uses({ path }) {
  const held = state.json.keys(path);
  const resources = state.json.keys(resourcesPath);
  const free = resources.filter((name) => !held.includes(name));
  const add = () => edit(path, (text, at) => put(text, [...at, free[0]], 1));
  return (
    <Section
      title="Holds while it runs"
      count={held.length}
      tools={<IconButton icon={Plus} label="Hold a resource" disabled={free.length === 0} onClick={add} />}
    >
      {resources.length === 0 && <p class="hint">Add a resource to the process first.</p>}
      {state.json.members(path).map((use, index) => (
        <Row key={index}>
          <Select
            bare
            label={`Held resource ${index + 1}`}
            value={nameOf(use)}
            options={free}
            onPick={(name) => edit(use, (text, at) => rekey(text, at, name))}
          />
          <ExpressionField bare numeric required label={`Amount held ${index + 1}`} path={use} />
          <IconButton icon={X} label={`Do not hold ${nameOf(use)}`} onClick={() => edit(use, removeTidily)} />
        </Row>
      ))}
    </Section>
  );
}

/** @param {{path: Path}} props */
function Effects({ path }) {
  const effects = state.json.members(path);
  const resources = state.json.keys(resourcesPath);
  const add = () =>
    edit(path, (text, at) => append(text, at, { resource: resources[0], amount: -1, extent: "after_start" }));
  return (
    <Section
      title="Consumes (−) or produces (+)"
      count={effects.length}
      tools={<IconButton icon={Plus} label="Add effect" disabled={resources.length === 0} onClick={add} />}
    >
      {effects.map((effect, index) => (
        <div key={index} class="card">
          <Row>
            <ChoiceField
              bare
              label={`Resource of effect ${index + 1}`}
              path={[...effect, "resource"]}
              options={resources}
            />
            <IconButton icon={X} label={`Remove effect ${index + 1}`} onClick={() => edit(effect, removeTidily)} />
          </Row>
          <Row>
            <ExpressionField
              bare
              numeric
              required
              label={`Amount of effect ${index + 1}`}
              path={[...effect, "amount"]}
            />
            <ChoiceField bare label={`Extent of effect ${index + 1}`} path={[...effect, "extent"]} options={extents} />
          </Row>
        </div>
      ))}
    </Section>
  );
}
