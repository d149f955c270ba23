// All that is drawn, kept in step with the proposal, the time, the selected part and the cut.
import { Box3, MathUtils, Scene, Vector3 } from "three";
import { cutAt } from "./cut.js";
import { Daylight } from "./daylight.js";
import { mostLayers } from "./layers.js";
import { bodyOf, cutHeightOf, metresIn, solidsOfPart } from "./measure.js";
import { Product } from "./product.js";
import { boundsOf, grouped, solidsOf, standingAt } from "./solids.js";

/** @typedef {import("./solids.js").Solid} Solid */

const liftMilliseconds = 700;
/** Faces that lie on each other are this share of the product's diagonal apart, which depth buffers can tell. */
const hairShare = 1 / 5000;

export class World {
  scene = new Scene();
  product = new Product();
  #daylight = new Daylight();
  /** @type {import("./shape.js").Scenery} */
  scenery = { title: "", shapes: [] };
  /** @type {import("./shape.js").Viewpoint} */
  #viewpoint = {};
  /** @type {Solid[]} The finished product. */
  #finished = [];
  /** @type {Solid[]} What is drawn of it. */
  #shown = [];
  bounds = new Box3();
  /** @type {Vector3[]} The corners of all that comes into the picture. */
  points = [];
  /** @type {Box3 | undefined} The selected part's. */
  body;
  /** @type {number | undefined} The height of the cut, while there is one. */
  cut;
  /** @type {number | undefined} When the solids above the cut began to rise. */
  #liftedAt;
  /** What must be made again. Each step takes in those after it. */
  #stale = { extent: false, standing: false, selection: false };

  constructor() {
    this.scene.add(this.product, this.#daylight);
  }

  get lifting() {
    return this.#liftedAt !== undefined;
  }

  /** @param {import("./shape.js").Scenery} scenery */
  setScenery(scenery) {
    this.scenery = scenery;
    this.#stale.extent = true;
  }

  /** @param {import("./shape.js").Viewpoint} viewpoint */
  setViewpoint(viewpoint) {
    const before = this.#viewpoint;
    this.#viewpoint = viewpoint;
    this.#stale.extent ||= (viewpoint.time === undefined) !== (before.time === undefined);
    this.#stale.standing ||= viewpoint.time !== before.time;
    this.#stale.selection = true;
    if (this.cut !== undefined && viewpoint.part && viewpoint.part !== before.part) this.openUp(false);
  }

  /** @param {number | undefined} height */
  setCut(height) {
    this.cut = height;
    this.#stale.standing = true;
  }

  /**
   * Cuts through the selected part's story.
   * @param {boolean} animate
   */
  openUp(animate) {
    this.setCut(cutHeightOf(this.#finished, this.#viewpoint.part));
    if (animate) this.#liftedAt = performance.now();
  }

  /** Brings the scene up to date, and says what that took. */
  update() {
    const { extent } = this.#stale;
    const standing = extent || this.#stale.standing;
    if (extent) this.#measure();
    if (standing) this.#stand();
    if (standing || this.#stale.selection) this.#select();
    this.#stale = { extent: false, standing: false, selection: false };
    const share = this.#liftedAt === undefined ? 1 : (performance.now() - this.#liftedAt) / liftMilliseconds;
    this.product.raise(MathUtils.smoothstep(share, 0, 1), this.bounds.getSize(new Vector3()).length() / 4);
    if (share >= 1) this.#liftedAt = undefined;
    return { extent, standing };
  }

  /** A crane counts towards the extent only while a time is shown. */
  #measure() {
    const shapes = this.scenery.shapes ?? [];
    this.#finished = solidsOf(standingAt(shapes, Infinity));
    const temporary = this.#viewpoint.time === undefined ? [] : shapes.filter(({ build }) => build?.temporary);
    const boxes = [...grouped([...this.#finished, ...solidsOf(temporary)], ({ shape }) => shape).values()].map(
      boundsOf,
    );
    if (boxes.length === 0) boxes.push(new Box3(new Vector3(), new Vector3(1, 1, 1)));
    this.bounds = boxes.reduce((all, box) => all.union(box), new Box3());
    this.points = boxes.flatMap(({ min, max }) =>
      [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z)))),
    );
  }

  #stand() {
    const { time } = this.#viewpoint;
    const built = time === undefined ? this.#finished : solidsOf(standingAt(this.scenery.shapes ?? [], time));
    const { below, above } = cutAt(built, this.cut ?? Infinity);
    const hair = this.bounds.getSize(new Vector3()).length() * hairShare;
    this.#shown = below;
    this.product.stand(below, hair, metresIn(this.scenery.unit));
    this.product.plan(this.#finished.filter(({ shape }) => (shape.build?.end ?? -Infinity) > (time ?? Infinity)));
    this.product.lift(this.lifting ? above : []);
    this.#daylight.surround(this.bounds, below, (mostLayers + 1) * hair);
  }

  #select() {
    const { part } = this.#viewpoint;
    const solids = solidsOfPart(this.#finished, part);
    this.body = solids.length > 0 ? bodyOf(solids) : undefined;
    this.product.select(part ? solidsOfPart(this.#shown, part) : []);
  }
}
