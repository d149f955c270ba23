// prodproc.mjs, for bundlers, which copy the files that are named in just this way.
import { define } from "../element.js";
import { hostedProgram } from "../program.js";

// A framework may import this on its server too.
if (globalThis.customElements) {
  define({
    program: hostedProgram(new URL(WASM_FILE, import.meta.url), new URL(WORKER_FILE, import.meta.url)),
    scene: () => new URL(SCENE_FILE, import.meta.url).href,
    languages: { fr: new URL(FRENCH_FILE, import.meta.url).href, es: new URL(SPANISH_FILE, import.meta.url).href },
  });
}
