import { formOf } from "./forms.js";
import { boxOf } from "./solids.js";

/** @typedef {import("./solids.js").Solid} Solid */

/**
 * Parts solids at a height. What is drawn straight upwards is cut through, and so has a face along the cut; anything
 * else goes whole to the side that its middle is on. What is round and belongs to the site, such as a tree, stays.
 * @param {Solid[]} solids
 * @param {number} height
 */
export function cutAt(solids, height) {
  /** @type {{below: Solid[], above: Solid[]}} */
  const sides = { below: [], above: [] };
  const rootIsSite = solids.some(({ shape }) => shape.part !== "");
  for (const solid of solids) {
    const { min, max } = boxOf(solid);
    if (rootIsSite && solid.shape.part === "" && solid.form.kind === "round" && !solid.shape.build) {
      sides.below.push(solid);
    } else if (min.z < height && height < max.z && isUpright(solid)) {
      sides.below.push(between(solid, min.z, height));
      sides.above.push(between(solid, height, max.z));
    } else {
      sides[min.z + max.z <= 2 * height ? "below" : "above"].push(solid);
    }
  }
  return sides;
}

/** @param {Solid} solid */
function isUpright({ shape, form }) {
  if (shape.form === "rod") return shape.size[0] === 0 && shape.size[1] === 0;
  return shape.form === "box" || (form.kind !== "round" && shape.axis === 2);
}

/**
 * @param {Solid} solid
 * @param {number} bottom
 * @param {number} top
 * @returns {Solid}
 */
function between({ shape, offset }, bottom, top) {
  const { at, size } = shape;
  const form = formOf({ ...shape, at: [at[0], at[1], bottom - offset.z], size: [size[0], size[1], top - bottom] });
  return { shape, form, offset };
}
