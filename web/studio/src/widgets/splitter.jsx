// The left edge of a pane, which a pointer or the arrow keys can move.

const narrowest = 260;
const keyStep = 40;

/** @param {{label: string, width: number, onResize: (width: number) => void}} props */
export function Splitter({ label, width, onResize }) {
  const widest = Math.max(narrowest, Math.round(innerWidth * 0.6));
  /** @param {number} wanted */
  const resize = (wanted) => onResize(Math.round(Math.min(Math.max(wanted, narrowest), widest)));
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={Math.min(width, widest)}
      aria-valuemin={narrowest}
      aria-valuemax={widest}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize(innerWidth - event.clientX)
      }
      onKeyDown={({ key }) => resize(width + ({ ArrowLeft: keyStep, ArrowRight: -keyStep }[key] ?? 0))}
    />
  );
}
