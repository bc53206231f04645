// The tarball from `npm pack`, installed in a user's project.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { serve } from "../../bin/server.mjs";
import { chromiumOptions } from "../../scripts/browsers.mjs";
import { assertRod, CHECKOUT, ENVIRONMENT, project, run } from "./support.mjs";

const app = project("app");
const tool = (name) => join(CHECKOUT, "node_modules/.bin", name);
const tarball = run(CHECKOUT, ["npm", "pack", "--pack-destination", app]).trim().split("\n").at(-1);
run(app, ["npm", "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`]);

/** The text of an element, once it has one, in Chromium. */
async function textAt(address, selector) {
  const browser = await chromium.launch(chromiumOptions);
  try {
    const page = await browser.newPage();
    await page.goto(address);
    return await page.locator(selector, { hasText: /\S/ }).textContent({ timeout: 120_000 });
  } finally {
    await browser.close();
  }
}

test("it solves a rod in Node", () => {
  assertRod(run(app, ["node", "rod.js"]));
});

test("its declarations pass strict tsc, as Node and as a bundler resolve them", () => {
  for (const module of ["nodenext", "preserve"]) {
    const flags = ["--strict", "--noEmit", "--target", "es2022", "--module", module];
    run(app, [tool("tsc"), ...flags, "main.ts"]);
  }
});

test("Vite bundles it with no configuration, and the bundle solves a rod", async (t) => {
  run(app, [tool("vite"), "build"]);
  const site = await serve({ root: join(app, "dist") });
  t.after(site.close);
  assertRod(await textAt(site.url, "output"));
});

test("`npx exact-heat` serves the page with nothing but Node on the path", async (t) => {
  const bin = join(app, "only-node");
  mkdirSync(bin);
  for (const name of ["node", "npx", "sh"]) {
    symlinkSync(realpathSync(run(app, ["sh", "-c", `command -v ${name}`]).trim()), join(bin, name));
  }
  const server = spawn("npx", ["--offline", "exact-heat", "--port", "0"], {
    cwd: app,
    env: { ...ENVIRONMENT, PATH: bin },
    stdio: ["ignore", "pipe", "inherit"],
    // In a group of its own, so that the server ends with npx.
    detached: true,
  });
  t.after(() => server.exitCode === null && process.kill(-server.pid));
  const [line] = await Promise.race([
    once(createInterface(server.stdout), "line"),
    once(server, "exit"),
  ]);
  assert.match(String(line), /http:\/\/127\.0\.0\.1:\d+\/$/);

  const view = { time: 0.1, probe: { x: 0.5 } };
  const rod = { body: "rod", length: 1, diffusivity: 1, initial: "sin(pi x)", view };
  const address = `${line.split(" ").at(-1)}#problem=${encodeURIComponent(JSON.stringify(rod))}`;
  // The page prints eight digits.
  assertRod(await textAt(address, 'output[name="value"]'), 1e-8);
});

test("it carries the notices of the code compiled into it", () => {
  const notices = readFileSync(join(app, "node_modules/exact-heat/dist/LICENSES.txt"), "utf8");
  for (const owner of ["Rust Project", "\nplotters ", "\nlibm ", "\ncolorous ", "Apache License"]) {
    assert.ok(notices.includes(owner), owner);
  }
});
