// A window on a drawing, which scrolls, pans and zooms.

import { Maximize, Minus, Plus } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { IconButton } from "../widgets/controls.jsx";

/** A drawing shrinks to the window's width unless it would be too small to read; then it scrolls. */
const leastReadable = 0.7;
const scrollingZoom = 0.85;
const zoomStep = 1.2;

/**
 * @param {object} props
 * @param {number} props.width
 * @param {number} props.height
 * @param {() => void} props.onBlank called for a click that is on nothing
 * @param {import("preact").ComponentChildren} props.tools stand beside the zoom buttons
 * @param {import("preact").ComponentChildren} props.children
 */
export function Viewport({ width, height, onBlank, tools, children }) {
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const room = useRoom(frame);
  const [chosen, setChosen] = useState(0);
  const fitting = Math.min(room.width / width, 1);
  const zoom = chosen || (fitting < leastReadable ? scrollingZoom : fitting);
  useSteadyCentre(frame, zoom, chosen > 0);

  /** @param {number} wanted */
  const zoomTo = (wanted) => setChosen(Math.min(Math.max(wanted, 0.05), 2.5));
  /** @param {WheelEvent} event */
  function pinch(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomTo(zoom * Math.exp(-Math.max(-20, Math.min(event.deltaY, 20)) / 150));
  }
  return (
    <div class="viewport">
      <div ref={frame} class="scroll" onWheel={pinch} onPointerDown={(event) => pan(event, onBlank)}>
        <div
          class="extent"
          style={{ width: `${Math.floor(width * zoom)}px`, height: `${Math.floor(height * zoom)}px` }}
        >
          <div class="sheet" style={{ width: `${width}px`, height: `${height}px`, scale: String(zoom) }}>
            {children}
          </div>
        </div>
      </div>
      <div class="viewport-tools">
        {tools}
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoomTo(zoom / zoomStep)} />
        <output aria-label="Zoom">{Math.round(zoom * 100)}%</output>
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoomTo(zoom * zoomStep)} />
        <IconButton
          icon={Maximize}
          label="Show all"
          aria-pressed={chosen > 0 && width * zoom <= room.width + 1 && height * zoom <= room.height + 1}
          onClick={(event) =>
            event.currentTarget.getAttribute("aria-pressed") === "true"
              ? setChosen(0)
              : zoomTo(Math.min(room.width / width, room.height / height, 1))
          }
        />
      </div>
    </div>
  );
}

/** @param {{current: HTMLElement | null}} frame */
function useRoom(frame) {
  const [room, setRoom] = useState({ width: Infinity, height: Infinity });
  useLayoutEffect(() => {
    const element = /** @type {HTMLElement} */ (frame.current);
    const read = () => setRoom({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(read);
    observer.observe(element);
    read();
    return () => observer.disconnect();
  }, []);
  return room;
}

/** @type {(frame: {current: HTMLElement | null}, zoom: number, byHand: boolean) => void} */
function useSteadyCentre(frame, zoom, byHand) {
  const last = useRef(zoom);
  const { scrollLeft = 0, scrollTop = 0, clientWidth = 0, clientHeight = 0 } = frame.current ?? {};
  useLayoutEffect(() => {
    const ratio = zoom / last.current;
    last.current = zoom;
    if (byHand)
      frame.current?.scrollTo(
        (scrollLeft + clientWidth / 2) * ratio - clientWidth / 2,
        (scrollTop + clientHeight / 2) * ratio - clientHeight / 2,
      );
  }, [zoom]);
}

/**
 * Lets a mouse drag the drawing by its background. Touch scrolls by itself.
 * @type {(event: import("preact").TargetedPointerEvent<HTMLElement>, onBlank: () => void) => void}
 */
function pan(event, onBlank) {
  const frame = event.currentTarget;
  const onScrollbar =
    event.target === frame && (event.offsetX >= frame.clientWidth || event.offsetY >= frame.clientHeight);
  if (event.button !== 0 || onScrollbar || /** @type {Element} */ (event.target).closest("button, .handle")) return;
  const [left, top] = [frame.scrollLeft + event.clientX, frame.scrollTop + event.clientY];
  const drag = new AbortController();
  const { signal } = drag;
  window.addEventListener(
    "pointermove",
    (move) => move.pointerType === "mouse" && frame.scrollTo(left - move.clientX, top - move.clientY),
    { signal },
  );
  window.addEventListener("pointercancel", () => drag.abort(), { signal });
  window.addEventListener(
    "pointerup",
    (up) => {
      drag.abort();
      if (Math.hypot(up.clientX - event.clientX, up.clientY - event.clientY) < 4) onBlank();
    },
    { signal },
  );
}
