// Downloads whose failures name their cause. To a script, a refusal by CORS or by a policy looks like a dead server.
import { Failure } from "./failure.js";

/** A download that delivers nothing for this long counts as cut. */
const stallMilliseconds = 30_000;

/**
 * @typedef {object} DownloadOptions
 * @property {boolean} [fresh] bypasses the browser's cache, which may hold what failed before
 * @property {RequestCache} [cache] how to use that cache otherwise
 * @property {number} [limit] stops reading once more than this many bytes have come
 * @property {(response: Response) => void} [onResponse] gets a copy of the response as soon as it starts
 * @property {(bytes: number) => void} [onProgress]
 */

/**
 * @param {URL} url
 * @param {DownloadOptions} options
 */
export async function download(url, { fresh, cache, limit = Infinity, onResponse, onProgress } = {}) {
  const abort = new AbortController();
  let stall = setTimeout(() => abort.abort(), stallMilliseconds);
  try {
    const response = await open(url, { signal: abort.signal, cache: fresh ? "reload" : cache });
    onResponse?.(response.clone());
    return await read(url, response, limit, (bytes) => {
      clearTimeout(stall);
      stall = setTimeout(() => abort.abort(), stallMilliseconds);
      onProgress?.(bytes);
    });
  } finally {
    clearTimeout(stall);
  }
}

/**
 * @param {URL} url
 * @param {RequestInit} init
 */
async function open(url, init) {
  let forbidden = false;
  /** @param {SecurityPolicyViolationEvent} event */
  const notice = (event) => {
    forbidden ||= event.disposition === "enforce" && url.href.startsWith(event.blockedURI);
  };
  document.addEventListener("securitypolicyviolation", notice);
  try {
    const response = await fetch(url, init).catch(async () => {
      const cause = await diagnose(url, init);
      await new Promise((resolve) => setTimeout(resolve)); // A violation is reported in a task of its own.
      throw new Failure(forbidden ? "policy" : cause, url.href);
    });
    if (response.ok) return response;
    throw new Failure(response.status === 404 ? "not_found" : "http", url.href, `HTTP ${response.status}`);
  } finally {
    document.removeEventListener("securitypolicyviolation", notice);
  }
}

/**
 * @param {URL} url an address that could not be fetched
 * @param {RequestInit} init
 * @returns {Promise<import("./failure.js").FailureCode>}
 */
async function diagnose(url, init) {
  if (url.protocol === "file:") return "file";
  if (!navigator.onLine) return "offline";
  if (url.origin === origin) return "network";
  // A server that answers when nothing is to be read is alive, so it is CORS that stood in the way.
  return fetch(url, { ...init, method: "HEAD", mode: "no-cors", credentials: "omit" }).then(
    () => "cors",
    () => "network",
  );
}

/**
 * @param {URL} url
 * @param {Response} response
 * @param {number} limit
 * @param {(bytes: number) => void} onProgress
 */
async function read(url, response, limit, onProgress) {
  const reader = response.body?.getReader();
  const chunks = [];
  try {
    for (let length = 0; reader && length <= limit; ) {
      const { value } = await reader.read();
      if (!value) break;
      chunks.push(value);
      length += value.length;
      onProgress(length);
    }
  } catch {
    throw new Failure("cut", url.href);
  }
  reader?.cancel();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
