// Finds and starts the system's Chromium. Run by itself, it prints the path or fails.
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const applications = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** @param {string[]} programs the first of which that is on PATH is returned */
export function findProgram(programs) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return programs.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

function findChromium() {
  return process.env.PRODPROC_CHROMIUM || (findProgram(names) ?? applications.find(isExecutable));
}

/**
 * Playwright's options for that browser, which makes no request of its own. WebGL is drawn in software, which is slow,
 * so it is off unless asked for.
 */
export function launchOptions({ webgl = false } = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is not on PATH. Install it, or set PRODPROC_CHROMIUM to its path.");
  return {
    executablePath,
    args: [
      webgl ? "--enable-unsafe-swiftshader" : "--disable-3d-apis",
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  };
}

export async function launch({ webgl = false } = {}) {
  const { chromium } = await import("playwright-core");
  return chromium.launch(launchOptions({ webgl }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const path = findChromium();
  if (path) console.log(path);
  else process.exitCode = 1;
}
