// What the tests of installing share: folders outside the checkout, and a user's environment.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const TARGET = resolve(CHECKOUT, process.env.CARGO_TARGET_DIR ?? "target");

/** Without what `npm test` or a git hook would pass down. */
export const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|GIT_|NODE_TEST)/.test(name)),
);

/** Runs a command and returns its output. A failure's message has all that it printed. */
export function run(cwd, [program, ...words], env = {}) {
  try {
    const options = { cwd, env: { ...ENVIRONMENT, ...env }, encoding: "utf8", stdio: "pipe" };
    return execFileSync(program, words, options);
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout ?? ""}`);
  }
}

/** A new folder outside the checkout, with a copy of the user's project in `app` or `program`. */
export function project(name) {
  const folder = mkdtempSync(join(tmpdir(), "exact heat "));
  after(() => rmSync(folder, { recursive: true, force: true }));
  cpSync(new URL(name, import.meta.url), folder, { recursive: true });
  return folder;
}

/**
 * The address of a repository that holds the checkout as it would be committed now. The same files
 * give the same commit, which cargo then need not compile again.
 */
export function repository() {
  const folder = join(TARGET, "install/repository");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const files = run(CHECKOUT, [
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ]);
  for (const file of files.split("\0").filter((file) => file && existsSync(join(CHECKOUT, file)))) {
    cpSync(join(CHECKOUT, file), join(folder, file));
  }
  const identity = { NAME: "test", EMAIL: "test@example.invalid", DATE: "2000-01-01T00:00:00Z" };
  const env = Object.entries(identity).flatMap(([key, value]) =>
    ["AUTHOR", "COMMITTER"].map((role) => [`GIT_${role}_${key}`, value]),
  );
  run(folder, ["git", "init", "--quiet"]);
  run(folder, ["git", "add", "--all"]);
  const commit = ["git", "commit", "--no-verify", "--no-gpg-sign", "--message", "Snapshot"];
  run(folder, commit, Object.fromEntries(env));
  return pathToFileURL(folder).href;
}

/** Each project solves the rod that starts as sin(πx), and prints u at x = 0.5 and t = 0.1. */
export function assertRod(printed, tolerance = 1e-10) {
  const exact = Math.exp(-0.1 * Math.PI ** 2);
  assert.ok(Math.abs(Number(printed) - exact) <= tolerance, `"${printed}", expected ${exact}`);
}
