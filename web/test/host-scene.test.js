// The 3D view. WebGL runs in software here, so these tests share few pages and keep them small.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { validateBytes } from "gltf-validator";
import { gltfOf } from "../scene/gltf.js";
import { ready, request } from "./harness.js";
import { documentedPolicy, element, openShop, tower, until } from "./host.js";
import { says, shed } from "./views.js";
import { countWebGL } from "./webgl.js";

async function openTower(t, options) {
  const shop = await openShop(t, {
    body: `${element(`panels="picture options" steps="false"`)}${"<p>More of the shop</p>".repeat(60)}`,
    cdn: { files: { "/bench.json": JSON.stringify(tower) } },
    prepare: (page) => page.addInitScript(countWebGL),
    ...{ policy: documentedPolicy, webgl: true, reducedMotion: "reduce", viewport: { width: 520, height: 1000 } },
    ...options,
  });
  await ready(shop.page);
  return shop;
}

const flatPicture = (page) => page.locator("#canvas svg.picture");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const counts = (page) => page.evaluate(() => webgl);
const frames = (page, count = 3) =>
  page.evaluate(async (left) => {
    while (left-- > 0) await new Promise(requestAnimationFrame);
  }, count);

/** Where each dimension's figure stands, which tells where the camera is. */
async function figures(page) {
  await frames(page);
  const place = (all) => Object.fromEntries(all.map((each) => [each.textContent, Math.round(each.getAttribute("x"))]));
  return page.locator(".dimensions text").evaluateAll(place);
}

async function measures(page, ...lengths) {
  const wanted = String(lengths.map((length) => `${length}\u00a0cm`));
  await until(async () => String(Object.keys(await figures(page))) === wanted, wanted);
}

