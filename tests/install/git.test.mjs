// `npm install <git URL>`, which runs build.sh in a temporary clone.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertRod, project, repository, run, TARGET } from "./support.mjs";

const app = project("app");

test("the repository installs with npm, and solves a rod in Node", () => {
  // The clone reuses the checkout's WebAssembly if its Rust sources are the same, byte for byte.
  // With COLD=1 it compiles everything itself, which takes minutes.
  const env = { CARGO_TARGET_DIR: process.env.COLD ? join(app, "target") : TARGET };
  const install = ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund"];
  run(app, [...install, `git+${repository()}`], env);
  assertRod(run(app, ["node", "rod.js"]));
  assert.ok(existsSync(join(app, "node_modules/exact-heat/dist/index.html")));
});
