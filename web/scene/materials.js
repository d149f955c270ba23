// How each `material` of a shape takes the light. Roughness and metalness are glTF's terms. On screen they are
// approximated in Phong's model: a physical one takes seconds to set up where WebGL runs in software, as in many kiosks.
import { DoubleSide, GreaterDepth, LineBasicMaterial, MeshBasicMaterial, MeshPhongMaterial, MixOperation } from "three";
import { opacityOf } from "./solids.js";
import { noise, sky } from "./textures.js";

/**
 * @typedef {object} Finish
 * @property {number} roughness
 * @property {number} metalness
 * @property {number} [opacity] unless the colour has its own
 * @property {number[]} [grain] the metres that the texture covers, along a solid and across it
 */

/** @type {Record<string, Finish>} */
const finishes = {
  matte: { roughness: 0.85, metalness: 0 },
  gloss: { roughness: 0.22, metalness: 0 },
  metal: { roughness: 0.35, metalness: 0.6 },
  wood: { roughness: 0.6, metalness: 0, grain: [14, 0.5] },
  concrete: { roughness: 1, metalness: 0, grain: [20, 20] },
  glass: { roughness: 0.08, metalness: 0.35, opacity: 0.84 },
};

/**
 * @param {import("./shape.js").Shape} shape
 * @returns {Finish & {name: string, sheer: boolean}} with the opacity that the colour's own is multiplied by
 */
export function finishOf(shape) {
  const name = shape.material && Object.hasOwn(finishes, shape.material) ? shape.material : "matte";
  const finish = finishes[name];
  const tinted = opacityOf(shape) < 1;
  const opacity = tinted ? 1 : (finish.opacity ?? 1);
  return { ...finish, name: tinted ? `tinted ${name}` : name, opacity, sheer: tinted || opacity < 1 };
}

/** One view's materials. They outlive its geometries, so that no shader is compiled twice. */
export class Materials {
  /** @type {Map<string, MeshPhongMaterial>} */
  #surfaces = new Map();
  #grain = noise();
  #sky = sky();
  edges = new LineBasicMaterial({
    color: 0x707070,
    vertexColors: true,
    transparent: true,
    opacity: 0.5,
    depthWrite: false,
  });
  plan = new LineBasicMaterial({ color: 0x6b7f99, transparent: true, opacity: 0.16, depthWrite: false });
  lifted = new MeshPhongMaterial({ vertexColors: true, transparent: true });
  selected = new LineBasicMaterial({ transparent: true, depthWrite: false });
  hidden = this.selected.clone();
  tint = new MeshBasicMaterial({ transparent: true, opacity: 0.35, depthWrite: false });

  constructor() {
    this.hidden.setValues({ opacity: 0.2, depthFunc: GreaterDepth });
  }

  /** @param {ReturnType<typeof finishOf>} finish */
  surface({ name, roughness, metalness, opacity, sheer, grain }) {
    const known = this.#surfaces.get(name);
    if (known) return known;
    const polish = (1 - roughness) ** 2;
    const material = new MeshPhongMaterial({
      vertexColors: true,
      map: grain ? this.#grain : null,
      shininess: 6 + 90 * polish,
      envMap: this.#sky,
      combine: MixOperation,
      reflectivity: polish * (0.04 + 0.6 * metalness),
      opacity,
      transparent: sheer,
      depthWrite: !sheer,
      shadowSide: DoubleSide,
      // Faces give way to the lines along their edges.
      polygonOffset: true,
      polygonOffsetFactor: 0.6,
      polygonOffsetUnits: 1,
    });
    material.specular.setScalar(0.015 + 0.2 * polish);
    this.#surfaces.set(name, material);
    return material;
  }

  /** @param {string} color as CSS computes it */
  setAccent(color) {
    const readable = color.startsWith("rgb(") ? color : "#1c56c9";
    for (const material of [this.selected, this.hidden, this.tint]) material.color.set(readable);
  }
}
