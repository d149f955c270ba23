// Faces that overlap in one plane would flicker through each other. The later is therefore raised by a hair for each
// one below it, and patches come after all bodies: a window lies on its wall, whichever is written first.
import { Box3 } from "three";
import { opacityOf } from "./solids.js";

/**
 * @typedef {import("./solids.js").Solid} Solid
 * @typedef {{shape: import("./shape.js").Shape, box: Box3, layer: number}} Sheet A shape's faces in one plane.
 */

export const mostLayers = 6;

/**
 * @param {Solid[]} solids
 * @param {number} hair the distance below which two planes are one
 * @returns {Map<Solid, number[]>} each face's layer, for the solids that have a raised one
 */
export function layersOf(solids, hair) {
  const planes = new Planes(hair);
  const bodies = solids.filter(({ form }) => form.kind === "prism");
  const patches = solids.filter(({ form }) => form.kind === "patch");
  const sheets = [...bodies, ...patches].map((solid) => ({ solid, own: planes.add(solid) }));
  planes.stack();
  const raised = sheets.filter(({ own }) => own.some((sheet) => sheet?.layer));
  return new Map(raised.map(({ solid, own }) => [solid, own.map((sheet) => sheet?.layer ?? 0)]));
}

class Planes {
  #hair;
  /** @type {Map<number, Map<number, Sheet[]>>} By direction, then by distance from the origin. */
  #sheets = new Map();

  /** @param {number} hair */
  constructor(hair) {
    this.#hair = hair;
  }

  /** @param {Solid} solid */
  add({ shape, form, offset }) {
    return form.faces.map(({ corners, normal, normals }) => {
      if (normals) return undefined;
      const plane = this.#plane(normal, normal.dot(corners[0]) + normal.dot(offset));
      if (plane.at(-1)?.shape !== shape) plane.push({ shape, box: new Box3(), layer: 0 });
      const sheet = plane[plane.length - 1];
      for (const corner of corners) sheet.box.expandByPoint(corner.clone().add(offset));
      return sheet;
    });
  }

  stack() {
    for (const plane of [...this.#sheets.values()].flatMap((parallel) => [...parallel.values()])) {
      for (const sheet of plane) {
        for (const below of plane) {
          if (below === sheet) break;
          if (!this.#overlap(sheet.box, below.box)) continue;
          const alike = below.shape.color === sheet.shape.color && opacityOf(sheet.shape) === 1;
          sheet.layer = Math.min(mostLayers, Math.max(sheet.layer, below.layer + (alike ? 0 : 1)));
        }
      }
    }
  }

  /**
   * @param {import("three").Vector3} normal
   * @param {number} distance
   */
  #plane({ x, y, z }, distance) {
    const direction = Math.round(x * 200) * 1e6 + Math.round(y * 200) * 1e3 + Math.round(z * 200);
    const parallel = this.#sheets.get(direction) ?? new Map();
    const step = Math.round(distance / this.#hair);
    /** @type {Sheet[]} */
    const plane = parallel.get(step) ?? [];
    this.#sheets.set(direction, parallel.set(step, plane));
    return plane;
  }

  /**
   * Whether two boxes share an area, and not only an edge.
   * @param {Box3} a
   * @param {Box3} b
   */
  #overlap(a, b) {
    let axes = 0;
    for (let axis = 0; axis < 3; axis++) {
      const end = Math.min(a.max.getComponent(axis), b.max.getComponent(axis));
      if (end - Math.max(a.min.getComponent(axis), b.min.getComponent(axis)) > this.#hair) axes++;
    }
    return axes >= 2;
  }
}
