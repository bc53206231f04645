// The crate as a dependency of a user's native program.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertRod, CHECKOUT, project, repository, run, TARGET } from "./support.mjs";

const env = { CARGO_TARGET_DIR: join(TARGET, "install/cargo"), CARGO_PROFILE_DEV_DEBUG: "false" };
const [fromGit, fromPackage] = [project("program"), project("program")];

function assertRuns(program, source) {
  const manifest = ["[package]", 'name = "program"', 'edition = "2024"', "[dependencies]"];
  writeFileSync(
    join(program, "Cargo.toml"),
    [...manifest, `exact-heat = { ${source} }`].join("\n"),
  );
  // So that a new release of some other crate cannot change what is tested.
  copyFileSync(join(CHECKOUT, "Cargo.lock"), join(program, "Cargo.lock"));
  assertRod(run(program, ["cargo", "run", "--quiet"], env));
  const compiled = run(program, ["cargo", "tree", "--prefix", "none"], env);
  assert.match(compiled, /^libm /m);
  assert.doesNotMatch(compiled, /^(wasm-bindgen|js-sys|web-sys|plotters)/m);
}

test("as a git dependency it solves a rod, with no browser crate", () => {
  assertRuns(fromGit, `git = "${repository()}"`);
});

test("so does the archive from `cargo package`", () => {
  run(CHECKOUT, ["cargo", "package", "--locked", "--allow-dirty", "--no-verify"], env);
  const [, version] = readFileSync(join(CHECKOUT, "Cargo.toml"), "utf8").match(
    /^version = "(.*)"/m,
  );
  const name = `exact-heat-${version}`;
  run(fromPackage, ["tar", "-xzf", join(env.CARGO_TARGET_DIR, "package", `${name}.crate`)]);
  assertRuns(fromPackage, `path = "${name}"`);
});
