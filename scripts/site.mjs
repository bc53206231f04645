// Assembles dist/ from www/ and the modules in target/bindings. `--dev` leaves the code readable.
//
// The page is made of classic scripts, because a sandboxed frame cannot load a module, a worker or
// a .wasm file from a host that sends no CORS header. www/shell/parts.js loads what is built here.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";
import { buildLibrary } from "./library.mjs";

const minify = !process.argv.includes("--dev");

/** The lazily loaded files, by their paths below dist/. @type {Map<string, string | Buffer>} */
const lazyFiles = new Map();

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "iife",
    target: ["es2022", "chrome109", "firefox115", "safari16.4"],
    charset: "utf8",
    minify,
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * @param {string} name
 * @param {unknown} value
 */
function dataPart(name, value) {
  return `exactHeatParts[${JSON.stringify(name)}]=${JSON.stringify(value)};\n`;
}

/** @param {string} folder */
function namesIn(folder) {
  return readdirSync(folder).sort();
}

/** @type {import("esbuild").Plugin} */
const lentBindings = {
  name: "lent-bindings",
  setup: (build) =>
    build.onResolve({ filter: /^#bindings\/page$/ }, () => ({
      path: resolve("www/shell/lent-bindings.js"),
    })),
};

/**
 * @param {string} name
 * @param {string} script
 */
async function addScriptPart(name, script) {
  const globalName = `exactHeatParts[${JSON.stringify(name)}]`;
  lazyFiles.set(`parts/${name}.js`, await bundle(script, { globalName, plugins: [lentBindings] }));
}

/** Adds the dialogs and each folder of www/panels, with their style sheets. */
async function addFolders() {
  for (const name of ["dialogs", ...namesIn("www/panels").map((name) => `panels/${name}`)]) {
    const [script, style] = [`www/${name}/index.js`, `www/${name}/style.css`];
    if (!existsSync(script)) continue;
    await addScriptPart(name, script);
    if (existsSync(style)) lazyFiles.set(`parts/${name}.css`, await bundle(style));
  }
}

function addLocales() {
  for (const language of namesIn("www/locales")) {
    for (const file of namesIn(`www/locales/${language}`)) {
      const name = `locales/${language}/${file.replace(/\.json$/, "")}`;
      const messages = JSON.parse(readFileSync(`www/${name}.json`, "utf8"));
      if (name !== "locales/en/page") lazyFiles.set(`parts/${name}.js`, dataPart(name, messages));
    }
  }
}

/**
 * Adds a WebAssembly module, as a file and as a script.
 * @param {string} file
 * @param {Buffer} bytes
 */
function addWasm(file, bytes) {
  lazyFiles.set(file, bytes);
  lazyFiles.set(`parts/${file}.js`, dataPart(file, bytes.toString("base64")));
}

async function addPanelsWorker() {
  const wasm = "target/bindings/panels_bg.wasm";
  if (!existsSync(wasm)) return;
  const source = await bundle("www/workers/panels.js");
  lazyFiles.set("parts/workers/panels.js", dataPart("workers/panels", source));
  addWasm("panels.wasm", readFileSync(wasm));
}

/**
 * @param {string} path
 * @param {string | Buffer} content
 */
function write(path, content) {
  mkdirSync(dirname(`dist/${path}`), { recursive: true });
  writeFileSync(`dist/${path}`, content);
}

async function buildPage() {
  const wasm = "target/bindings/page_bg.wasm";
  if (!existsSync(wasm)) return;
  addWasm("page.wasm", readFileSync(wasm));
  addLocales();
  await addFolders();
  await addScriptPart("panel-context", "www/shell/panel-context.js");
  await addScriptPart("table", "www/figure/table-markup.js");
  await addPanelsWorker();
  const worker = dataPart("workers/page", await bundle("www/workers/page.js"));
  const script = worker + (await bundle("www/main.js"));
  const style = await bundle("www/styles/page.css");

  // Addresses carry the build's hash, so that a cache cannot mix the files of two builds.
  const hash = createHash("sha256");
  for (const content of [script, style, ...lazyFiles.values()]) hash.update(content);
  const version = hash.digest("hex").slice(0, 10);
  const index = dataPart("index", { version, files: [...lazyFiles.keys()] });
  const html = readFileSync("index.html", "utf8");

  for (const [path, content] of lazyFiles) write(path, content);
  write("page.js", `"use strict";var exactHeatParts={};\n${index}${script}`);
  write("page.css", style);
  write("index.html", html.replace(/"(page\.(?:js|css|wasm))"/g, `"$1?${version}"`));
  write("icon.svg", readFileSync("www/icon.svg"));
  write("exact-heat-element.js", await bundle("www/element.js"));
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await buildLibrary();
await buildPage();
