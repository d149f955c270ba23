// The script of a kiosk file, which holds everything else in Base64.
import { define } from "../element.js";
import { once } from "../program.js";

/** @param {string} id */
function base64(id) {
  return document.getElementById(id)?.textContent ?? "";
}

/** @param {string} id */
function embedded(id) {
  const text = atob(base64(id));
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

Object.assign(document.querySelector("prodproc-configurator") ?? {}, {
  model: embedded("model"),
  images: JSON.parse(new TextDecoder().decode(embedded("images"))),
});

const program = once(async () => {
  const unzipped = new Blob([embedded("wasm")]).stream().pipeThrough(new DecompressionStream("gzip"));
  return {
    module: await WebAssembly.compile(await new Response(unzipped).arrayBuffer()),
    worker: URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" })),
  };
});

define({ program, scene: () => `data:text/javascript;base64,${base64("scene")}`, languages: LANGUAGES });
