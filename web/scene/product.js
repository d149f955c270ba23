// The product in the scene: what stands, what a cut has lifted off, what is yet to be built, and the selected part.
import { Group, LineSegments, Mesh } from "three";
import { addGrain, linesOf, surfaceOf } from "./geometry.js";
import { layersOf } from "./layers.js";
import { finishOf, Materials } from "./materials.js";
import { withoutSetting } from "./measure.js";
import { grouped } from "./solids.js";

/** @typedef {import("./solids.js").Solid} Solid */

export class Product extends Group {
  materials = new Materials();
  #standing = new Group();
  #plan = new Group();
  #lifted = new Group();
  #selection = new Group();

  constructor() {
    super();
    this.add(this.#standing, this.#plan, this.#lifted, this.#selection);
  }

  /**
   * @param {Solid[]} solids
   * @param {number} hair the distance between faces that lie on each other
   * @param {number} metres the length of the unit
   */
  stand(solids, hair, metres) {
    const layering = { layers: layersOf(solids, hair), hair };
    const finishes = new Map([...new Set(solids.map(({ shape }) => shape))].map((shape) => [shape, finishOf(shape)]));
    const meshes = [...grouped(solids, ({ shape }) => finishes.get(shape)?.name).values()].map((group) => {
      const finish = finishOf(group[0].shape);
      const mesh = new Mesh(surfaceOf(group, layering), this.materials.surface(finish));
      if (finish.grain)
        addGrain(
          mesh.geometry,
          group,
          finish.grain.map((length) => length / metres),
        );
      const userData = { solids: group, tinted: finish.name.startsWith("tinted") };
      return Object.assign(mesh, { userData, castShadow: !finish.sheer, receiveShadow: true, renderOrder: 1 });
    });
    const edged = withoutSetting(solids).filter(({ form }) => form.kind === "prism");
    replace(this.#standing, [...meshes, new LineSegments(linesOf(edged), this.materials.edges)]);
  }

  /** @param {Solid[]} solids those that are not built yet */
  plan(solids) {
    const bodies = solids.filter(({ form }) => form.kind !== "patch");
    replace(this.#plan, bodies.length > 0 ? [new LineSegments(linesOf(bodies), this.materials.plan)] : []);
  }

  /** @param {Solid[]} solids */
  lift(solids) {
    const bodies = solids.filter(({ shape, form }) => form.kind !== "patch" || shape.form === "panel");
    replace(this.#lifted, bodies.length > 0 ? [new Mesh(surfaceOf(bodies), this.materials.lifted)] : []);
  }

  /**
   * @param {number} share of the way, at the end of which the lifted solids have faded and are freed
   * @param {number} height
   */
  raise(share, height) {
    this.#lifted.position.z = share * height;
    this.materials.lifted.opacity = 1 - share ** 2;
    if (share >= 1) this.lift([]);
  }

  /**
   * Outlines a part, faintly where it is hidden. What is round has no edges, and is tinted.
   * @param {Solid[]} solids
   */
  select(solids) {
    const { selected, hidden, tint } = this.materials;
    const bodies = solids.filter(({ form }) => form.kind !== "patch");
    const lines = linesOf(bodies.length > 0 ? bodies : solids);
    const round = surfaceOf(solids.filter(({ form }) => form.kind === "round"));
    const marks = [new LineSegments(lines, selected), new LineSegments(lines, hidden), new Mesh(round, tint)];
    for (const mark of marks) mark.renderOrder = 2;
    replace(this.#selection, solids.length > 0 ? marks : []);
  }

  /**
   * The part that a ray meets first. It passes through whatever has a translucent colour, as in the flat picture.
   * @param {import("three").Raycaster} ray
   */
  partAlong(ray) {
    const meshes = this.#standing.children.filter((child) => child instanceof Mesh && !child.userData.tinted);
    const [hit] = ray.intersectObjects(meshes);
    if (!(hit?.object instanceof Mesh)) return undefined;
    /** @type {number[]} */
    const ends = hit.object.geometry.userData.ends;
    /** @type {Solid} */
    const solid = hit.object.userData.solids[ends.findIndex((end) => 3 * (hit.faceIndex ?? 0) < end)];
    return solid.shape.part;
  }
}

/**
 * @param {Group} group
 * @param {(Mesh | LineSegments)[]} objects
 */
function replace(group, objects) {
  for (const old of /** @type {Mesh[]} */ (group.children)) old.geometry.dispose();
  group.clear();
  for (const object of objects) group.add(Object.assign(object, { frustumCulled: false }));
}
