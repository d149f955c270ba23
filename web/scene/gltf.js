// The finished product as binary glTF: in metres, with y upwards, and a named node for each part.
import { Group, Mesh, MeshStandardMaterial, Scene, Vector3 } from "three";
import { GLTFExporter } from "three/addons/exporters/GLTFExporter.js";
import { surfaceOf } from "./geometry.js";
import { layersOf } from "./layers.js";
import { finishOf } from "./materials.js";
import { metresIn } from "./measure.js";
import { boundsOf, grouped, opacityOf, solidsOf, standingAt } from "./solids.js";

/** @param {import("./shape.js").Scenery} scenery */
export async function gltfOf({ title, shapes, unit }) {
  const solids = solidsOf(standingAt(shapes ?? [], Infinity));
  const hair = boundsOf(solids).getSize(new Vector3()).length() / 50_000;
  const layering = { layers: layersOf(solids, hair), hair };
  const scale = metresIn(unit);
  /** @type {Map<string, MeshStandardMaterial>} */
  const materials = new Map();
  const scene = Object.assign(new Scene(), { name: title });
  for (const [path, own] of grouped(solids, ({ shape }) => shape.part)) {
    const part = Object.assign(new Group(), { name: own[0].shape.label || path || title, userData: { path } });
    for (const [name, alike] of grouped(own, ({ shape }) => `${shape.material || "matte"} ${shape.color}`)) {
      const surface = surfaceOf(alike, layering)
        .deleteAttribute("color")
        .rotateX(-Math.PI / 2)
        .scale(scale, scale, scale);
      Object.assign(surface, { userData: {} });
      if (!materials.has(name)) materials.set(name, materialOf(alike[0].shape, name));
      part.add(Object.assign(new Mesh(surface, materials.get(name)), { name: `${part.name}, ${name}` }));
    }
    scene.add(part);
  }
  const file = await new GLTFExporter().parseAsync(scene, { binary: true });
  return new Blob([/** @type {ArrayBuffer} */ (file)], { type: "model/gltf-binary" });
}

/**
 * @param {import("./shape.js").Shape} shape
 * @param {string} name
 */
function materialOf(shape, name) {
  const { roughness, metalness, opacity = 1, sheer } = finishOf(shape);
  const color = shape.color.slice(0, 7);
  return new MeshStandardMaterial({
    name,
    color,
    roughness,
    metalness,
    opacity: opacity * opacityOf(shape),
    transparent: sheer,
  });
}
