// From shapes to the solids that stand: each copy of each shape, as far as it is built.
import { Box3, Vector3 } from "three";
import { centreOf, diameterOf, formOf, rimOf } from "./forms.js";

/**
 * @typedef {import("./shape.js").Shape} Shape
 * @typedef {import("./shape.js").Triple} Triple
 * @typedef {{shape: Shape, form: import("./forms.js").Form, offset: Vector3}} Solid
 */

// What is beyond these is left out.
const mostSolids = 20_000;
const mostFaces = 200_000;
const mostCopies = 1000;
const mostSpokes = 72;

/**
 * @param {Shape[]} shapes
 * @returns {Solid[]} in the order written
 */
export function solidsOf(shapes) {
  const solids = [];
  let faces = 0;
  for (const shape of shapes.flatMap((each) => [each, ...spokesOf(each)])) {
    const form = formOf(shape);
    for (const offset of form.faces.length > 0 ? offsetsOf(shape) : []) {
      faces += form.faces.length;
      if (solids.length === mostSolids || faces > mostFaces) return solids;
      solids.push({ shape, form, offset });
    }
  }
  return solids;
}

/** @param {Solid} solid */
export function boxOf({ form, offset }) {
  return form.box.clone().translate(offset);
}

/** @param {Solid[]} solids */
export function boundsOf(solids) {
  return solids.reduce((bounds, solid) => bounds.union(boxOf(solid)), new Box3());
}

/**
 * Keeps the order in which each key first comes.
 * @template Key
 * @param {Solid[]} solids
 * @param {(solid: Solid) => Key} keyOf
 */
export function grouped(solids, keyOf) {
  /** @type {Map<Key, Solid[]>} */
  const groups = new Map();
  for (const solid of solids) {
    const key = keyOf(solid);
    if (!groups.get(key)?.push(solid)) groups.set(key, [solid]);
  }
  return groups;
}

/** @param {Shape} shape */
export function opacityOf({ color }) {
  return color.length > "#rrggbb".length ? Number.parseInt(color.slice(-2), 16) / 255 : 1;
}

/**
 * The shapes as they stand at a time, by the rules of web/internal/picture.
 * @param {Shape[]} shapes
 * @param {number} time Infinity for the finished product
 */
export function standingAt(shapes, time) {
  return shapes.flatMap((shape) => {
    if (!shape.build) return shape;
    const { start, end, temporary } = shape.build;
    if (temporary) return start <= time && time < end ? shape : [];
    if (time >= end) return shape;
    return time > start ? partly(shape, (time - start) / (end - start)) : [];
  });
}

/**
 * A row gains copies, a wall rises, a slab or a roof lengthens, and what comes in one piece fades in.
 * @param {Shape} shape
 * @param {number} share
 * @returns {Shape}
 */
function partly(shape, share) {
  const { form, size, repeat = [], axis = 0 } = shape;
  const row = repeat.at(-1);
  if (row && row.count > 1) {
    return { ...shape, repeat: [...repeat.slice(0, -1), { ...row, count: Math.ceil(share * row.count) }] };
  }
  if (form === "wheel" || form === "ball") {
    const alpha = Math.round(255 * share * opacityOf(shape));
    return { ...shape, color: shape.color.slice(0, 7) + alpha.toString(16).padStart(2, "0") };
  }
  const [width, depth, height] = size.map(Math.abs);
  const growing = form !== "box" ? axis : height < Math.min(width, depth) ? 1 : 2;
  const grown = size.map((length, i) => (form === "rod" || i === growing ? length * share : length));
  return { ...shape, size: /** @type {Triple} */ (grown) };
}

/** @param {Shape} shape */
function offsetsOf({ repeat = [] }) {
  let offsets = [new Vector3()];
  for (const { count, step } of repeat) {
    const copies = Math.max(0, Math.min(count, Math.floor(mostCopies / offsets.length)));
    const stride = new Vector3(...step);
    const inner = offsets;
    offsets = Array.from({ length: copies }, (_, i) =>
      inner.map((each) => each.clone().addScaledVector(stride, i)),
    ).flat();
  }
  return offsets;
}

/**
 * @param {Shape} shape
 * @returns {Shape[]}
 */
function spokesOf(shape) {
  if (shape.form !== "wheel" || !shape.spokes) return [];
  const hub = centreOf(shape);
  const steel = { color: `#a9b0b9${shape.color.slice(7)}`, material: "metal", thickness: diameterOf(shape) / 220 };
  return rimOf(shape, Math.min(shape.spokes, mostSpokes))
    .slice(1)
    .map((end) => ({ ...shape, ...steel, form: "rod", at: hub.toArray(), size: end.sub(hub).toArray() }));
}
