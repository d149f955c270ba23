// Joins many solids into one geometry, so that a product takes a handful of draw calls however many parts it has.
import { BufferAttribute, BufferGeometry, Color, Vector3 } from "three";
import { opacityOf } from "./solids.js";

/**
 * @typedef {import("./solids.js").Solid} Solid
 * @typedef {{layers: Map<Solid, number[]>, hair: number}} Layering
 */

/**
 * Positions, normals and colours. `userData.ends` has the count of vertices up to the end of each solid.
 * @param {Solid[]} solids
 * @param {Layering} [layering]
 */
export function surfaceOf(solids, layering) {
  const sheets = solids.map((solid) => sheetsOf(solid, layering));
  const count = sheets.flat().reduce((sum, { face }) => sum + 3 * (face.corners.length - 2), 0);
  const [position, normal, color] = [3, 3, 4].map((size) => new BufferAttribute(new Float32Array(size * count), size));
  const paintOf = painter();
  const shift = new Vector3();
  let vertex = 0;
  const ends = solids.map(({ shape, offset }, index) => {
    const { r, g, b } = paintOf(shape.color);
    const opacity = opacityOf(shape);
    for (const { face, lift } of sheets[index]) {
      shift.copy(offset).addScaledVector(face.normal, lift);
      for (let i = 0; i < 3 * (face.corners.length - 2); i++, vertex++) {
        const corner = i % 3 === 0 ? 0 : Math.floor(i / 3) + (i % 3); // A fan from the first corner.
        const { x, y, z } = face.corners[corner];
        const direction = face.normals?.[corner] ?? face.normal;
        position.setXYZ(vertex, x + shift.x, y + shift.y, z + shift.z);
        normal.setXYZ(vertex, direction.x, direction.y, direction.z);
        color.setXYZW(vertex, r, g, b, opacity);
      }
    }
    return vertex;
  });
  return Object.assign(new BufferGeometry(), { attributes: { position, normal, color }, userData: { ends } });
}

/**
 * Lays a texture over a surface, with its first direction along each solid's longest side.
 * @param {BufferGeometry} surface
 * @param {Solid[]} solids those that it was made of
 * @param {number[]} lengths what one repeat of the texture covers, along and across
 */
export function addGrain(surface, solids, [along, across]) {
  const { position } = surface.attributes;
  const uv = new BufferAttribute(new Float32Array(2 * position.count), 2);
  let vertex = 0;
  solids.forEach(({ form }, index) => {
    const size = form.box.getSize(new Vector3()).toArray();
    const longest = size.indexOf(Math.max(...size));
    for (; vertex < surface.userData.ends[index]; vertex++) {
      const u = position.getComponent(vertex, longest);
      const v = position.getX(vertex) + position.getY(vertex) + position.getZ(vertex) - u;
      uv.setXY(vertex, u / along, v / across);
    }
  });
  surface.setAttribute("uv", uv);
}

/**
 * Pairs of ends, each in the colour of its solid.
 * @param {Solid[]} solids
 */
export function linesOf(solids) {
  const count = solids.reduce((sum, { form }) => sum + form.lines.length, 0);
  const [position, color] = [3, 3].map((size) => new BufferAttribute(new Float32Array(size * count), size));
  const paintOf = painter();
  let vertex = 0;
  for (const { shape, form, offset } of solids) {
    const { r, g, b } = paintOf(shape.color);
    for (const { x, y, z } of form.lines) {
      position.setXYZ(vertex, x + offset.x, y + offset.y, z + offset.z);
      color.setXYZ(vertex++, r, g, b);
    }
  }
  return Object.assign(new BufferGeometry(), { attributes: { position, color } });
}

/**
 * A body keeps its face under the raised one, so that it stays closed.
 * @param {Solid} solid
 * @param {Layering} [layering]
 */
function sheetsOf(solid, layering) {
  const { faces, kind } = solid.form;
  const layers = layering?.layers.get(solid);
  const plain = faces.map((face) => ({ face, lift: 0 }));
  if (!layering || !layers) return plain;
  const raised = faces.map((face, i) => ({ face, lift: layers[i] * layering.hair }));
  const closed = kind === "prism" && opacityOf(solid.shape) === 1;
  return closed ? [...plain, ...raised.filter(({ lift }) => lift > 0)] : raised;
}

/** Solids come in runs of one colour, which is read once. */
function painter() {
  const paint = new Color();
  let last = "";
  return (/** @type {string} */ color) => {
    if (color !== last) paint.set(color.slice(0, 7));
    last = color;
    return paint;
  };
}
