import assert from "node:assert/strict";
import { test } from "node:test";
import { button, control, download, field, joinery, openShop, says, stands } from "./views.js";

// Each clock shows late on a Monday or early on it, when the date in UTC is another, in the week before summer time
// begins or ends there. The dates are those of that Monday and of the days after it.
for (const [timezoneId, time, month, monday] of [
  ["America/Los_Angeles", "2027-03-09T06:30Z", "03", 8],
  ["Australia/Sydney", "2027-09-26T14:30Z", "09", 27],
]) {
  const after = (days) => new Date(Date.UTC(2027, Number(month) - 1, monday + days));
  const iso = (days) => after(days).toISOString().slice(0, 10);
  const written = (days) => after(days).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });

  test(`dates stay dates in ${timezoneId}, and today moves on`, async (t) => {
    const page = await openShop(t, joinery(), { timezoneId, time });
    const shows = (path, days) => says(field(page, path).locator(".written"), written(days));
    await shows("total.start", 0);
    await says(page.locator("[part=finish]"), written(10));
    const { text } = await download(page, "Schedule (CSV)");
    assert.ok(text.includes(`"Done",${iso(10)},${iso(10)},0,"days"`), text);
    assert.equal(await page.locator(".lane .bar.waiting").count(), 2, "a day off of the bench, and drying");

    await page.locator('.bars[aria-label="Spray"]').click();
    await control(page, "process.Spray.start").fill(iso(15));
    await stands(page, "process.Spray.start", "chosen");
    await control(page, "total.time").fill(iso(19));
    await stands(page, "total.time", "chosen");
    await control(page, "total.start").fill(iso(7));
    await shows("total.start", 7);
    await shows("process.Spray.start", 15);
    await control(page, "total.time").fill(iso(9));
    await button(page, "Cancel").click();
    await shows("total.time", 19);
    await button(page, "Undo").click();
    await shows("total.start", 0);
    await shows("total.time", 19);
    await button(page, "Redo").click();
    await shows("total.start", 7);
    await button(page, "Start over").click();
    await shows("total.start", 0);

    await control(page, "total.time").fill(iso(8));
    await stands(page, "total.time", "chosen");
    await page.clock.setFixedTime(Date.parse(time) + 7 * 86_400_000);
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await shows("total.start", 7);
    await says(page.locator(".notice"), `Deadline: ${written(8)}`);
  });
}
