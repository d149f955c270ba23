// Puts the 3D view over the flat picture wherever it can run. The view is a file of its own, built from web/scene.

/**
 * @typedef {object} Client
 * @property {() => import("./interact.js").View | undefined} view
 * @property {import("./wording.js").Wording} wording
 * @property {() => void} changed called when `showing` has changed
 */

export class Stage {
  #root;
  #address;
  #client;
  /** @type {import("../scene/viewer.js").Viewer | undefined} */
  #viewer;
  /** @type {"closed" | "opening" | "open" | "unavailable"} */
  #phase = "closed";
  /** The views' last effects of these kinds, as JSON. */
  #data = { scene: "", viewpoint: "{}" };
  /** While it is, the views need not draw the flat picture. */
  showing = false;

  /**
   * @param {ShadowRoot} root
   * @param {() => string} address
   * @param {Client} client
   */
  constructor(root, address, client) {
    this.#root = root;
    this.#address = address;
    this.#client = client;
  }

  /**
   * @param {"scene" | "viewpoint"} kind
   * @param {string} json
   */
  take(kind, json) {
    this.#data[kind] = json;
  }

  /** Follows the page: its picture may have come, gone or changed. */
  update() {
    const { host } = this.#root;
    const place = this.#data.scene && !host.hasAttribute("flat") && this.#root.getElementById("canvas");
    if (!place || !this.#client.view()) return this.close();
    if (this.#phase === "closed") this.#open();
    const { text, language } = this.#client.wording;
    this.#viewer?.show(place, { ...this.#data, text, language, kiosk: host.hasAttribute("kiosk") });
  }

  startOver() {
    this.#viewer?.startOver();
  }

  close() {
    if (this.#phase !== "open") return;
    this.#phase = "closed";
    this.#viewer?.close();
    this.#viewer = undefined;
    this.#setShowing(false);
  }

  async #open() {
    this.#phase = "opening";
    // The flat picture is painted first.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const context = document.createElement("canvas").getContext("webgl2", { alpha: true, antialias: true });
    try {
      /** @type {typeof import("../scene/viewer.js") | null} */
      const module = context && (await import(this.#address()));
      if (context && module) this.#viewer = new module.Viewer(context, this.#listener);
    } catch (error) {
      console.warn("The 3D view is not available, and the flat picture stays:", error);
    }
    this.#phase = this.#viewer ? "open" : "unavailable";
    this.update();
  }

  /** @type {import("../scene/viewer.js").Listener} */
  #listener = {
    showing: (showing) => this.#setShowing(showing),
    pick: (part) => this.#client.view()?.send(part === undefined ? "point" : "reveal", part),
    download: (name, content) => this.#client.view()?.download(name, content),
  };

  /** @param {boolean} showing */
  #setShowing(showing) {
    if (showing === this.showing) return;
    this.showing = showing;
    this.#client.changed();
  }
}
