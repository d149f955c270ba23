// In the page: the real element, as a shop embeds it.

/** @type {any} */
let element;

/** Resolves once the next frame is painted. */
const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** @param {string} model */
export async function open(model) {
  document.head.append(Object.assign(document.createElement("script"), { src: "/build/site/prodproc.js" }));
  await customElements.whenDefined("prodproc-configurator");
  element = document.createElement("prodproc-configurator");
  element.setAttribute("model", `/${model}`);
  document.body.append(element);
  await element.ready;
  await element.request({ op: "state" });
}

/**
 * Makes a request, and returns when its proposal and when its final state were on screen.
 * @param {unknown} request
 */
async function click(request) {
  const began = performance.now();
  const onScreen = () => painted().then(() => performance.now() - began);
  /** @type {Promise<number> | undefined} */
  let first;
  const changed = () => {
    first ??= onScreen();
  };
  element.addEventListener("prodproc-change", changed);
  const reply = await element.request(request);
  element.removeEventListener("prodproc-change", changed);
  if (!reply.ok) throw new Error(`${JSON.stringify(request)} was refused: ${reply.error.message}`);
  const exact = await onScreen();
  const isExact = Object.values(reply.state.variables).every(({ proof }) => proof !== "pending");
  return { paint: (await first) ?? exact, exact, isExact };
}

/** @param {{request: unknown, isClick: boolean}[]} steps */
export async function walk(steps) {
  /** @type {number[]} */
  const longTasks = [];
  const observer = new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)));
  observer.observe({ type: "longtask" });
  const clicks = [];
  for (const { request, isClick } of steps) {
    const times = await click(request);
    if (isClick) clicks.push(times);
  }
  await painted();
  observer.disconnect();
  return {
    paint: clicks.map(({ paint }) => paint),
    exact: clicks.map(({ exact }) => exact),
    unfinished: clicks.filter(({ isExact }) => !isExact).length,
    longTasks,
  };
}
