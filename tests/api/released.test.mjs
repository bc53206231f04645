// The JavaScript module keeps what version 0.1.0 promised. See tests/released/README.md.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { init, solve } from "../../dist/exact-heat.js";

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const released = (name) => readFileSync(inCheckout(`tests/released/${name}`), "utf8");

function assertNodeSucceeds(words, input) {
  const options = { cwd: inCheckout(""), encoding: "utf8", input };
  const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
  assert.equal(status, 0, stdout + stderr);
}

test("the released program passes strict tsc", () => {
  const flags = "--ignoreConfig --strict --noEmit --target es2022 --module nodenext".split(" ");
  assertNodeSucceeds(["node_modules/typescript/bin/tsc", ...flags, "tests/released/client.ts"]);
});

test("the released program runs", async () => {
  const { code } = await transform(released("client.ts"), { loader: "ts" });
  assertNodeSucceeds(["--input-type=module"], code);
});

test("released files keep their values", async () => {
  await init();
  for (const { file, at, values, error } of JSON.parse(released("files.json"))) {
    const now = solve(released(`files/${file}`)).sample(at);
    assert.ok(now.converged && now.values.length === values.length, file);
    for (const [i, value] of values.entries()) {
      assert.ok(Math.abs(now.values[i] - value) <= now.error + error, file);
    }
  }
});