test("the 3D view", async (t) => {
  const { page, cdn } = await openTower(t, { hasTouch: true });
  const canvas = page.getByRole("application", { name: "3D view of Tower" });
  await canvas.waitFor();
  const box = await canvas.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];

  await t.test("comes last, under the documented policy, in place of the flat picture", async () => {
    assert.match(cdn.requests.at(-1), /prodproc\.3d\./);
    assert.equal(await flatPicture(page).isVisible(), false);
    assert.deepEqual(page.problems, []);
  });

  await t.test("opens and measures the part that is clicked, from the front, the side and above", async () => {
    await press(page, "Plan");
    await frames(page);
    await page.mouse.click(x, y + 10);
    await page.locator(`.selected[data-owner="story[2]"]`).waitFor({ state: "attached" });
    await measures(page, 400, 300);
    await press(page, "Side");
    await measures(page, 300, 250);
    await press(page, "Front");
    await measures(page, 400, 250);
  });

  await t.test("keeps the camera when the product changes", async () => {
    await request(page, { op: "choose", path: "Width", value: 500 });
    await measures(page, 500, 250);
  });

  await t.test("turns, zooms and pans by mouse and keys, and finds the way back", async () => {
    await press(page, "Back to the first view");
    const home = await figures(page);
    const drag = async (button) => {
      await page.mouse.move(x, y);
      await page.mouse.down({ button });
      await page.mouse.move(x + 40, y, { steps: 2 });
      await page.mouse.up({ button });
    };
    const wheel = () =>
      page.keyboard
        .down("Control")
        .then(() => page.mouse.wheel(0, -100))
        .then(() => page.keyboard.up("Control"));
    const keys = ["ArrowLeft", "Shift+ArrowLeft", "+"].map((key) => () => canvas.press(key));
    for (const move of [() => drag("left"), () => drag("right"), wheel, ...keys]) {
      await move();
      assert.notDeepEqual(await figures(page), home, String(move));
      await canvas.press("Home");
      assert.deepEqual(await figures(page), home);
    }
  });

  await t.test("leaves the wheel and an upward swipe to the page, and takes a sideways swipe and a pinch", async () => {
    const session = await page.context().newCDPSession(page);
    const swipe = async (...fingers) => {
      for (let step = 0; step <= 5; step++) {
        const touchPoints = fingers.map(([right, down], id) => ({ id, x: x + (step + 1) * right, y: y + step * down }));
        await session.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
      }
      await page.waitForTimeout(150); // A finger at rest flings nothing.
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    for (const gesture of [() => swipe([12, 0]), () => swipe([10, 0], [-10, 0])]) {
      const before = await figures(page);
      await gesture();
      assert.notDeepEqual(await figures(page), before);
    }
    await press(page, "Back to the first view");
    const home = await figures(page);
    for (const scroll of [() => page.mouse.move(x, y).then(() => page.mouse.wheel(0, 50)), () => swipe([0, -12])]) {
      await page.evaluate(() => scrollTo(0, 0));
      await scroll();
      await until(() => page.evaluate(() => scrollY > 0));
      assert.deepEqual(await figures(page), home);
    }
    await page.evaluate(() => scrollTo(0, 0));
  });

  await t.test("lifts off what is above the cut", async () => {
    await press(page, "Plan");
    await press(page, "Look inside");
    await page.getByRole("slider", { name: "Height of the cut" }).evaluate((slider) => {
      slider.value = 100;
      slider.dispatchEvent(new Event("input"));
    });
    await frames(page);
    await page.mouse.click(x, y + 10);
    await page.locator(`.selected[data-owner="story[1]"]`).waitFor({ state: "attached" });
    await press(page, "Look inside");
  });

  await t.test("draws nothing at rest, and frees what it no longer shows", async () => {
    const settled = () =>
      page
        .waitForTimeout(200)
        .then(() => frames(page))
        .then(() => counts(page));
    await page.evaluate(() => scrollTo(0, 0));
    const before = await settled();
    assert.deepEqual(await settled(), before);
    for (const value of [300, 600, 400]) await request(page, { op: "choose", path: "Width", value }).then(settled);
    const after = await counts(page);
    assert.ok(after.frames > before.frames);
    assert.equal(after.objects, before.objects);
  });

  await t.test("fills the screen", async () => {
    await press(page, "Full screen");
    await until(async () => (await canvas.boundingBox()).height > 900);
    await press(page, "Full screen");
    await until(async () => (await canvas.boundingBox()).height === box.height);
  });

  await t.test("gives valid glTF in metres, with named parts", async () => {
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download the 3D model (glTF)")]);
    const { nodes, accessors, meshes } = await validated(readFileSync(await file.path()));
    const top = nodes.find(({ name }) => name === "Story 2");
    const { min, max } = accessors[meshes[nodes[top.children[0]].mesh].primitives[0].attributes.POSITION];
    assert.deepEqual(
      [...min, ...max].map((metres) => Math.round(100 * metres) + 0),
      [0, 250, -300, 400, 500, 0],
    );
    assert.equal(file.suggestedFilename(), "tower.glb");
  });

  await t.test("gives way to the flat picture after a lost context, and comes back", async () => {
    const context = await canvas.evaluateHandle((each) => each.getContext("webgl2").getExtension("WEBGL_lose_context"));
    await context.evaluate((each) => each.loseContext());
    await flatPicture(page).waitFor();
    await context.evaluate((each) => each.restoreContext());
    await canvas.waitFor();
    assert.deepEqual(page.problems, []);
  });

  await t.test("is a flat picture on paper, and with the attribute flat", async () => {
    await page.emulateMedia({ media: "print" });
    assert.equal(await canvas.isVisible(), false);
    await until(async () => {
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      return page.locator(".paper svg.picture").isVisible();
    });
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    await page.emulateMedia({ media: "screen" });
    await page.locator("[model]").evaluate((each) => each.setAttribute("flat", ""));
    await flatPicture(page).waitFor();
    assert.equal(await page.locator("canvas").count(), 0);
  });
});

/** Runs in a page before its scripts. What is drawn can then be read, and `tick` runs the last interval by hand. */
function exposePlayback() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, preserveDrawingBuffer: true });
  };
  self.setInterval = (callback) => {
    self.tick = callback;
    return 1;
  };
}

