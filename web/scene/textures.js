// Textures that are worked out, so that the view fetches none.
import {
  Color,
  DataTexture,
  EquirectangularReflectionMapping,
  LinearFilter,
  LinearMipmapLinearFilter,
  MathUtils,
  RepeatWrapping,
} from "three";

/** What glass and metal mirror: a bright horizon, a blue sky with some cloud, and dark ground. */
export function sky() {
  const [width, height] = [64, 32];
  const data = new Uint8Array(4 * width * height);
  const [zenith, horizon, ground] = [0xa9c8f0, 0xffffff, 0x77787a].map((hex) => new Color(hex));
  const color = new Color();
  for (let i = 0; i < width * height; i++) {
    // The map's own pole is y, and ours is z.
    const longitude = (((i % width) + 0.5) / width - 0.5) * 2 * Math.PI;
    const latitude = ((Math.floor(i / width) + 0.5) / height - 0.5) * Math.PI;
    const z = Math.sin(longitude) * Math.cos(latitude);
    color.lerpColors(horizon, z > 0 ? zenith : ground, MathUtils.smoothstep(Math.abs(z), 0, 0.7));
    color.multiplyScalar(255 * (0.75 + 0.25 * Math.sin(11 * latitude + 5 * longitude)));
    data.set([color.r, color.g, color.b, 255], 4 * i);
  }
  const settings = { mapping: EquirectangularReflectionMapping, magFilter: LinearFilter, needsUpdate: true };
  return Object.assign(new DataTexture(data, width, height), settings);
}

/** Stretched, it is the grain of wood; as it is, the mottle of concrete. */
export function noise() {
  const side = 64;
  const data = new Uint8Array(4 * side * side).fill(255);
  MathUtils.seededRandom(1);
  for (let i = 0; i < data.length; i += 4) data.fill(255 - 44 * MathUtils.seededRandom() ** 2, i, i + 3);
  return Object.assign(new DataTexture(data, side, side), {
    ...{ wrapS: RepeatWrapping, wrapT: RepeatWrapping, magFilter: LinearFilter, minFilter: LinearMipmapLinearFilter },
    ...{ generateMipmaps: true, anisotropy: 4, needsUpdate: true },
  });
}
