// Builds the JavaScript module: dist/exact-heat.js, its WebAssembly and its type declarations.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const ENTRY = "www/api/exact-heat.js";
const WASM = "target/bindings/library_bg.wasm";

function writeDeclarations() {
  // The lint step checks the types; here they are only written out.
  const tsc = [
    "node_modules/typescript/bin/tsc",
    "--project",
    "scripts/tsconfig.declarations.json",
  ];
  execFileSync(process.execPath, tsc, { stdio: ["ignore", process.stderr, process.stderr] });
  writeFileSync("dist/exact-heat.d.ts", 'export * from "./types/exact-heat.js";\n');
}

/** Does nothing after `./build.sh dev page` alone, which leaves no library module to wrap. */
export async function buildLibrary() {
  if (!existsSync(ENTRY) || !existsSync(WASM)) return;
  copyFileSync(WASM, "dist/exact-heat.wasm");
  // Not minified: it is small, and its users read it in their debuggers.
  await build({
    entryPoints: [ENTRY],
    outfile: "dist/exact-heat.js",
    bundle: true,
    format: "esm",
    target: "es2022",
    charset: "utf8",
    external: ["node:*"],
  });
  writeDeclarations();
}
