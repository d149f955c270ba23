import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, createServer } from "vite";
import { documentWith, newPage, ready, repository, run, scratch, serve } from "./harness.js";
import { bench, instances, tower } from "./host.js";

const quietly = ["--prefer-offline", "--no-audit", "--no-fund"];

/** A repository of the working tree as it stands, with nothing built or installed. */
function freshRepository(t) {
  const folder = scratch(t);
  const names = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const name of names.filter((each) => each && existsSync(join(repository, each)))) {
    cpSync(join(repository, name), join(folder, name));
  }
  const git = (...words) =>
    run("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...words], { cwd: folder });
  git("init");
  git("add", "--all");
  git("commit", "--no-gpg-sign", "--no-verify", "--message", "The working tree");
  return folder;
}

/** A shop that has installed the package, with one page by script tag and one for a bundler. */
function shopWith(t, dependency) {
  const folder = scratch(t);
  const element = `<prodproc-configurator model="/bench.json"></prodproc-configurator>`;
  mkdirSync(join(folder, "public"));
  for (const [name, content] of Object.entries({
    "package.json": `{"name": "shop", "private": true, "type": "module"}`,
    "public/bench.json": JSON.stringify(bench),
    "bench.json": JSON.stringify(bench),
    "tag.html": documentWith(element, `<script src="node_modules/prodproc/dist/prodproc.js" defer></script>`),
    "index.html": documentWith(element, `<script type="module" src="/main.ts"></script>`),
    "main.ts": `import "prodproc";
      import type { Reply } from "prodproc";
      const element = document.querySelector("prodproc-configurator");
      element?.addEventListener("prodproc-change", ({ detail }) => console.log(detail.finish + 1));
      export const reply: Promise<Reply> | undefined = element?.request({ op: "state" });
      // @ts-expect-error There is no such operation.
      export const wrong = () => element?.request({ op: "dance" });`,
    "server.ts": `import { verifyOrder } from "prodproc";
      export const amount = verifyOrder("{}", "{}").then((verdict) => verdict.ok && verdict.order.amount);`,
    "react.tsx": `import "prodproc";
      export const good = <prodproc-configurator model="/bench.json" className="wide" choices={{ Length: { min: 150 } }}
        share idle={90} ref={(element) => void element?.ready} onprodproc-change={({ detail }) => detail.order?.amount} />;
      // @ts-expect-error There is no such theme.
      export const bad = <prodproc-configurator theme="sepia" />;`,
  })) {
    writeFileSync(join(folder, name), content);
  }
  run("npm", ["install", ...quietly, dependency], { cwd: folder });
  return folder;
}

async function expectBench(t, address, options) {
  const page = await newPage(t, options);
  await page.goto(address);
  await ready(page);
  assert.equal((await instances(page))[0]["total.price"], 240);
  return page;
}

test("installing", async (t) => {
  const source = freshRepository(t);

  await t.test("npm install works from a git URL", async (t) => {
    const root = shopWith(t, `git+${pathToFileURL(source)}`);
    await expectBench(t, `${(await serve(t, { root })).origin}/tag.html`);
  });

  await t.test("npm pack gives a package for a script tag, Vite, TypeScript and a server's import", async (t) => {
    symlinkSync(join(repository, "node_modules"), join(source, "node_modules"));
    run("npm", ["pack"], { cwd: source });
    const root = shopWith(
      t,
      join(
        source,
        readdirSync(source).find((name) => name.endsWith(".tgz")),
      ),
    );
    assert.deepEqual(
      readdirSync(join(root, "node_modules")).filter((name) => name[0] !== "."),
      ["prodproc"],
    );
    await expectBench(t, `${(await serve(t, { root })).origin}/tag.html`);

    await build({ root, logLevel: "error" });
    const bundled = await expectBench(t, (await serve(t, { root: join(root, "dist") })).origin, { webgl: true });
    await bundled.locator("[model]").evaluate((each, model) => void Object.assign(each, { lang: "fr", model }), tower);
    await bundled.getByRole("application", { name: "Vue 3D de Tower" }).waitFor();
    const development = await createServer({ root, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
    t.after(() => development.close());
    await expectBench(t, (await development.listen()).resolvedUrls.local[0]);

    const strictly = ["--noEmit", "--strict", "--module", "preserve", "--target", "es2022", "--jsx", "react-jsx"];
    const check = (...files) => run(join(repository, "node_modules/.bin/tsc"), [...strictly, ...files], { cwd: root });
    check("main.ts", "server.ts");
    mkdirSync(join(root, "node_modules/@types"));
    symlinkSync(join(repository, "node_modules/@types/react"), join(root, "node_modules/@types/react"));
    check("react.tsx");
    run("node", ["--input-type=module", "--eval", `import { verifyOrder } from "prodproc"`], { cwd: root });
  });

  await t.test("go install gives a command that works outside the checkout", (t) => {
    const folder = scratch(t);
    run("go", ["install", "./cmd/prodproc"], { env: { ...process.env, GOBIN: folder } });
    writeFileSync(join(folder, "bench.json"), JSON.stringify(bench));
    const solved = run(join(folder, "prodproc"), ["solve", "bench.json", "--set", "Length=200", "--json"], {
      cwd: folder,
    });
    assert.equal(JSON.parse(solved).instance["total.time"], 4);
  });
});
