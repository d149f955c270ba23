// The surface of one copy of a shape. web/internal/picture draws the same forms flat.
import { Box3, CapsuleGeometry, CatmullRomCurve3, Quaternion, SphereGeometry, TubeGeometry, Vector3 } from "three";

/**
 * @typedef {import("./shape.js").Shape} Shape
 * @typedef {object} Face A convex polygon, anticlockwise from outside.
 * @property {Vector3[]} corners
 * @property {Vector3} normal
 * @property {Vector3[]} [normals] one for each corner, where the face stands for a curved surface
 * @typedef {object} Form
 * @property {Face[]} faces
 * @property {Vector3[]} lines pairs of ends: a prism's edges, or the middle of something round
 * @property {"prism" | "patch" | "round"} kind a patch has no thickness, and a face to either side
 * @property {Box3} box
 */

const cylinderSides = 32;
const wheelSides = 48;
const up = new Vector3(0, 1, 0);

/** Cross-sections, in the unit square. */
const sections = {
  box: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  gable: [
    [0, 0],
    [1, 0],
    [0.5, 1],
  ],
  wedge: [
    [0, 0],
    [1, 0],
    [0, 1],
  ],
  panel: [
    [1, 0],
    [0, 1],
  ],
  cylinder: arc(cylinderSides, 0.5, [0, 360]).slice(1),
};

/**
 * @param {Shape} shape
 * @returns {Form}
 */
export function formOf(shape) {
  if (shape.form === "rod") return rod(shape);
  if (shape.form === "ball") return ball(shape);
  if (shape.form === "wheel") return wheel(shape);
  return prism(shape, sections[shape.form]);
}

/**
 * Points around the middle of a wheel's ring.
 * @param {Shape} shape
 * @param {number} sides
 */
export function rimOf(shape, sides) {
  const diameter = diameterOf(shape);
  const inset = Math.min(Math.abs(shape.thickness ?? 0) / diameter, 0.5) / 2;
  return arc(sides, 0.5 - inset, shape.arc ?? [0, 360]).map((point) => place(shape, point, 0.5));
}

/** @param {Shape} shape a wheel */
export function diameterOf({ size, axis = 0 }) {
  return Math.abs(size[(axis + 1) % 3]) || Number.EPSILON;
}

/** @param {Shape} shape */
export function centreOf(shape) {
  return place(shape, [0.5, 0.5], 0.5);
}

/**
 * @param {number} sides
 * @param {number} radius
 * @param {number[]} angles
 */
