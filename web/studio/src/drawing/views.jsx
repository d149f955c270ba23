// The product graph and the process network, each with its tools.

import { FoldVertical, Plus, Sheet, Spline, UnfoldVertical } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { select } from "../actions.js";
import { askToAdd, EdgeDialog } from "../dialogs/add.jsx";
import { RelationDialog } from "../dialogs/relation.jsx";
import { SheetDialog } from "../sheets/dialog.jsx";
import { SheetView } from "../sheets/view.jsx";
import { selected, state } from "../state.js";
import { allActivities, elementAt, nodesPath, resourcesOf, resourcesPath, titleOf, trail } from "../text/elements.js";
import { nameOf, pointerOf } from "../text/json.js";
import { summary } from "../text/summaries.js";
import { Button, IconButton, openDialog } from "../widgets/controls.jsx";
import { Canvas } from "./canvas.jsx";
import { processGraph, productGraph } from "./graph.js";

/** @import { Path } from "../text/json.js" */

export function ProductView() {
  const { json } = state;
  const graph = useMemo(() => productGraph(json), [json]);
  const [source, setSource] = useState(/** @type {Path | undefined} */ (undefined));
  const node = nearest("node");
  const sheet = nearest("grid") ?? nearest("list");
  const owner = node ?? [...nodesPath, json.string(["product", "root"])];
  /** @type {(from: Path, to: Path) => void} */
  const connect = (from, to) => openDialog(<EdgeDialog list={[...from, "edges"]} target={nameOf(to)} />);
  return (
    <div class="drawing" inert={state.garbled}>
      <div class="bar tools">
        <Adder kind="node" list={nodesPath} />
        <Adder kind="variable" list={[...owner, "variables"]} disabled={!json.has(owner)} />
        <Adder kind="rule" list={[...owner, "rules"]} disabled={!json.has(owner)} />
        <Connector from={node} source={source} setSource={setSource} />
        <Button
          icon={Sheet}
          look="quiet"
          title="Prices, values or combinations from a spreadsheet"
          onClick={() => openDialog(<SheetDialog />)}
        >
          Spreadsheet
        </Button>
      </div>
      <Chips label="Grids and lists" paths={[...json.members(["grids"]), ...json.members(["lists"])]} />
      {sheet ? (
        <SheetView key={state.visit} path={sheet} />
      ) : (
        <Canvas {...{ graph, source, setSource }} direction="RIGHT" home={["product"]} onConnect={connect} />
      )}
    </div>
  );
}

export function ProcessView() {
  const { json, survey } = state;
  const [folded, setFolded] = useState(/** @type {Set<string>} */ (new Set()));
  const graph = useMemo(() => processGraph(json, survey.relations, folded), [json, survey, folded]);
  const [source, setSource] = useState(/** @type {Path | undefined} */ (undefined));
  const resource = nearest("resource");
  const phase = trail(selected().path).findLast(({ path }) => json.has([...path, "activities"]))?.path ?? ["process"];
  return (
    <div class="drawing" inert={state.garbled}>
      <div class="bar tools">
        <Adder kind="activity" list={[...phase, "activities"]} />
        <Adder kind="resource" list={resourcesPath} />
        <Adder kind="rule" list={[...phase, "rules"]} />
        <Connector from={nearest("activity")} source={source} setSource={setSource} />
        <FoldAll folded={folded} setFolded={setFolded} />
      </div>
      <Chips
        label="Calendar and resources"
        paths={[...(json.has(["calendar"]) ? [["calendar"]] : []), ...json.members(resourcesPath)]}
      />
      {graph.boxes.length === 0 ? (
        <p class="placeholder">Nothing is scheduled yet. Add an activity to say how the product is built.</p>
      ) : (
        <Canvas
          {...{ graph, source, setSource }}
          direction={
            graph.boxes.length > 1 && graph.boxes.every(({ traits }) => traits.includes("composite")) ? "RIGHT" : "DOWN"
          }
          home={["process"]}
          onConnect={(from, to) => openDialog(<RelationDialog from={from} to={to} />)}
          onFold={(id) =>
            setFolded(new Set(folded.has(id) ? [...folded].filter((other) => other !== id) : [...folded, id]))
          }
          isRelated={({ path }) => resource !== undefined && resourcesOf(json, path).includes(nameOf(resource))}
        />
      )}
    </div>
  );
}

/**
 * The innermost element of a kind that is selected or holds the selection.
 * @param {import("../text/elements.js").Kind} kind
 */
function nearest(kind) {
  return trail(selected().path).findLast((element) => element.kind === kind)?.path;
}

/** @param {{kind: import("../dialogs/add.jsx").Addable, list: Path, disabled?: boolean}} props */
function Adder({ kind, list, disabled }) {
  return (
    <Button
      icon={Plus}
      look="quiet"
      aria-label={`New ${kind}`}
      disabled={disabled}
      onClick={() => askToAdd(kind, list)}
    >
      {kind[0].toUpperCase() + kind.slice(1)}
    </Button>
  );
}

/** @param {{from?: Path, source?: Path, setSource: (source: Path | undefined) => void}} props */
function Connector({ from, source, setSource }) {
  return (
    <Button
      icon={Spline}
      look="quiet"
      title="Draw an arrow from the selected box"
      disabled={!from && !source}
      aria-pressed={source !== undefined}
      onClick={() => setSource(source ? undefined : from)}
    >
      Connect
    </Button>
  );
}

/** @param {{folded: Set<string>, setFolded: (folded: Set<string>) => void}} props */
function FoldAll({ folded, setFolded }) {
  const composites = allActivities(state.json, ["process"]).filter((path) => state.json.has([...path, "activities"]));
  if (composites.length === 0) return null;
  if (folded.size > 0)
    return <IconButton icon={UnfoldVertical} label="Unfold all" onClick={() => setFolded(new Set())} />;
  return (
    <IconButton icon={FoldVertical} label="Fold all" onClick={() => setFolded(new Set(composites.map(pointerOf)))} />
  );
}

/**
 * Buttons for the elements that have no box.
 * @param {{label: string, paths: Path[]}} props
 */
function Chips({ label, paths }) {
  if (paths.length === 0) return null;
  const chosen = pointerOf(selected().path);
  return (
    <ul class="chips" aria-label={label}>
      {paths.map((path) => (
        <li key={pointerOf(path)}>
          <button type="button" aria-pressed={pointerOf(path) === chosen} onClick={() => select(path)}>
            {titleOf(elementAt(path))} <b>{summary(state.json, elementAt(path))}</b>
          </button>
        </li>
      ))}
    </ul>
  );
}
