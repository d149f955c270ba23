import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const types = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * @typedef {object} Hosting What a server answers. Each field may be changed while it runs.
 * @property {string} [root] a folder
 * @property {Record<string, string | Uint8Array>} [files] contents by path, which come before the folder's
 * @property {Record<string, string>} [headers] sent with every answer
 * @property {(request: import("node:http").IncomingMessage, response: import("node:http").ServerResponse) => unknown} [intercept]
 *   returns true when it has taken the request
 */

/**
 * Starts a static host on a free loopback port.
 * @param {Hosting} hosting
 */
export async function listen(hosting) {
  const host = { files: {}, ...hosting, origin: "", requests: /** @type {string[]} */ ([]), close };
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "/", host.origin).pathname;
    host.requests.push(path);
    for (const [name, value] of Object.entries(host.headers ?? {})) response.setHeader(name, value);
    if ((await host.intercept?.(request, response)) === true) return;
    const file = path.endsWith("/") ? `${path}index.html` : path;
    const body = await content(host, file);
    if (!response.hasHeader("content-type")) response.setHeader("content-type", types[extname(file)] ?? "text/plain");
    response.statusCode = body !== undefined ? 200 : path === "/favicon.ico" ? 204 : 404;
    response.end(body);
  });
  function close() {
    server.close();
    server.closeAllConnections();
  }
  await once(server.listen(0, "127.0.0.1"), "listening");
  host.origin = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
  return host;
}

/**
 * @param {Hosting} hosting
 * @param {string} path
 */
async function content({ files, root }, path) {
  if (files?.[path] !== undefined || !root) return files?.[path];
  return readFile(join(root, normalize(decodeURIComponent(path)))).catch(() => undefined);
}
