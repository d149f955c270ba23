// The tips of the chart's bars, which styles/schedule.css shows on hover and on focus.
import { around } from "./interact-keys.js";

/** @param {Event} event */
export function placeTip(event) {
  const bars = around(event, ".lane")?.querySelector(".lane-bars");
  if (!(bars instanceof HTMLElement)) return;
  bars.style.setProperty("--at", bars.dataset.at ?? "");
  bars.querySelector(".tip")?.classList.remove("dismissed");
}

/**
 * @param {KeyboardEvent} event
 * @param {ShadowRoot} root
 */
export function dismissTips(event, root) {
  if (event.key !== "Escape") return;
  for (const tip of root.querySelectorAll(".lane:is(:hover, :focus-within) .tip")) tip.classList.add("dismissed");
}
