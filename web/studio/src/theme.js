// Light or dark: as the system says, until the user says otherwise.

import { update } from "./state.js";

const key = "prodproc-studio-theme";
const { style } = document.documentElement;

export function restoreTheme() {
  try {
    style.colorScheme = localStorage.getItem(key) ?? "";
    update({ theme: style.colorScheme });
  } catch {
    // Without storage the system decides.
  }
}

export function toggleTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (style.colorScheme || system) === "dark" ? "light" : "dark";
  style.colorScheme = next === system ? "" : next;
  update({ theme: style.colorScheme });
  try {
    localStorage.setItem(key, style.colorScheme);
  } catch {
    // Without storage the choice lasts until the page is closed.
  }
}
