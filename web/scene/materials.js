// How each `material` of a shape takes the light.
import {
  DataTexture,
  DoubleSide,
  GreaterDepth,
  LinearFilter,
  LinearMipmapLinearFilter,
  LineBasicMaterial,
  MathUtils,
  MeshBasicMaterial,
  MeshStandardMaterial,
  RepeatWrapping,
} from "three";
import { opacityOf } from "./solids.js";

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
  glass: { roughness: 0.08, metalness: 0.35, opacity: 0.72 },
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
  /** @type {Map<string, MeshStandardMaterial>} */
  #surfaces = new Map();
  #grain = noise();
  edges = new LineBasicMaterial({
    color: 0x707070,
    vertexColors: true,
    transparent: true,
    opacity: 0.5,
    depthWrite: false,
  });
  plan = new LineBasicMaterial({ color: 0x6b7f99, transparent: true, opacity: 0.16, depthWrite: false });
  lifted = new MeshStandardMaterial({ vertexColors: true, transparent: true });
  selected = new LineBasicMaterial({ transparent: true, depthWrite: false });
  hidden = this.selected.clone();
  tint = new MeshBasicMaterial({ transparent: true, opacity: 0.35, depthWrite: false });

  constructor() {
    this.hidden.setValues({ opacity: 0.2, depthFunc: GreaterDepth });
  }

  /** @param {ReturnType<typeof finishOf>} finish */
  surface({ name, roughness, metalness, opacity, sheer, grain }) {
    const material =
      this.#surfaces.get(name) ??
      new MeshStandardMaterial({
        ...{ roughness, metalness, opacity, vertexColors: true, map: grain ? this.#grain : null },
        ...{ transparent: sheer, depthWrite: !sheer, shadowSide: DoubleSide },
        // Faces give way to the lines along their edges.
        ...{ polygonOffset: true, polygonOffsetFactor: 0.6, polygonOffsetUnits: 1 },
      });
    this.#surfaces.set(name, material);
    return material;
  }

  /** @param {string} color as CSS computes it */
  setAccent(color) {
    const readable = color.startsWith("rgb(") ? color : "#1c56c9";
    for (const material of [this.selected, this.hidden, this.tint]) material.color.set(readable);
  }
}

function noise() {
  const side = 64;
  const data = new Uint8Array(4 * side * side).fill(255);
  MathUtils.seededRandom(1);
  for (let i = 0; i < data.length; i += 4) data.fill(255 - 44 * MathUtils.seededRandom() ** 2, i, i + 3);
  return Object.assign(new DataTexture(data, side, side), {
    ...{ wrapS: RepeatWrapping, wrapT: RepeatWrapping, magFilter: LinearFilter, minFilter: LinearMipmapLinearFilter },
    ...{ generateMipmaps: true, anisotropy: 4, needsUpdate: true },
  });
}