/** In the page: how many pixels the product covers. Shadows and the lines of what is yet to come are translucent. */
function opaquePixels(canvas) {
  const gl = canvas.getContext("webgl2");
  const bytes = new Uint8Array(4 * canvas.width * canvas.height);
  gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return bytes.filter((byte, i) => i % 4 === 3 && byte === 255).length;
}

test("the time cursor plays the product going up, with the date and that day's work", async (t) => {
  const { page } = await openTower(t, {
    body: element(`panels="picture"`),
    cdn: { files: { "/bench.json": JSON.stringify(shed()) } },
    prepare: (each) => each.addInitScript(exposePlayback),
    viewport: { width: 400, height: 400 },
  });
  const canvas = page.getByRole("application");
  const covered = () => canvas.evaluate(opaquePixels);
  const finished = await covered();
  await press(page, "Watch it being built");
  await until(async () => (await covered()) < finished / 10);
  let before = await covered();
  for (const [seconds, date, work] of [
    [0, "1 Mar 2021", "Frame · Order"],
    [2, "4 Mar 2021", "Frame"],
    [3, "9 Mar 2021", "Frame"],
    [3, "12 Mar 2021", "Roof"],
  ]) {
    for (let second = 0; second < seconds; second++) await page.evaluate(() => tick());
    await says(page.locator(".when"), new RegExp(`^${date.replaceAll(" ", "\\s")}$`));
    assert.equal(await page.locator(".doing").textContent(), work);
    if (seconds > 0) await until(async () => (await covered()) > before, `the shed to grow by ${date}`);
    before = await covered();
  }
  await page.evaluate(() => tick());
  await says(page.locator(".when"), "Finished");
  await until(async () => (await covered()) === finished);
  assert.deepEqual([await page.locator(".doing").count(), page.problems], [0, []]);
});

test("without WebGL the flat picture stays, and the 3D view is not fetched", async (t) => {
  const { page, cdn } = await openTower(t, { webgl: false });
  await request(page, { op: "choose", path: "Width", value: 500 });
  await frames(page);
  await flatPicture(page).waitFor();
  assert.deepEqual([cdn.requests.filter((path) => path.includes(".3d.")), page.problems], [[], []]);
});

async function validated(bytes) {
  const { issues } = await validateBytes(new Uint8Array(bytes));
  assert.deepEqual(
    issues.messages.filter(({ severity }) => severity < 2),
    [],
  );
  return JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)));
}

test("every form is valid glTF, mirrored, flat or of no size too", async (t) => {
  // The exporter reads its result through this, which Node lacks.
  globalThis.FileReader = class {
    async readAsArrayBuffer(blob) {
      this.result = await blob.arrayBuffer();
      this.onloadend();
    }
  };
  t.after(() => delete globalThis.FileReader);
  const forms = ["box", "gable", "wedge", "panel", "ball", "cylinder", "wheel", "rod"];
  const sizes = [
    [3, 2, 1],
    [-3, 2, -1],
    [0, 2, 1],
    [3, 0, 1],
    [3, 2, 0],
    [0, 0, 1],
    [0, 0, 0],
  ];
  const variants = [
    { thickness: 0.2, spokes: 5 },
    { color: "#11223344", arc: [20, 160], thickness: 9 },
    { material: "glass" },
  ];
  const shapes = forms.flatMap((form) =>
    sizes.flatMap((size) =>
      [0, 1, 2].flatMap((axis) =>
        variants.map((variant) => ({
          form,
          size,
          axis,
          at: [1, 2, 3],
          color: "#808080",
          part: form,
          label: form,
          ...variant,
        })),
      ),
    ),
  );
  const { nodes } = await validated(Buffer.from(await (await gltfOf({ title: "Forms", shapes })).arrayBuffer()));
  assert.deepEqual(
    nodes.filter(({ children }) => children).map(({ name }) => name),
    forms,
  );
});
