// What scripts/build supplies while it bundles.

/** Go's own wasm_exec.js, from the toolchain that compiled the program. It defines Go. */
declare module "go:runtime";

declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The styles of the element, or of the 3D view. */
declare const STYLES: string;
/** Addresses relative to the bundle, and the length of the first in bytes. */
declare const WASM_FILE: string;
declare const WORKER_FILE: string;
declare const SCENE_FILE: string;
declare const FRENCH_FILE: string;
declare const SPANISH_FILE: string;
declare const WASM_SIZE: number;
/** In a kiosk file, the texts of the shipped languages. */
declare const LANGUAGES: Record<string, Record<string, string>>;
/** The hash of the whole site, and the integrity of each of its files by address. */
declare const RELEASE: string;
declare const RELEASE_FILES: Record<string, string>;
