// Reads off Intl how a language writes numbers, money and dates. The other half is web/internal/locale.

/** Fields and files have Western digits and Gregorian dates in every language. */
const western = { numberingSystem: "latn", calendar: "gregory", timeZone: "UTC" };

/**
 * @param {string} language a tag such as "pt-BR"
 * @param {string} currency a code such as "EUR", or ""
 * @returns {string} the JSON of a `locale.Conventions`
 */
export function conventions(language, currency) {
  const tag = regional(language);
  return JSON.stringify({ ...numbers(tag), ...money(tag, currency), ...dates(tag), first_weekday: firstWeekday(tag) });
}

/**
 * A language without a region takes the customer's own, if the browser speaks it.
 * @param {string} language
 */
function regional(language) {
  try {
    const [tag = "en"] = Intl.NumberFormat.supportedLocalesOf(language.replaceAll("_", "-"));
    const own = globalThis.navigator?.language ?? "";
    return !tag.includes("-") && own.startsWith(`${tag}-`) ? Intl.getCanonicalLocales(own)[0] : tag;
  } catch {
    return "en";
  }
}

/** @param {string} tag */
function numbers(tag) {
  const format = new Intl.NumberFormat(tag, western);
  const parts = format.formatToParts(123456789.5);
  const groups = parts.filter(({ type }) => type === "integer").map(({ value }) => value.length);
  return {
    decimal: parts.find(({ type }) => type === "decimal")?.value,
    group: parts.find(({ type }) => type === "group")?.value ?? "",
    group_size: groups.at(-2) ?? 3,
    least_grouped: [4, 5].find((digits) => format.formatToParts(10 ** (digits - 1)).length > 1) ?? 6,
  };
}

/**
 * @param {string} tag
 * @param {string} currency
 */
function money(tag, currency) {
  if (!/^[A-Z]{3}$/.test(currency)) return {};
  const format = new Intl.NumberFormat(tag, { ...western, style: "currency", currency, maximumFractionDigits: 0 });
  const gaps = { integer: "{1}", minusSign: "−" };
  return {
    symbol: format.formatToParts(1).find(({ type }) => type === "currency")?.value,
    money: pattern(format.formatToParts(1), gaps),
    debit: pattern(format.formatToParts(-1), gaps),
  };
}

/** @param {string} tag */
function dates(tag) {
  /** @param {Intl.DateTimeFormatOptions} fields */
  const byMonth = (fields) => {
    const format = new Intl.DateTimeFormat(tag, { ...western, month: "short", ...fields });
    return Array.from({ length: 12 }, (_, month) => {
      const parts = format.formatToParts(Date.UTC(2027, month, 4));
      const padded = parts.some(({ type, value }) => type === "day" && value === "04");
      return pattern(parts, { day: padded ? "{3}" : "{1}", year: "{2}" });
    });
  };
  const clock = new Intl.DateTimeFormat(tag, { ...western, timeStyle: "short" });
  return {
    dates: byMonth({ day: "numeric", year: "numeric" }),
    days: byMonth({ day: "numeric" }),
    months: byMonth({}),
    hours: Array.from({ length: 24 }, (_, hour) => pattern(clock.formatToParts(hour * 3_600_000), { minute: "{1}" })),
  };
}

/**
 * Joins parts into a text that stays on one line, with gaps in place of some.
 * @param {{type: string, value: string}[]} parts
 * @param {Record<string, string>} gaps by the type of part
 */
function pattern(parts, gaps) {
  return parts.map(({ type, value }) => gaps[type] ?? value.replaceAll(" ", "\u00a0")).join("");
}

/**
 * From 0 for Sunday. It is Monday in a browser that does not tell.
 * @param {string} tag
 */
function firstWeekday(tag) {
  const locale = /** @type {any} */ (new Intl.Locale(tag));
  return ((locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? 1) % 7;
}
