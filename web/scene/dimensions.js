// Dimension lines around a box. They are SVG over the canvas, so that they are as sharp as the page's text.
import { Vector2, Vector3 } from "three";

/**
 * @typedef {object} Sheet
 * @property {import("three").Camera} camera
 * @property {Vector2} size in pixels
 * @property {(length: number) => string} words
 */

const gapPixels = 20;
const tickPixels = 4;
/** A side that is seen shorter than this has no room for its figure. */
const shortestPixels = 14;

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function createSVG(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Measures width and depth along the lowest edges in sight, and the height along the leftmost.
 * @param {import("three").Box3} box
 * @param {Sheet} sheet
 */
export function dimensionsOf(box, sheet) {
  const centre = project(box.getCenter(new Vector3()), sheet);
  const seen = new Vector3();
  sheet.camera.getWorldDirection(seen);
  return [0, 1, 2].flatMap((axis) => {
    const edges = edgesAlong(box, axis).map((ends) => ends.map((end) => project(end, sheet)));
    /** @param {Vector2[]} edge */
    const prominence = ([a, b]) => (axis === 2 ? -a.x - b.x : a.y + b.y + (a.x + b.x) / 1000);
    const [from, to] = edges.reduce((best, edge) => (prominence(edge) > prominence(best) ? edge : best));
    const behind = !Number.isFinite(from.x + to.x + centre.x);
    if (behind || from.distanceTo(to) < shortestPixels || Math.abs(seen.getComponent(axis)) > 0.985) return [];
    return draw(from, to, centre, sheet.words(box.max.getComponent(axis) - box.min.getComponent(axis)), sheet.size);
  });
}

/**
 * @param {import("three").Box3} box
 * @param {number} axis
 */
function edgesAlong({ min, max }, axis) {
  const [second, third] = [(axis + 1) % 3, (axis + 2) % 3];
  return [min, max].flatMap((a) =>
    [min, max].map((b) =>
      [min, max].map((end) =>
        end.clone().setComponent(second, a.getComponent(second)).setComponent(third, b.getComponent(third)),
      ),
    ),
  );
}

/**
 * @param {Vector3} point
 * @param {Sheet} sheet
 * @returns {Vector2} which is not finite if the point is behind the camera
 */
function project(point, { camera, size }) {
  const { x, y, z } = point.clone().project(camera);
  return z > 1 ? new Vector2(Infinity, Infinity) : new Vector2((1 + x) / 2, (1 - y) / 2).multiply(size);
}

/**
 * @param {Vector2} from
 * @param {Vector2} to
 * @param {Vector2} inside
 * @param {string} words
 * @param {Vector2} size
 */
function draw(from, to, inside, words, size) {
  const along = to.clone().sub(from).normalize();
  const outward = new Vector2(along.y, -along.x);
  if (outward.dot(inside.clone().sub(from)) > 0) outward.negate();
  /** @type {(point: Vector2, distance: number) => string} */
  const out = (point, distance) => point.clone().addScaledVector(outward, distance).toArray().join(" ");
  const extensions = [from, to].map((end) => `M${out(end, tickPixels)}L${out(end, gapPixels + tickPixels)}`);
  const half = new Vector2(3.6 * words.length + 6, 10);
  const middle = from.clone().lerp(to, 0.5).addScaledVector(outward, gapPixels);
  if (from.distanceTo(to) < 3 * Math.abs(half.dot(along))) middle.add(outward.clone().multiply(half)); // beside a short line
  const { x, y } = middle.clamp(half, size.clone().sub(half));
  return [
    createSVG("path", { d: `${extensions.join("")}M${out(from, gapPixels)}L${out(to, gapPixels)}` }),
    createSVG("rect", { x: x - half.x, y: y - half.y, width: 2 * half.x, height: 2 * half.y, rx: 5 }),
    createSVG("text", { x, y }, words),
  ];
}
