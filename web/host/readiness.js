/** An element's `ready`: one promise for each outcome, shared by the loads that are overtaken before it. */
export class Readiness {
  settled = true;
  promise = Promise.resolve();
  #resolve = () => {};
  /** @type {(error: Error) => void} */
  #reject = () => {};

  constructor() {
    this.renew();
  }

  renew() {
    if (!this.settled) return;
    this.settled = false;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    // The element shows its failures, so a page that never asks is not told of an unhandled rejection.
    this.promise.catch(() => {});
  }

  resolve() {
    this.renew();
    this.settled = true;
    this.#resolve();
  }

  /** @param {Error} error */
  reject(error) {
    this.renew();
    this.settled = true;
    this.#reject(error);
  }
}
