// Starts the system's Firefox or WebKit. Each gives the same few commands, with real pointer and key events.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";
import { findProgram } from "../chromium.js";
import { until } from "../host.js";

/** Playwright drives only its own build of Firefox. */
export async function startFirefox(t) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram(["firefox-esr", "firefox"]),
    extraPrefsFirefox: { "network.dns.disabled": true }, // It makes no request of its own.
    defaultViewport: { width: 1280, height: 900 },
    timeout: 120_000,
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  return {
    visit: (address) => page.goto(address),
    evaluate: (script, argument) => page.evaluate(script, argument),
    click: (x, y) => page.mouse.click(x, y),
    async enter(text) {
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    },
    screenshot: () => page.screenshot(),
  };
}

/** WebKitGTK speaks WebDriver, and needs a display. */
export async function startWebKit(t) {
  const display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"]);
  const [number] = await once(display.stdout, "data");
  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${String(number).trim()}` };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  let session = "";
  const call = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  t.after(async () => {
    await call("DELETE", "").catch(() => {});
    driver.kill();
    display.kill();
  });
  await until(() => call("GET", "/status").catch(() => false), "WebKitWebDriver");
  session = `/session/${(await call("POST", "/session", { capabilities: {} })).sessionId}`;
  await call("POST", "/timeouts", { script: 120_000 });
  await call("POST", "/window/rect", { width: 1280, height: 1000 });
  const act = (type, actions) => call("POST", "/actions", { actions: [{ id: type, type, actions }] });
  const enterKey = "\ue007";
  return {
    visit: (url) => call("POST", "/url", { url }),
    evaluate: (script, argument) =>
      call("POST", "/execute/sync", { script: `return (${script})(arguments[0])`, args: [argument ?? null] }),
    click: (x, y) =>
      act("pointer", [
        { type: "pointerMove", x, y },
        ...["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 })),
      ]),
    enter: (text) =>
      act(
        "key",
        [...text, enterKey].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
      ),
    screenshot: async () => Buffer.from(await call("GET", "/screenshot"), "base64"),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
