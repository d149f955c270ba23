// What the catalogue does with an order, having no shop to send it to: it sums it up, and offers it as a file.

export function offerOrdering() {
  document.addEventListener("prodproc-submit", ({ detail: { order } }) => order && present(order));
}

/** @param {import("../host/prodproc.js").Order} order */
function present(order) {
  const { lang } = document.documentElement;
  const locale = navigator.language.startsWith(lang) ? navigator.language : lang;
  const { amount, currency, finish_date } = order;
  const [price, date, file] = ["amount", "date", "file"].map(
    (name) => /** @type {HTMLElement} */ (document.getElementById(`order-${name}`)),
  );
  const money = new Intl.NumberFormat(locale, currency ? { style: "currency", currency } : {});
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeZone: "UTC" });
  price.textContent = money.format(Number(JSON.stringify(amount)));
  date.textContent = finish_date ? dates.format(new Date(finish_date.slice(0, 10))) : "";
  date.parentElement?.toggleAttribute("hidden", !finish_date);
  URL.revokeObjectURL(file.getAttribute("href") ?? "");
  file.setAttribute(
    "href",
    URL.createObjectURL(new Blob([JSON.stringify(order, null, 2)], { type: "application/json" })),
  );
  document.querySelector("dialog")?.showModal();
}
