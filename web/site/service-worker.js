// Keeps one release of the site, whole, so that it works offline and never runs with files of another.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
/** Several copies of the site may share an origin, and so its caches. */
const prefix = `prodproc ${scope} `;
const files = new Map(Object.entries(RELEASE_FILES).map(([name, integrity]) => [new URL(name, scope).href, integrity]));

/** A file that is not the one this release was built with fails the whole: the upload may be half done. */
async function install() {
  const responses = await Promise.all(
    [...files].map(async ([address, integrity]) => {
      const response = await fetch(address, { integrity }).catch(() => fetch(address, { integrity, cache: "reload" }));
      if (!response.ok) throw new Error(`${address}: HTTP ${response.status}`);
      // A copy, since a response that came by a redirect may not answer a navigation.
      return { address, response: new Response(await response.blob(), { headers: response.headers }) };
    }),
  );
  const cache = await caches.open(prefix + RELEASE);
  await Promise.all(responses.map(({ address, response }) => cache.put(address, response)));
  await worker.skipWaiting();
}

/** The release before stays, for the pages that are still open on it. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + RELEASE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} address */
function fileOf(address) {
  const { origin, pathname } = new URL(address);
  const file = origin + pathname.replace(/\/$/, "/index.html");
  return files.has(`${file}.html`) ? `${file}.html` : file;
}

/** @param {FetchEvent} event */
async function answer({ request, clientId }) {
  const file = fileOf(request.url);
  const page = request.mode === "navigate" ? request.url : (await worker.clients.get(clientId))?.url;
  // Other pages in the folder, such as the studio, come from the network, so their files do too.
  const ours = page !== undefined && files.has(fileOf(page));
  const kept = await caches.match(file, files.has(file) ? { cacheName: prefix + RELEASE } : {});
  if (ours && kept) return kept;
  return fetch(request).catch(() => kept ?? Response.error());
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  const hashed = url.startsWith(scope) && /\.[0-9a-f]{12}\.\w+$/.test(url);
  if (method === "GET" && (hashed || files.has(fileOf(url)))) event.respondWith(answer(event));
});
