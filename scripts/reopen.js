// reopen.js RELEASED CURRENT MODEL... saves a configuration of the first model with one
// command line, restores it in each model with the other, and prints what is lost.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/**
 * Sends requests to an engine that has loaded a model, and returns the last reply.
 * @param {string} prodproc
 * @param {string} model
 * @param {object[]} requests
 * @returns {any}
 */
function lastReply(prodproc, model, ...requests) {
  const all = [{ op: "load", model: readFileSync(model, "utf8") }, ...requests];
  const input = all.map((request, id) => JSON.stringify({ id, refine: false, ...request })).join("\n");
  const lines = execFileSync(prodproc, ["engine"], { input, encoding: "utf8", maxBuffer: 1 << 28 }).trim();
  return JSON.parse(lines.slice(lines.lastIndexOf("\n") + 1));
}

const [released, current, ...models] = process.argv.slice(2);
const dearest = lastReply(released, models[0], { op: "solve", maximize: "total.price" }, { op: "save" }).saved;
const product = Object.entries(dearest.preferred).filter(([path]) => !path.startsWith("process."));
const chosen = { ...dearest, choices: product.map(([path, value]) => ({ path, value })), preferred: {} };

for (const model of models) {
  for (const saved of [dearest, chosen]) {
    const { error, state } = lastReply(current, model, { op: "restore", saved });
    const lost = product.filter(([path, value]) => state?.proposal[path] !== value).map(([path]) => path);
    if (lost.length > 0) console.log(`${model}: ${error?.message ?? lost.join(", ")}`);
  }
}
