// Deleting an element, together with what makes no sense without it.

import { useState } from "preact/hooks";
import { discard } from "../actions.js";
import { reportFailure, state } from "../state.js";
import { elementAt, titleOf, trail } from "../text/elements.js";
import { pointerOf, within } from "../text/json.js";
import { count, summary } from "../text/summaries.js";
import { ask } from "../tools.js";
import { Dialog, openDialog } from "../widgets/controls.jsx";
import { Checkbox } from "../widgets/inputs.jsx";
import { Scroller } from "../widgets/table.jsx";

/** @import { Element } from "../text/elements.js" */
/** @import { Path } from "../text/json.js" */

/**
 * Deletes at once what nothing refers to, and asks about the rest.
 * @param {Element} element
 */
export async function askToDelete(element) {
  try {
    if (element.kind === "node" && element.path.at(-1) === state.json.string(["product", "root"])) {
      throw new Error("A product needs its root. Make another node the root first.");
    }
    const { dependents, mentions } = await usesOf(element);
    if (dependents.length + mentions.length === 0) await discard(element.path, [], `Deleted ${titleOf(element)}.`);
    else openDialog(<DeleteDialog element={element} dependents={dependents} mentions={mentions} />);
  } catch (error) {
    reportFailure(error);
  }
}

/**
 * Sorts what refers to an element. Rules, edges and uses of a resource can go with it.
 * A price or a duration that mentions it must be rewritten by a person.
 * @param {Element} element
 */
async function usesOf(element) {
  const { json } = state;
  const doomed = [element.path];
  /** @type {Path[]} */
  const mentions = [];
  /** @param {Path} path */
  const survives = (path) => !doomed.some((gone) => within(pointerOf(path), pointerOf(gone)));
  for (const gone of doomed) {
    const hasNoName = elementAt(gone).kind === "rule" || gone.length === 1;
    if (hasNoName || elementAt(gone).path.length < gone.length) continue;
    const { pointers } = await ask("references", { text: json.text, pointer: pointerOf(gone) });
    for (const path of pointers.map((pointer) => json.pathOf(pointer))) {
      const dependent = dependentAt(path, element);
      if (survives(path)) (dependent ? doomed : mentions).push(dependent ?? path);
    }
  }
  /** @param {Path} path */
  const outermost = (path) => !doomed.some((gone) => gone !== path && within(pointerOf(path), pointerOf(gone)));
  return { dependents: doomed.slice(1).filter(outermost), mentions: mentions.filter(survives) };
}

/** @type {(reference: Path, deleted: Element) => Path | undefined} */
function dependentAt(reference, deleted) {
  const { kind, path } = elementAt(reference);
  if (kind === "rule" || (kind === "edge" && reference[path.length] === "to")) return path;
  return deleted.kind === "resource" && kind === "activity" ? reference.slice(0, path.length + 2) : undefined;
}

/** @param {{element: Element, dependents: Path[], mentions: Path[]}} props */
function DeleteDialog({ element, dependents, mentions }) {
  const [together, setTogether] = useState(true);
  const others = together ? dependents : [];
  const title = titleOf(element);
  const message =
    others.length > 0 ? `Deleted ${title} and ${count(others.length, "use")} of it.` : `Deleted ${title}.`;
  return (
    <Dialog
      title={`Delete ${title}?`}
      action="Delete"
      look="wide"
      onSubmit={() => discard(element.path, others, message)}
    >
      {dependents.length > 0 && (
        <>
          <Checkbox
            label={`Also delete what depends on it (${dependents.length})`}
            checked={together}
            onToggle={setTogether}
          />
          <Places label="What depends on it" paths={dependents} />
        </>
      )}
      {mentions.length > 0 && (
        <>
          <p>These mention it. They stay, and are marked for you to rewrite.</p>
          <Places label="What mentions it" paths={mentions} />
        </>
      )}
    </Dialog>
  );
}

/** @param {{label: string, paths: Path[]}} props */
function Places({ label, paths }) {
  const { json } = state;
  return (
    <Scroller label={label}>
      <table>
        <tbody>
          {paths.slice(0, 200).map((path) => {
            const element = elementAt(path);
            const key = path[element.path.length];
            return (
              <tr key={pointerOf(path)}>
                <td>{trail(path).slice(-2).map(titleOf).join(" › ")}</td>
                <td>
                  <code>{key === undefined ? summary(json, element) : `${key}: ${json.string(path)}`}</code>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Scroller>
  );
}
