// Assembles dist/ from www/ and the modules in target/bindings. `--dev` leaves the code readable.
import { copyFileSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { buildLibrary } from "./library.mjs";

const minify = !process.argv.includes("--dev");

/**
 * @param {string} from
 * @param {string} to
 */
function copyIfPresent(from, to) {
  if (existsSync(from)) copyFileSync(from, to);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

await buildLibrary();

copyIfPresent("target/bindings/page_bg.wasm", "dist/page.wasm");
copyIfPresent("index.html", "dist/index.html");
await build({
  entryPoints: ["www/main.js", "www/worker.js"].filter((path) => existsSync(path)),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  charset: "utf8",
  external: ["node:*"],
  minify,
});
