// What a browser gets that is too old for the element. This file uses nothing that is newer than custom elements.
import { languageOf } from "./settings.js";
import { translator } from "./texts.js";

/** These are the last of what the element needs to have come to Safari, Chrome and Firefox. */
export function isSupported() {
  return (
    "ElementInternals" in self &&
    "DecompressionStream" in self &&
    "adoptedStyleSheets" in document &&
    CSS.supports("container-type", "inline-size") &&
    CSS.supports("color", "color-mix(in srgb, red, blue)")
  );
}

/**
 * Defines an element that only says so.
 * @param {string} tag
 */
export function defineApology(tag) {
  customElements.define(
    tag,
    class extends HTMLElement {
      result = null;
      #message = translator(languageOf(this))("browser");
      ready = Promise.reject(Object.assign(new Error(this.#message), { code: "browser" }));

      connectedCallback() {
        const notice = document.createElement("p");
        notice.setAttribute("role", "alert");
        notice.setAttribute("part", "error");
        notice.style.cssText = "padding: 24px; border: 1px solid; border-radius: 12px";
        notice.textContent = this.#message;
        const root = this.shadowRoot ?? this.attachShadow({ mode: "open" });
        root.innerHTML = "";
        root.appendChild(notice);
        const detail = { code: "browser", message: this.#message };
        this.ready.catch(() =>
          this.dispatchEvent(new CustomEvent("prodproc-error", { detail, bubbles: true, composed: true })),
        );
      }

      request() {
        return this.ready;
      }
    },
  );
}
