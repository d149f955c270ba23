// A sky, a sun that casts soft shadows, and the dusk on the ground where things stand on it.
import {
  DataTexture,
  DirectionalLight,
  Group,
  HemisphereLight,
  LinearFilter,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  ShadowMaterial,
  Sphere,
  Vector3,
} from "three";
import { boxOf, opacityOf } from "./solids.js";

/** High up, in front and to the left, as in the flat picture. */
const towardSun = new Vector3(-0.38, -0.62, 0.85).normalize();
const shadowTexels = 2048;
const contactTexels = 128;
const shade = 0x0b1630;

export class Daylight extends Group {
  #sun = new DirectionalLight(0xfff4e4, 1.45);
  #ground = new Mesh(new PlaneGeometry(), new ShadowMaterial({ color: shade, opacity: 0.14, depthWrite: false }));
  #dusk = new Uint8Array(4 * contactTexels ** 2);
  #duskMap = new DataTexture(this.#dusk, contactTexels, contactTexels);
  #contact = new Mesh(
    new PlaneGeometry(),
    new MeshBasicMaterial({
      color: shade,
      alphaMap: this.#duskMap,
      transparent: true,
      opacity: 0.5,
      depthWrite: false,
    }),
  );

  constructor() {
    super();
    this.#sun.castShadow = true;
    this.#sun.shadow.mapSize.setScalar(shadowTexels);
    this.#sun.shadow.radius = 3;
    this.#ground.receiveShadow = true;
    this.#duskMap.magFilter = this.#duskMap.minFilter = LinearFilter;
    const sky = new HemisphereLight(0xf1f5ff, 0xd6d0c4, 2.45);
    sky.position.set(0, 0, 1);
    this.add(sky, this.#sun, this.#sun.target, this.#ground, this.#contact);
  }

  /**
   * @param {import("three").Box3} bounds
   * @param {import("./solids.js").Solid[]} solids
   * @param {number} clearance how far above the ground the topmost patch on it may lie
   */
  surround(bounds, solids, clearance) {
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    const { shadow, position, target } = this.#sun;
    target.position.copy(center);
    position.copy(center).addScaledVector(towardSun, radius);
    Object.assign(shadow.camera, {
      left: -radius,
      right: radius,
      bottom: -radius,
      top: radius,
      near: 0,
      far: 5 * radius,
    });
    shadow.camera.updateProjectionMatrix();
    shadow.normalBias = ((2 * radius) / shadowTexels) * (shadow.radius + 0.5);
    this.#ground.visible = bounds.min.z > -clearance; // What reaches lower brings a ground of its own.
    this.#ground.position.set(center.x, center.y, -clearance);
    this.#ground.scale.setScalar(5 * radius);
    this.#contact.position.set(center.x, center.y, clearance);
    this.#contact.scale.setScalar(2.3 * radius);
    this.#darken(solids, radius / 12);
  }

  /**
   * Blurs the footprints of what is near the ground, each the darker the lower it hangs.
   * @param {import("./solids.js").Solid[]} solids
   * @param {number} reach
   */
  #darken(solids, reach) {
    const { position, scale } = this.#contact;
    /** @type {(offset: number) => number} */
    const texel = (offset) => Math.floor((offset / scale.x + 0.5) * contactTexels);
    let map = new Float32Array(contactTexels ** 2);
    for (const solid of solids) {
      const { min, max } = boxOf(solid);
      if (solid.form.kind === "patch" || opacityOf(solid.shape) < 1 || max.z <= 0 || min.z >= reach) continue;
      const darkness = (1 - Math.max(0, min.z) / reach) * Math.min(1, (4 * max.z) / reach);
      const strength = solid.form.kind === "round" ? darkness / 3 : darkness; // It fills little of its box.
      for (let y = texel(min.y - position.y); y <= texel(max.y - position.y); y++) {
        for (let x = texel(min.x - position.x); x <= texel(max.x - position.x); x++) {
          map[y * contactTexels + x] = Math.max(map[y * contactTexels + x], strength);
        }
      }
    }
    for (const stride of [1, contactTexels, 1, contactTexels, 1, contactTexels]) map = blurred(map, stride);
    for (let i = 0; i < map.length; i++) this.#dusk[4 * i + 1] = 255 * map[i]; // An alpha map is read in green.
    this.#duskMap.needsUpdate = true;
  }
}

/**
 * @param {Float32Array} map which is 0 along its border
 * @param {number} stride the distance between neighbours
 */
function blurred(map, stride) {
  const result = new Float32Array(map.length);
  for (let i = stride; i < map.length - stride; i++) result[i] = (map[i - stride] + map[i] + map[i + stride]) / 3;
  return result;
}
