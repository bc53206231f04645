// Loads the WebAssembly module, once.
import instantiate from "#bindings/library";

/** @type {Promise<void> | undefined} */
let loading;
let isLoaded = false;

/** The module's own file. Node's `fetch` cannot read one from disk. */
async function ownFile() {
  const url = new URL("./exact-heat.wasm", import.meta.url);
  if (url.protocol !== "file:") return url;
  // Asked for by a computed name, so that bundlers for browsers leave it alone.
  const name = ["node", "fs/promises"].join(":");
  const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  return readFile(url);
}

/**
 * Loads the solver. Call it, and wait, before anything else; calling it again does nothing.
 * @param {string | URL | Response | BufferSource | WebAssembly.Module} [source] The file
 *   `exact-heat.wasm`, if it does not lie beside this module.
 * @returns {Promise<void>}
 */
export function init(source) {
  loading ??= (async () => {
    await instantiate({ module_or_path: source ?? (await ownFile()) });
    isLoaded = true;
  })().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** Throws unless {@link init} has finished. */
export function ready() {
  if (!isLoaded) throw new Error("Exact Heat is not loaded yet: call `await init()` first");
}
