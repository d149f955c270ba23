// Light or dark: as the system says, until the user says otherwise.

import { state, update } from "./state.js";

const key = "prodproc-studio-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = () => (systemIsDark.matches ? "dark" : "light");

/** @param {string} theme empty for the system's */
function show(theme) {
  document.documentElement.dataset.theme = theme || systemTheme();
  update({ theme });
}

export function restoreTheme() {
  systemIsDark.addEventListener("change", () => show(state.theme));
  try {
    show(localStorage.getItem(key) ?? "");
  } catch {
    show(""); // Without storage the system decides.
  }
}

export function toggleTheme() {
  const next = (state.theme || systemTheme()) === "dark" ? "light" : "dark";
  show(next === systemTheme() ? "" : next);
  try {
    localStorage.setItem(key, state.theme);
  } catch {
    // Without storage the choice lasts until the page is closed.
  }
}
