// The boxes and arrows of a drawing. Boxes and labels are real buttons over an SVG of lines.

import { ChevronDown, ChevronRight } from "lucide-preact";
import { ProblemMark } from "../panels/marks.jsx";
import { nameOf, pointerOf } from "../text/json.js";

/** @import { Path } from "../text/json.js" */
/** @import { Frame, PlacedArrow, PlacedBox, Point } from "./layout.js" */

/** @param {Frame} frame */
const placed = ({ x, y, width, height }) => ({
  left: `${x}px`,
  top: `${y}px`,
  width: `${width}px`,
  height: `${height}px`,
});

/**
 * @param {object} props
 * @param {PlacedBox} props.box
 * @param {string} props.selection the pointer of the selected element
 * @param {string} props.emphasis "selected", "related" or ""
 * @param {(path: Path) => void} props.onPick gets the box's path, or that of the row that was clicked
 * @param {() => void} props.onFold
 * @param {() => void} props.onPull called when the pointer goes down on the handle that draws an arrow
 */
export function BoxShape({ box, selection, emphasis, onPick, onFold, onPull }) {
  const name = nameOf(box.path);
  const open = box.children.length > 0;
  /** @param {MouseEvent} event */
  function pick({ target }) {
    const row = /** @type {Element} */ (target).closest("[data-row]")?.getAttribute("data-row");
    onPick((row && box.rows[Number(row)].path) || box.path);
  }
  return (
    <div
      class={["box", ...box.traits, emphasis, open ? "open" : ""].join(" ")}
      style={placed(box.frame)}
      data-box={box.id}
    >
      <button type="button" class="face" aria-pressed={emphasis === "selected"} onClick={pick}>
        <span class="head">
          <b>{name}</b> {box.tag && <span class="tag">{box.tag}</span>}
        </span>{" "}
        {box.notes.map((note, index) => (
          <span key={index} class="note" title={note}>
            {note}{" "}
          </span>
        ))}
        {box.rows.length > 0 && (
          <span class="rows">
            {box.rows.map((row, index) => (
              <BoxRow key={index} {...{ row, index, selection }} />
            ))}
          </span>
        )}
      </button>
      {box.traits.includes("composite") && (
        <button
          type="button"
          class="fold"
          aria-label={`Activities inside ${name}`}
          aria-expanded={open}
          onClick={onFold}
        >
          {open ? <ChevronDown aria-hidden="true" /> : <ChevronRight aria-hidden="true" />}
        </button>
      )}
      <ProblemMark path={box.path} />
      <span class="handle" aria-hidden="true" title="Drag to another box to connect them" onPointerDown={onPull} />
    </div>
  );
}

/** @param {{row: PlacedBox["rows"][number], index: number, selection: string}} props */
function BoxRow({ row, index, selection }) {
  return (
    <span
      data-row={index}
      class={row.path && pointerOf(row.path) === selection ? "selected" : ""}
      title={`${row.name} ${row.detail}`}
    >
      <span>{row.name}</span> <span>{row.detail} </span>
    </span>
  );
}

/** @param {{arrow: PlacedArrow, emphasis: string, onPick: (path: Path) => void}} props */
export function ArrowLabel({ arrow, emphasis, onPick }) {
  const [from, to] = [arrow.from, arrow.to].map((id) => id.slice(id.lastIndexOf("/") + 1));
  return (
    <button
      type="button"
      class={`arrow-label ${emphasis}`}
      style={placed(arrow.frame)}
      aria-pressed={emphasis === "selected"}
      onClick={() => onPick(arrow.path)}
    >
      <span class="unseen">{from} </span>
      <span class="word">
        {arrow.label} {arrow.tag && <span class="cardinality">{arrow.tag}</span>}
      </span>
      <span class="unseen"> {to} </span>
      {arrow.note && (
        <span class="condition" title={arrow.note}>
          {arrow.note}
        </span>
      )}
      <ProblemMark path={arrow.path} />
    </button>
  );
}

/** @param {{points: Point[], look: string}} props */
export function ArrowLine({ points, look }) {
  const [before, tip] = points.slice(-2);
  if (!tip) return null;
  const degrees = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return (
    <g class={`arrow ${look}`}>
      <path d={rounded([...points.slice(0, -1), toward(tip, before, 4)])} />
      <polygon points="0,0 -8,-4 -8,4" transform={`translate(${tip.x} ${tip.y}) rotate(${degrees})`} />
    </g>
  );
}

/** @param {Point[]} points */
function rounded(points) {
  const corners = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${point.x},${point.y}`;
    const [entry, exit] = [toward(point, before, 7), toward(point, after, 7)];
    return `L${entry.x},${entry.y}Q${point.x},${point.y} ${exit.x},${exit.y}`;
  });
  return corners.join("");
}

/**
 * The point at a distance from one point towards another, but no further than half way.
 * @type {(from: Point, to: Point, distance: number) => Point}
 */
function toward(from, to, distance) {
  const share = Math.min(distance / Math.hypot(to.x - from.x, to.y - from.y), 0.5);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}
