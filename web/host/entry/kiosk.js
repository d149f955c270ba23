// The script of a kiosk file, which holds everything else in Base64.
import { define } from "../element.js";
import { once } from "../program.js";

/** @param {string} id */
function embedded(id) {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

Object.assign(document.querySelector("prodproc-configurator") ?? {}, { model: embedded("model") });

define(once(async () => {
  const unzipped = new Blob([embedded("wasm")]).stream().pipeThrough(new DecompressionStream("gzip"));
  return {
    module: await WebAssembly.compile(await new Response(unzipped).arrayBuffer()),
    worker: URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" })),
  };
}));
