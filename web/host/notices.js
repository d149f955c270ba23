// What the element shows by itself: a placeholder with progress, a failure with a retry, and the idle warning.
import { create } from "./create.js";
import { preview } from "./preview.js";

export class Notices {
  #root;
  /** @type {HTMLElement | undefined} */
  #shown;

  /** @param {ShadowRoot} root */
  constructor(root) {
    this.#root = root;
    if (!root.getElementById("app")) root.append(create("div", { id: "app" }));
  }

  /**
   * Shows the placeholder, unless there is a view to look at already.
   * @param {import("./texts.js").Translate} text
   */
  loading(text) {
    this.clear();
    if (this.#root.getElementById("app")?.firstChild) return;
    const progress = create("progress", { "aria-label": text("loading") });
    const attributes = { class: "host-notice host-placeholder", part: "placeholder", role: "status" };
    this.#show(create("div", attributes, create("p", {}, text("loading")), progress));
  }

  /**
   * Adds to the placeholder what a model says of itself.
   * @param {string | Uint8Array} model
   * @param {string} language
   */
  preview(model, language) {
    const summary = this.#shown?.matches(".host-placeholder") && preview(model, language);
    if (!summary) return;
    this.#shown?.querySelector(".host-preview")?.remove();
    this.#shown?.prepend(summary);
  }

  /** @param {import("./texts.js").Translate} text in a language that has come while the placeholder shows */
  reword(text) {
    this.#root.querySelector(".host-placeholder > p")?.replaceChildren(text("loading"));
  }

  /** @param {number} share */
  progress(share) {
    this.#shown?.querySelector("progress")?.setAttribute("value", String(share));
  }

  /**
   * @param {import("./texts.js").Translate} text
   * @param {string[]} lines the cause, then what else is known
   * @param {() => void} retry
   * @param {boolean} dead whether the view below no longer answers
   */
  failure(text, lines, retry, dead) {
    const button = create("button", { type: "button", part: "retry" }, text("retry"));
    button.onclick = retry;
    const paragraphs = lines.filter(Boolean).map((line) => create("p", {}, line));
    const attributes = { class: "host-notice host-failure", part: "error", role: "alert" };
    this.clear();
    this.#show(create("div", attributes, create("strong", {}, text("failed")), ...paragraphs, button));
    this.#root.getElementById("app")?.toggleAttribute("inert", dead);
  }

  /**
   * Says something in passing, over the view, which goes on.
   * @param {import("./texts.js").Translate} text
   * @param {Parameters<import("./texts.js").Translate>[0]} key
   */
  remark(text, key) {
    const button = create("button", { type: "button" }, text("close"));
    const attributes = { class: "host-notice host-remark", part: "error", role: "alert" };
    button.onclick = () => this.clear();
    this.clear();
    this.#shown = create("div", attributes, create("p", {}, text(key)), button);
    this.#root.append(this.#shown);
  }

  clearPlaceholder() {
    if (this.#shown?.matches(".host-placeholder")) this.clear();
  }

  clear() {
    this.#shown?.remove();
    this.#shown = undefined;
    this.#root.getElementById("app")?.removeAttribute("inert");
  }

  /**
   * Opens the idle warning. Any touch or key closes it, and then it removes itself.
   * @param {import("./texts.js").Translate} text
   */
  idleWarning(text) {
    const countdown = create("p", { id: "host-idle-text" });
    const dialog = create(
      "dialog",
      {
        class: "host-notice host-idle",
        part: "idle",
        role: "alertdialog",
        "aria-label": text("idleTitle"),
        "aria-describedby": countdown.id,
      },
      create("strong", {}, text("idleTitle")),
      countdown,
      create("button", { type: "button" }, text("idleContinue")),
    );
    dialog.onclick = () => dialog.close();
    dialog.onkeyup = () => dialog.close();
    dialog.addEventListener("close", () => dialog.remove());
    this.#root.append(dialog);
    dialog.showModal();
    /** @param {number} seconds */
    const count = (seconds) => {
      countdown.textContent = text("idleWarning", String(seconds));
    };
    return { dialog, count };
  }

  /** @param {HTMLElement} notice */
  #show(notice) {
    this.#shown = notice;
    this.#root.getElementById("app")?.before(notice);
  }
}
