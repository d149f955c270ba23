// The verdict on the model, and the list of its problems.

import { ChevronDown, ChevronUp, CircleCheck, LoaderCircle, SearchCheck, Square } from "lucide-preact";
import { useState } from "preact/hooks";
import { select } from "../actions.js";
import { check, checkDeeply, stopDeepCheck } from "../checking.js";
import { rangeOf, takeSuggestion } from "../editor/diagnostics.js";
import { goTo, showElement } from "../editor/editor.js";
import { isValid, state } from "../state.js";
import { elementAt } from "../text/elements.js";
import { count } from "../text/summaries.js";
import { Button, IconButton } from "../widgets/controls.jsx";
import { SeverityIcon } from "./marks.jsx";

/** @import { Finding, Place } from "../tools.js" */

const askedSeconds = 120;
const listed = 200;
const severities = ["error", "warning", "note"];

export function Problems() {
  const [wanted, setOpen] = useState(/** @type {boolean | undefined} */ (undefined));
  /** @type {Finding[]} */
  const all = [...state.diagnostics, ...state.deep.findings];
  const problems = severities.flatMap((severity) => all.filter((problem) => problem.severity === severity));
  const open = wanted ?? problems.some(({ severity }) => severity !== "note");
  return (
    <section class="problems" aria-label="Problems">
      <div class="bar">
        <Verdict problems={problems} />
        <DeepCheckButton />
        {problems.length > 0 && (
          <IconButton
            icon={open ? ChevronDown : ChevronUp}
            label="List of problems"
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          />
        )}
      </div>
      {open && problems.length > 0 && (
        <ul>
          {problems.slice(0, listed).map((problem, index) => (
            <Problem key={index} problem={problem} />
          ))}
          {problems.length > listed && <li class="hint">and {count(problems.length - listed, "other")}</li>}
        </ul>
      )}
    </section>
  );
}

/** @param {{problems: Finding[]}} props */
function Verdict({ problems }) {
  const { outage, deep } = state;
  const counts = severities.flatMap((severity) => {
    const number = problems.filter((problem) => problem.severity === severity).length;
    return number > 0 ? [count(number, severity)] : [];
  });
  const progress = {
    waiting: isValid() ? "Checking deeply…" : "",
    running: "Checking deeply…",
    done: "",
    unfinished: "The deep check did not finish; there may be more.",
    failed: `The deep check failed: ${deep.failure}`,
  }[deep.status];
  const busy = !outage && (state.checked !== state.text || progress.endsWith("…"));
  const clean = deep.status === "done" ? "No problems" : "No errors";
  const worst = outage ? "error" : problems[0]?.severity;
  return (
    <p class="verdict" role="status" aria-busy={busy}>
      {busy ? (
        <LoaderCircle class="spinner" aria-hidden="true" />
      ) : worst ? (
        <SeverityIcon severity={worst} />
      ) : (
        <CircleCheck class="success" aria-hidden="true" />
      )}
      <b>{outage || counts.join(", ") || (state.checked === state.text ? clean : "Checking…")}</b>{" "}
      <span>{progress}</span>
    </p>
  );
}

function DeepCheckButton() {
  if (state.outage) return <Button onClick={check}>Try again</Button>;
  if (state.deep.status === "running")
    return (
      <Button icon={Square} look="quiet" onClick={stopDeepCheck}>
        Stop
      </Button>
    );
  return (
    <Button
      icon={SearchCheck}
      look="quiet"
      title={`Search for up to ${askedSeconds / 60} minutes`}
      disabled={!isValid()}
      onClick={() => checkDeeply(askedSeconds)}
    >
      Check deeply
    </Button>
  );
}

/** @param {{problem: Finding}} props */
function Problem({ problem }) {
  const stale = Boolean(state.deep.stale) && state.deep.findings.includes(problem);
  /** @param {Place} place */
  const visit = (place) => (stale ? select(elementOf(place)) : goToPlace(place));
  return (
    <li class={stale ? "stale" : undefined}>
      <div class="beside">
        <button type="button" class="problem" onClick={() => visit(problem)}>
          <SeverityIcon severity={problem.severity} />
          <span>{problem.message}</span> <small>line {problem.line}</small>
        </button>
        {problem.suggestion && !stale && (
          <Button onClick={() => takeSuggestion(problem)}>Write {problem.suggestion}</Button>
        )}
      </div>
      {problem.rules?.map((rule, index) => (
        <button key={index} type="button" class="problem reason" onClick={() => visit(rule)}>
          <span>{rule.message}</span> <small>line {rule.line}</small>
        </button>
      ))}
    </li>
  );
}

/** @param {Place} place */
function elementOf({ pointer }) {
  return elementAt(state.json.pathOf(pointer)).path;
}

/** @param {Place} place */
function goToPlace(place) {
  if (!state.garbled) showElement(elementOf(place));
  goTo(rangeOf(place));
}