function arc(sides, radius, [from, to]) {
  return Array.from({ length: sides + 1 }, (_, index) => {
    const angle = ((from + ((to - from) * index) / sides) * Math.PI) / 180;
    return [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
  });
}

/**
 * Fits a point of a cross-section into a shape's box.
 * @param {Shape} shape
 * @param {number[]} point
 * @param {number} along the share of the way along the axis
 */
function place({ at, size, axis = 0 }, [u, v], along) {
  const [x, y, z] = axis === 0 ? [along, 1 - u, v] : axis === 1 ? [u, along, v] : [u, v, along];
  return new Vector3(at[0] + x * size[0], at[1] + y * size[1], at[2] + z * size[2]);
}

/**
 * @param {Shape} shape
 * @param {number[][]} section
 * @returns {Form}
 */
function prism(shape, section) {
  const [near, far] = [0, 1].map((end) => section.map((point) => place(shape, point, end)));
  const corners = [...near, ...far];
  const box = new Box3().setFromPoints(corners);
  const centre = corners.reduce((sum, corner) => sum.add(corner), new Vector3()).divideScalar(corners.length);
  const sides = near.map((_, i) => [near[i], near[(i + 1) % near.length], far[(i + 1) % near.length], far[i]]);
  const faces = [near, far, ...sides].flatMap((polygon) => facing(polygon, centre) ?? []);
  const tolerance = box.min.distanceTo(box.max) * 1e-9;
  const patch = faces.find(({ corners, normal }) => normal.dot(corners[0]) - normal.dot(centre) <= tolerance);
  if (patch) return { faces: [patch, reversed(patch)], lines: loop(patch.corners), kind: "patch", box };
  const lines = [...loop(near), ...loop(far)];
  if (shape.form === "cylinder") smooth(faces.slice(2));
  else lines.push(...near.flatMap((corner, i) => [corner, far[i]]));
  return { faces, lines, kind: "prism", box };
}

/**
 * Turns a polygon away from a point. One without an area gives nothing.
 * @param {Vector3[]} corners
 * @param {Vector3} inside
 * @returns {Face | undefined}
 */
function facing(corners, inside) {
  const [a, b, c = a] = corners;
  const normal = b.clone().sub(a).cross(c.clone().sub(a));
  if (normal.lengthSq() === 0) return undefined;
  const face = { corners, normal: normal.normalize() };
  return normal.dot(a) < normal.dot(inside) ? reversed(face) : face;
}

/** @param {Face} face */
function reversed({ corners, normal }) {
  return { corners: [...corners].reverse(), normal: normal.clone().negate() };
}

/** @param {Vector3[]} corners */
function loop(corners) {
  return corners.flatMap((corner, i) => [corner, corners[(i + 1) % corners.length]]);
}

/** @param {Face[]} faces which share their corners */
function smooth(faces) {
  /** @type {Map<Vector3, Vector3>} */
  const normals = new Map();
  for (const face of faces) {
    face.normals = face.corners.map((corner) => {
      const sum = (normals.get(corner) ?? new Vector3()).add(face.normal);
      normals.set(corner, sum);
      return sum;
    });
  }
  for (const normal of normals.values()) normal.normalize();
}

/** @param {Shape} shape */
function rod(shape) {
  const from = new Vector3(...shape.at);
  const span = new Vector3(...shape.size);
  const radius = Math.abs(shape.thickness ?? 0) / 2 || span.length() / 500;
  const slender = radius < span.length() / 100;
  const geometry = new CapsuleGeometry(radius, span.length(), slender ? 1 : 3, slender ? 5 : 12);
  if (span.length() > 0) geometry.applyQuaternion(new Quaternion().setFromUnitVectors(up, span.clone().normalize()));
  return round(geometry.translate(...centreOf(shape).toArray()), [from, span.add(from)]);
}

/** @param {Shape} shape */
function ball(shape) {
  return round(new SphereGeometry(Math.abs(shape.size[0]) / 2, 24, 16).translate(...centreOf(shape).toArray()), []);
}

/** @param {Shape} shape */
function wheel(shape) {
  const rim = rimOf(shape, wheelSides);
  const closed = rim[0].distanceTo(rim[wheelSides]) < diameterOf(shape) * 1e-6;
  const radius = Math.min(Math.abs(shape.thickness ?? 0), diameterOf(shape) / 2) / 2;
  const middle = new CatmullRomCurve3(closed ? rim.slice(1) : rim, closed);
  return round(new TubeGeometry(middle, wheelSides, radius, 10, closed), loop(rim).slice(0, -2));
}

/**
 * @param {import("three").BufferGeometry} geometry an indexed one
 * @param {Vector3[]} lines
 * @returns {Form}
 */
function round({ attributes, index }, lines) {
  const [points, directions] = [attributes.position, attributes.normal].map((attribute) =>
    Array.from({ length: attribute.count }, (_, i) => new Vector3().fromBufferAttribute(attribute, i)),
  );
  const box = new Box3().setFromPoints(points);
  const faces = [];
  for (let i = 0; index && box.min.distanceTo(box.max) > 0 && i < index.count; i += 3) {
    const triangle = [index.getX(i), index.getX(i + 1), index.getX(i + 2)];
    const normals = triangle.map((vertex) => directions[vertex]);
    faces.push({ corners: triangle.map((vertex) => points[vertex]), normal: normals[0], normals });
  }
  return { faces, lines, kind: "round", box };
}
