/**
 * @typedef {"no_model" | "bad_attribute" | "invalid_model" | "not_found" | "http" | "cors" | "policy" | "offline"
 *   | "network" | "file" | "cut" | "damaged" | "wasm" | "worker" | "crashed"} FailureCode
 */

/** A reason that the configurator cannot run. `texts.js` has a sentence for each code. */
export class Failure extends Error {
  /**
   * @param {FailureCode} code
   * @param {string} [subject] the address or the attribute at fault
   * @param {string} [detail] what the browser, the server or the engine said
   */
  constructor(code, subject = "", detail = "") {
    super(code);
    this.code = code;
    this.subject = subject;
    this.detail = detail;
  }
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
