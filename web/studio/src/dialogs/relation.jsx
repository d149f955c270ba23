// The dialog that relates two activities, which writes a rule.

import { useState } from "preact/hooks";
import { addRule } from "../actions.js";
import { state } from "../state.js";
import { nameOf } from "../text/json.js";
import { Dialog } from "../widgets/controls.jsx";
import { ExpressionInput } from "../widgets/expression.jsx";
import { Select } from "../widgets/inputs.jsx";

/** @import { Path } from "../text/json.js" */

/** What each relation says, with A and B for the two activities. */
const meanings = {
  precedes: "A ends before B starts, or just as it starts.",
  before: "A ends, and B starts some time later.",
  meets: "B starts just as A ends.",
  overlaps: "B starts while A runs, and ends after it.",
  starts: "Both start together, and A ends first.",
  during: "A starts after B and ends before it.",
  finishes: "Both end together, and A starts later.",
  equals: "Both start and end together.",
  after: "B ends, and A starts some time later.",
  met_by: "A starts just as B ends.",
  overlapped_by: "A starts while B runs, and ends after it.",
  started_by: "Both start together, and B ends first.",
  contains: "B starts after A and ends before it.",
  finished_by: "Both end together, and B starts later.",
  succeeded_by: "If A runs, B runs after it.",
  preceded_by: "If A runs, B runs before it.",
  requires: "If A runs, B runs too.",
  coexistent_with: "A and B both run, or neither does.",
  not_coexistent_with: "A and B never both run.",
};

/** @param {{from: Path, to: Path}} props */
export function RelationDialog({ from, to }) {
  const [word, setWord] = useState(/** @type {keyof typeof meanings} */ ("precedes"));
  const owner = commonOwner(from, to);
  const list = [...owner, "rules"];
  const meaning = meanings[word].replace(/\b[AB]\b/g, (side) => nameOf(side === "A" ? from : to));
  /** @param {(name: string) => string} field */
  function submit(field) {
    const relation = `${reference(owner, from)} ${word} ${reference(owner, to)}`;
    const condition = /->|\bif\b/.test(field("condition")) ? `(${field("condition")})` : field("condition");
    return addRule(list, condition ? `${condition} -> ${relation}` : relation);
  }
  return (
    <Dialog title={`Relate ${nameOf(from)} to ${nameOf(to)}`} action="Add" onSubmit={submit}>
      <Select
        label="Relation"
        value={word}
        options={Object.keys(meanings)}
        hint={meaning}
        onPick={(picked) => setWord(/** @type {typeof word} */ (picked))}
      />
      <ExpressionInput
        name="condition"
        label="Only when"
        placeholder="Always"
        path={[...list, state.json.members(list).length]}
      />
    </Dialog>
  );
}

/**
 * The innermost composite, or else the process, that holds both activities.
 * @type {(a: Path, b: Path) => Path}
 */
function commonOwner(a, b) {
  let depth = 1;
  while (depth + 2 < Math.min(a.length, b.length) && a[depth + 1] === b[depth + 1]) depth += 2;
  return a.slice(0, depth);
}

/** @type {(owner: Path, activity: Path) => string} */
function reference(owner, activity) {
  const { quoted } = state.survey;
  const names = activity.slice(owner.length).filter((_, index) => index % 2 === 1);
  return names.map((name) => (Object.hasOwn(quoted, name) ? quoted[name] : name)).join(".");
}
