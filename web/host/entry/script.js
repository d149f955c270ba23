// prodproc.js, for a script tag. Its other files are beside it.
import { define } from "../element.js";
import { hostedProgram } from "../program.js";

/** A script loaded as a module or by a loader is not the current script, but a stack trace still names it. */
function ownAddress() {
  const script = document.currentScript;
  if (script instanceof HTMLScriptElement && script.src) return script.src;
  return new Error().stack?.match(/(https?:\/\/\S+?):\d+:\d+/)?.[1] ?? document.baseURI;
}

const base = ownAddress();
define({
  program: hostedProgram(new URL(WASM_FILE, base), new URL(WORKER_FILE, base)),
  scene: () => new URL(SCENE_FILE, base).href,
  languages: { fr: new URL(FRENCH_FILE, base).href, es: new URL(SPANISH_FILE, base).href },
});
