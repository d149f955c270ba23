// A laid-out graph that can be pointed at: selecting, connecting and deleting.

import { MoveDown, MoveRight } from "lucide-preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { select } from "../actions.js";
import { askToDelete } from "../dialogs/delete.jsx";
import { messageOf, selected, state } from "../state.js";
import { nameOf, pointerOf, within } from "../text/json.js";
import { Button, IconButton } from "../widgets/controls.jsx";
import { layOut } from "./layout.js";
import { ArrowLabel, ArrowLine, BoxShape } from "./shapes.jsx";
import { Viewport } from "./viewport.jsx";

/** @import { Path } from "../text/json.js" */
/** @import { Arrow, Graph } from "./graph.js" */
/** @import { Direction, Layout, PlacedBox, Point } from "./layout.js" */
/**
 * @typedef {object} CanvasProps
 * @property {Graph} graph
 * @property {Direction} direction
 * @property {Path} home what a click on nothing selects
 * @property {Path | undefined} source the box that an arrow is being drawn from
 * @property {(source: Path | undefined) => void} setSource
 * @property {(from: Path, to: Path) => void} onConnect
 * @property {(id: string) => void} [onFold]
 * @property {(box: PlacedBox) => boolean} [isRelated] whether a box has to do with the selection
 */

/** @param {CanvasProps} props */
export function Canvas(props) {
  const [direction, setDirection] = useState(props.direction);
  const { layout, failure } = useLayout(props.graph, direction);
  if (failure)
    return (
      <p class="placeholder" role="alert">
        The drawing could not be laid out: {failure}
      </p>
    );
  if (!layout) return <p class="placeholder">Laying out the drawing…</p>;
  const across = direction === "RIGHT";
  const turn = (
    <IconButton
      icon={across ? MoveDown : MoveRight}
      label={across ? "Lay out downwards" : "Lay out across"}
      onClick={() => setDirection(across ? "DOWN" : "RIGHT")}
    />
  );
  const { source, setSource, home } = props;
  return (
    <>
      {source && (
        <div class="banner" role="status">
          Choose the box to connect {nameOf(source)} to.
          <Button onClick={() => setSource(undefined)}>Cancel</Button>
        </div>
      )}
      <Viewport
        width={layout.width}
        height={layout.height}
        tools={turn}
        onBlank={() => (source ? setSource(undefined) : select(home))}
      >
        <Sheet {...props} layout={layout} />
      </Viewport>
    </>
  );
}

/** @param {CanvasProps & {layout: Layout}} props */
function Sheet({ layout, source, setSource, onConnect, onFold, isRelated }) {
  const sheet = useRef(/** @type {HTMLDivElement | null} */ (null));
  const selection = pointerOf(selected().path);
  const chosenArrow = layout.arrows.find((arrow) => within(selection, pointerOf(arrow.path)));
  const chosenBox = chosenArrow ? undefined : layout.boxes.findLast((box) => within(selection, box.id));
  /** @param {Arrow} arrow */
  const arrowEmphasis = ({ path, from, to }) =>
    within(selection, pointerOf(path)) ? "selected" : [from, to].includes(chosenBox?.id ?? "") ? "related" : "";
  /** @param {Path} path */
  function pick(path) {
    const target = layout.boxes.findLast((box) => within(pointerOf(path), box.id));
    if (!source || !target) return select(path);
    setSource(undefined);
    onConnect(source, target.path);
  }
  const band = useRubberBand(sheet, layout, source, pick);
  useKeys(sheet, () => setSource(undefined));
  useEffect(() => {
    sheet.current
      ?.querySelector(".box.selected .head, .arrow-label.selected")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [selection, chosenBox?.id, chosenArrow?.from]);
  return (
    <div ref={sheet} class={source ? "shapes connecting" : "shapes"}>
      {layout.boxes.map((box) => (
        <BoxShape
          key={box.id}
          box={box}
          selection={selection}
          emphasis={box === chosenBox ? "selected" : isRelated?.(box) ? "related" : ""}
          onPick={pick}
          onFold={() => onFold?.(box.id)}
          onPull={() => setSource(box.path)}
        />
      ))}
      <svg width={layout.width} height={layout.height} aria-hidden="true">
        {layout.arrows.map((arrow, index) => (
          <ArrowLine
            key={index}
            points={arrow.points}
            look={`${arrowEmphasis(arrow)} ${arrow.dashed ? "dashed" : ""}`}
          />
        ))}
        <ArrowLine points={band} look="selected dashed" />
      </svg>
      {layout.arrows.map((arrow, index) => (
        <ArrowLabel key={index} arrow={arrow} emphasis={arrowEmphasis(arrow)} onPick={select} />
      ))}
    </div>
  );
}

/** @type {(graph: Graph, direction: Direction) => {layout?: Layout, failure?: string}} */
function useLayout(graph, direction) {
  const [result, setResult] = useState({});
  useEffect(() => {
    let wanted = true;
    layOut(graph, direction).then(
      (layout) => wanted && setResult({ layout }),
      (error) => wanted && setResult({ failure: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [JSON.stringify(graph), direction]);
  return result;
}

/**
 * Follows the pointer while an arrow is being drawn, and ends a drag that is let go over another box.
 * @type {(sheet: {current: HTMLElement | null}, layout: Layout, source: Path | undefined, pick: (path: Path) => void) => Point[]}
 */
function useRubberBand(sheet, layout, source, pick) {
  const [tip, setTip] = useState(/** @type {Point | undefined} */ (undefined));
  const origin = source && layout.boxes.find((box) => box.id === pointerOf(source));
  useLayoutEffect(() => {
    if (!origin) return setTip(undefined);
    const listening = new AbortController();
    const { signal } = listening;
    let pressedSince = false;
    window.addEventListener(
      "pointermove",
      ({ clientX, clientY }) => {
        const { left, top, width } = /** @type {HTMLElement} */ (sheet.current).getBoundingClientRect();
        setTip({ x: ((clientX - left) * layout.width) / width, y: ((clientY - top) * layout.width) / width });
      },
      { signal },
    );
    window.addEventListener("pointerdown", () => (pressedSince = true), { signal, capture: true });
    window.addEventListener(
      "pointerup",
      ({ clientX, clientY }) => {
        const id = document.elementFromPoint(clientX, clientY)?.closest("[data-box]")?.getAttribute("data-box");
        const target = layout.boxes.find((box) => box.id === id);
        if (target && target !== origin && !pressedSince) pick(target.path);
      },
      { signal },
    );
    return () => listening.abort();
  }, [origin]);
  if (!origin || !tip) return [];
  return [{ x: origin.frame.x + origin.frame.width, y: origin.frame.y + 18 }, tip];
}

/** @type {(sheet: {current: HTMLElement | null}, onEscape: () => void) => void} */
function useKeys(sheet, onEscape) {
  useEffect(() => {
    /** @param {KeyboardEvent} event */
    function press({ key, target }) {
      if (key === "Escape") onEscape();
      const onShape = target instanceof Node && sheet.current?.contains(target);
      if ((key === "Delete" || key === "Backspace") && onShape && !state.garbled && selected().path.length > 1)
        askToDelete(selected());
    }
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
}
