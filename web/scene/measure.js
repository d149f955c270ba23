// What the solids tell of a part: the box that a customer would measure, and the height to cut at to look into it.
import { Vector3 } from "three";
import { boundsOf, grouped } from "./solids.js";

/** @typedef {import("./solids.js").Solid} Solid */

/** @type {Record<string, number>} */
const metres = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048 };

/** @param {string} [unit] */
export function metresIn(unit = "m") {
  return metres[unit] ?? 1;
}

/**
 * A part's own solids, or else those of the parts below it. The root is the whole picture, ground and all, so it
 * counts only where it is the one part.
 * @param {Solid[]} solids
 * @param {string | undefined} part
 */
export function solidsOfPart(solids, part) {
  if (part === undefined || (part === "" && solids.some(({ shape }) => shape.part !== ""))) return [];
  const own = solids.filter(({ shape }) => shape.part === part);
  return withoutSetting(own.length > 0 ? own : solids.filter(({ shape }) => shape.part.startsWith(`${part}.`)));
}

/**
 * Where some solids are built, those that are always there are their setting, as a wall is for its window.
 * @param {Solid[]} solids
 */
export function withoutSetting(solids) {
  const built = solids.filter(({ shape }) => shape.build);
  return built.length > 0 ? built : solids;
}

/**
 * The box around a part without what is attached to it, such as a porch or a handle. The body is the solids that span
 * most of the part in two directions, wherever together they fill most of it.
 * @param {Solid[]} solids
 */
export function bodyOf(solids) {
  const whole = boundsOf(solids);
  const size = whole.getSize(new Vector3()).toArray();
  /** @type {(box: import("three").Box3, share: number) => boolean[]} */
  const spans = (box, share) => [...box.getSize(new Vector3())].map((length, axis) => length >= share * size[axis]);
  const body = boundsOf(solids.filter(({ form }) => spans(form.box, 0.6).filter(Boolean).length >= 2));
  if (body.isEmpty()) return whole;
  spans(body, 0.7).forEach((filled, axis) => {
    if (!filled) return;
    whole.min.setComponent(axis, body.min.getComponent(axis));
    whole.max.setComponent(axis, body.max.getComponent(axis));
  });
  return whole;
}

/**
 * A height that opens the story in which a part lies, or else the ground floor. A story is a part that is among the
 * broadest and not flat.
 * @param {Solid[]} solids
 * @param {string | undefined} part
 */
export function cutHeightOf(solids, part) {
  const parts = [...grouped(solids, ({ shape }) => shape.part)];
  const bodies = parts.filter(([path]) => path !== "" || parts.length === 1).map(([, own]) => bodyOf(own));
  const sizes = bodies.map((body) => body.getSize(new Vector3()));
  const broadest = Math.max(...sizes.map(({ x, y }) => x * y));
  const tallest = Math.max(...sizes.map(({ x, y, z }) => (x * y >= broadest / 2 ? z : 0)));
  const stories = bodies
    .filter((_, i) => sizes[i].x * sizes[i].y >= broadest / 2 && sizes[i].z >= tallest / 4)
    .sort((a, b) => a.min.z - b.min.z || a.max.z - b.max.z);
  const selected = solidsOfPart(solids, part);
  const level = (selected.length > 0 ? bodyOf(selected).min.z : 0) + tallest / 8;
  const { min, max } = stories.findLast((story) => story.min.z <= level) ?? stories[0] ?? boundsOf(solids);
  return min.z + 0.62 * (max.z - min.z);
}
