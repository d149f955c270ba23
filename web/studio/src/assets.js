// The addresses of the files that the page fetches.

/** @param {string} file a path in the built site */
const site = (file) => new URL(file, document.baseURI).href;

export const assets = {
  site,
  wasm: site(STUDIO_FILES.wasm),
  worker: site(STUDIO_FILES.worker),
  layout: site(STUDIO_FILES.layout),
  element: site("prodproc.js"),
  /** The example models. A first visit opens the first. */
  examples: STUDIO_FILES.examples,
  /** @param {string} file */
  example: (file) => site(`models/${file}`),
};
