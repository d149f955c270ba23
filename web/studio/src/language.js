// The customer's language, which Try shows and in which a kiosk or a site is published.

import { update } from "./state.js";

const key = "prodproc-studio-language";
const [browsersOwn] = navigator.language.split("-");

/** Those that the configurator has texts for, and the browser's own, in which it at least writes numbers and dates. */
export const languages = [...new Set(["en", "de", "fr", "es", browsersOwn])];

/** @param {string} tag */
export const languageName = (tag) => new Intl.DisplayNames("en", { type: "language" }).of(tag) ?? tag;

export function restoreLanguage() {
  try {
    update({ language: languages.find((tag) => tag === localStorage.getItem(key)) ?? browsersOwn });
  } catch {
    update({ language: browsersOwn }); // Without storage the browser decides.
  }
}

/** @param {string} language */
export function chooseLanguage(language) {
  update({ language });
  try {
    localStorage.setItem(key, language);
  } catch {
    // Without storage the choice lasts until the page is closed.
  }
}
