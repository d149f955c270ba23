// The camera: it circles a target, and glides to wherever it is sent.
import { MathUtils, PerspectiveCamera, Sphere, Vector3 } from "three";

/**
 * @typedef {object} Pose
 * @property {number} turn degrees to the right of the front
 * @property {number} tilt degrees above the horizon
 * @property {number} lens the angle of view, in degrees
 * @property {number} span half the height that is in view at the target
 * @property {Vector3} target
 * @typedef {Pick<Pose, "turn" | "tilt" | "lens">} Direction
 */

const naturalLens = 26;
/** So narrow an angle gives an elevation or a plan: parallel lines stay parallel. */
const flatLens = 1;
const glideMilliseconds = 380;
/** The share of the view that a fitted product fills. An elevation has no empty corners for dimension lines. */
const fills = { natural: 0.92, flat: 0.76 };

/** @satisfies {Record<string, Direction>} */
export const directions = {
  front: { turn: 0, tilt: 0, lens: flatLens },
  side: { turn: 90, tilt: 0, lens: flatLens },
  plan: { turn: 0, tilt: 90, lens: flatLens },
};

/** @param {import("./shape.js").Scenery["camera"]} camera the model's own */
export function homeOf(camera) {
  return { turn: 36, tilt: 24, ...camera, lens: naturalLens };
}

export class Orbit {
  camera = new PerspectiveCamera();
  /** @type {Pose} Where the camera is, or is gliding to. */
  #goal = { ...homeOf(null), span: 1, target: new Vector3() };
  /** @type {{from: Pose, since: number} | undefined} */
  #glide;
  /** @type {Vector3[]} What a fitted view holds. */
  #points = [];
  #sphere = new Sphere();
  /** Until the customer zooms or pans, the view follows the product's size. */
  #fitted = true;
  /** The share of the height that the buttons cover, at the top. */
  #covered = 0;

  get gliding() {
    return this.#glide !== undefined;
  }

  get direction() {
    const { turn, tilt, lens } = this.#goal;
    return { turn, tilt, lens };
  }

  /**
   * @param {Vector3[]} points
   * @param {boolean} glide
   */
  hold(points, glide) {
    this.#points = points;
    this.#sphere.setFromPoints(points);
    if (this.#fitted) this.look(this.direction, glide);
  }

  /**
   * @param {number} aspect
   * @param {number} covered
   */
  reshape(aspect, covered) {
    this.camera.aspect = aspect;
    this.#covered = covered;
    if (this.#fitted) this.look(this.direction, false);
  }

  /**
   * Fits the product into the view from a direction.
   * @param {Direction} direction
   * @param {boolean} glide
   */
  look(direction, glide) {
    const from = this.#pose();
    const turn = direction.turn + 360 * Math.round((from.turn - direction.turn) / 360); // the short way round
    const goal = this.#fit({ ...direction, turn, span: this.#sphere.radius, target: this.#sphere.center.clone() });
    this.#glide =
      glide && JSON.stringify(goal) !== JSON.stringify(from) ? { from, since: performance.now() } : undefined;
    this.#goal = goal;
    this.#fitted = true;
  }

  /**
   * @param {number} turn
   * @param {number} tilt
   */
  rotate(turn, tilt) {
    const pose = this.#seize();
    pose.turn += turn;
    pose.tilt = MathUtils.clamp(pose.tilt + tilt, 0, 90);
    pose.lens = Math.min(naturalLens, pose.lens + Math.hypot(turn, tilt)); // Depth comes back as an elevation is left.
  }

  /** @param {number} factor above 1 to come nearer */
  zoom(factor) {
    const pose = this.#seize();
    pose.span = MathUtils.clamp(pose.span / factor, this.#sphere.radius / 40, this.#sphere.radius * 4);
    this.#fitted = false;
  }

  /**
   * Moves the product by shares of the view's height. Some of it always stays within reach.
   * @param {number} x
   * @param {number} y
   */
  pan(x, y) {
    const pose = this.#seize();
    const { right, up } = axesOf(pose);
    pose.target.addScaledVector(right, -2 * x * pose.span).addScaledVector(up, -2 * y * pose.span);
    this.#sphere.clampPoint(pose.target.clone(), pose.target);
    this.#fitted = false;
  }

  /** Puts the camera where it is by now. */
  place() {
    const pose = this.#pose();
    const { toward, up } = axesOf(pose);
    const { camera } = this;
    const distance = distanceOf(pose);
    camera.position.copy(pose.target).addScaledVector(toward, distance);
    camera.up.copy(up);
    camera.lookAt(pose.target);
    const depth = 4 * this.#sphere.radius; // It takes in the shadow on the ground.
    Object.assign(camera, { fov: pose.lens, near: Math.max(distance - depth, distance / 20), far: distance + depth });
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  /** The customer's hand stops a glide where it is. */
  #seize() {
    this.#goal = this.#pose();
    this.#glide = undefined;
    return this.#goal;
  }

  /** @returns {Pose} */
  #pose() {
    const elapsed = this.#glide ? (performance.now() - this.#glide.since) / glideMilliseconds : 1;
    if (elapsed >= 1) this.#glide = undefined;
    if (!this.#glide) return this.#goal;
    const { from } = this.#glide;
    const share = 1 - (1 - elapsed) ** 3;
    /** @param {"turn" | "tilt" | "lens" | "span"} key */
    const mix = (key) => MathUtils.lerp(from[key], this.#goal[key], share);
    const target = from.target.clone().lerp(this.#goal.target, share);
    return { turn: mix("turn"), tilt: mix("tilt"), lens: mix("lens"), span: mix("span"), target };
  }

  /**
   * Perspective changes with the distance, so centring and scaling are repeated until they have settled.
   * @param {Pose} pose
   */
  #fit(pose) {
    const { right, up, toward } = axesOf(pose);
    const fill = pose.lens === flatLens ? fills.flat : fills.natural;
    const relative = new Vector3();
    for (let round = 0; round < 6 && this.#points.length > 0; round++) {
      const distance = distanceOf(pose);
      let [left, bottom, far, top] = [Infinity, Infinity, -Infinity, -Infinity];
      for (const point of this.#points) {
        relative.subVectors(point, pose.target);
        const scale = distance / Math.max(distance - relative.dot(toward), distance / 3);
        const [x, y] = [scale * relative.dot(right), scale * relative.dot(up)];
        [left, bottom, far, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(far, x), Math.max(top, y)];
      }
      const needed = Math.max((far - left) / this.camera.aspect, (top - bottom) / (1 - this.#covered)) / (2 * fill);
      pose.span = round === 0 ? needed : (pose.span + 2 * needed) / 3;
      pose.target.addScaledVector(right, (left + far) / 2);
      pose.target.addScaledVector(up, (bottom + top) / 2 + pose.span * this.#covered);
    }
    return pose;
  }
}

/** @param {Pose} pose */
function distanceOf({ span, lens }) {
  return span / Math.tan(MathUtils.degToRad(lens / 2));
}

/** @param {Pose} pose */
function axesOf(pose) {
  const [turn, tilt] = [pose.turn, pose.tilt].map(MathUtils.degToRad);
  const right = new Vector3(Math.cos(turn), Math.sin(turn), 0);
  const toward = new Vector3(Math.sin(turn) * Math.cos(tilt), -Math.cos(turn) * Math.cos(tilt), Math.sin(tilt));
  return { right, toward, up: toward.clone().cross(right) };
}
