// In the page: MiniZinc with Chuffed, clingo and CP-SAT.

const packages = `${location.origin}/scripts/bench/peers/node_modules`;

/** @type {Promise<any> | undefined} */
let miniZinc;
/** @type {Promise<any> | undefined} */
let clingoModule;
/** @type {Promise<any> | undefined} */
let cpSatModule;

/** MiniZinc replaces a Worker with each call. This lets it finish, so that neither side pays for that. */
const settle = () => new Promise((resolve) => setTimeout(resolve, 400));

async function loadMiniZinc() {
  const library = await import(`${packages}/minizinc/dist/minizinc.mjs`);
  await library.init();
  const warmUp = `include "cumulative.mzn"; array[1..3] of var 0..9: s; var int: finish;
    constraint cumulative(s, [1, 2, 3], [1, 2, 1], 2) /\\ finish = max(s); solve minimize finish;`;
  for (let round = 0; round < 2; round++) await solve(library, warmUp, 10_000);
  return library;
}

/**
 * @param {any} library
 * @param {string} text
 * @param {number} limit in milliseconds, for the solver alone
 */
async function solve(library, text, limit) {
  const began = performance.now();
  const model = new library.Model();
  model.addString(text);
  const options = { solver: "chuffed", "free-search": true, statistics: true, "solver-time-limit": limit };
  const running = model.solve({ options });
  let best = 0;
  running.on("solution", () => {
    best = performance.now() - began;
  });
  const { status, solution, statistics } = await new Promise((resolve, reject) =>
    running.then(resolve, (/** @type {unknown} */ failure) => reject(new Error(JSON.stringify(failure)))),
  );
  const whole = performance.now() - began;
  await settle();
  const values = solution?.output.json;
  const proved = status === "OPTIMAL_SOLUTION";
  return { whole, best, solving: 1000 * statistics.solveTime, proved, makespan: values?.finish, solution: values };
}

/**
 * Solves the model at an address.
 * @param {string} address
 * @param {number} limit
 */
export async function chuffed(address, limit) {
  miniZinc ??= loadMiniZinc();
  return solve(await miniZinc, await (await fetch(address)).text(), limit);
}

async function loadClingo() {
  const library = await import(`${packages}/clingo-wasm/dist/index.web.js`);
  await library.init(`${packages}/clingo-wasm/dist/clingo.wasm`);
  return library;
}

/**
 * Finds the brave consequences of the program at an address.
 * @param {string} address
 */
export async function clingo(address) {
  clingoModule ??= loadClingo();
  const [library, program] = [await clingoModule, await (await fetch(address)).text()];
  const began = performance.now();
  const result = await library.run(program, 0, ["--enum-mode=brave", "--quiet=1"]);
  const whole = performance.now() - began;
  if (result.Result === "ERROR") {
    await library.restart(`${packages}/clingo-wasm/dist/clingo.wasm`);
    return { failure: result.Error.trim().split("\n")[0].slice(0, 60) || "an error without a message" };
  }
  return { whole, solving: 1000 * result.Time.Solve, atoms: result.Call[0].Witnesses?.at(-1).Value };
}

/**
 * Solves the CP-SAT model at an address, with one worker.
 * @param {string} address
 * @param {number} limit in milliseconds
 */
export async function cpSat(address, limit) {
  cpSatModule ??= import(`${packages}/or-tools-wasm/build/javascript/browser/cp-sat.js`);
  const [{ CpSat }, text] = [await cpSatModule, await (await fetch(address)).text()];
  const began = performance.now();
  const model = await CpSat.createModel(JSON.parse(text));
  const { response } = await CpSat.solve(model, { maxTimeInSeconds: limit / 1000, numWorkers: 1 });
  const whole = performance.now() - began;
  const proved = response.status === "OPTIMAL";
  const found = proved || response.status === "FEASIBLE";
  return { whole, proved, found, value: response.objectiveValue ?? 0, bound: response.bestObjectiveBound ?? 0 };
}
