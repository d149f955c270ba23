// The marks that show where a model has problems.

import { CircleX, Info, TriangleAlert } from "lucide-preact";
import { state } from "../state.js";
import { pointerOf, within } from "../text/json.js";

const icons = { error: CircleX, warning: TriangleAlert, note: Info };
const words = { error: "Error", warning: "Warning", note: "Note" };

/** @param {{severity: keyof typeof icons}} props */
export function SeverityIcon({ severity }) {
  const Icon = icons[severity];
  return (
    <span class={`severity ${severity}`} role="img" aria-label={words[severity]}>
      <Icon aria-hidden="true" />
    </span>
  );
}

/**
 * Marks an element that has an error or a warning in it.
 * @param {{path: import("../text/json.js").Path}} props
 */
export function ProblemMark({ path }) {
  const pointer = pointerOf(path);
  const inside = [...state.diagnostics, ...state.deep.findings].filter((problem) => within(problem.pointer, pointer));
  const worst =
    inside.find(({ severity }) => severity === "error") ?? inside.find(({ severity }) => severity === "warning");
  return worst ? <SeverityIcon severity={worst.severity} /> : null;
}
