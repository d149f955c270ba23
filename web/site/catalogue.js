// The catalogue around the configurator: its language, ordering, and its life offline.
import { offerOrdering } from "./ordering.js";

const languageKey = "prodproc-language";

/** @param {string} tag the configurator takes any language; the catalogue is in German or else in English */
function speak(tag) {
  const language = /^de\b/i.test(tag) ? "de" : "en";
  document.documentElement.lang = language;
  document.querySelector("prodproc-configurator")?.setAttribute("lang", tag);
  for (const element of document.querySelectorAll("[data-de]")) {
    if (!element.hasAttribute("data-en")) element.setAttribute("data-en", element.textContent ?? "");
    element.textContent = element.getAttribute(`data-${language}`);
  }
  for (const button of document.querySelectorAll("button[lang]")) {
    button.setAttribute("aria-pressed", String(button.getAttribute("lang") === language));
  }
}

function offerLanguages() {
  /** @type {Storage | undefined} */
  let storage;
  try {
    storage = localStorage;
  } catch {
    // Where storage is forbidden, the choice lasts for this page.
  }
  const own = /^de\b/i.test(navigator.language) ? "de" : "en";
  speak(new URLSearchParams(location.search).get("lang") ?? storage?.getItem(languageKey) ?? own);
  for (const button of document.querySelectorAll("button[lang]")) {
    button.addEventListener("click", () => {
      const language = button.getAttribute("lang") ?? "en";
      speak(language);
      storage?.setItem(languageKey, language);
    });
  }
}

/** A new release takes over at once, unless that would interrupt somebody; then it does so on the next page. */
function workOffline() {
  const { serviceWorker } = navigator;
  if (!serviceWorker) return;
  let replaceable = serviceWorker.controller !== null;
  const keep = () => {
    replaceable = false;
  };
  const configurator = document.querySelector("prodproc-configurator");
  const watchForWork = () => {
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, keep, { capture: true, once: true });
    // The files come from the browser's cache by now, and do not compete with the first download.
    serviceWorker.register("service-worker.js").catch((error) => console.warn("This site cannot work offline:", error));
  };
  serviceWorker.addEventListener("controllerchange", () => replaceable && location.reload());
  customElements
    .whenDefined("prodproc-configurator")
    .then(() => configurator?.ready)
    .then(watchForWork, watchForWork);
}

offerLanguages();
offerOrdering();
workOffline();
