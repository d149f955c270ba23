/** What scripts/build supplies while it bundles: paths in the site, and the file names of the example models. */
declare const STUDIO_FILES: { wasm: string; worker: string; layout: string; examples: string[] };
