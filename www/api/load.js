// Loads the WebAssembly module, once.
import instantiate, { initSync } from "#bindings/library";

/** @type {Promise<void> | undefined} */
let loading;
let isLoaded = false;

/** @param {Parameters<typeof init>[0]} source */
async function load(source = new URL("./exact-heat.wasm", import.meta.url)) {
  if (!(source instanceof URL && source.protocol === "file:")) {
    await instantiate({ module_or_path: source });
    return;
  }
  // Node's `fetch` reads no file, and merely naming `Response` makes it compile an HTTP parser.
  // The name is computed, so that bundlers for browsers leave it alone.
  const name = ["node", "fs/promises"].join(":");
  const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  initSync({ module: await WebAssembly.compile(await readFile(source)) });
}

/**
 * Loads the solver. Call it, and wait, before anything else; calling it again does nothing.
 * @param {string | URL | Response | BufferSource | WebAssembly.Module} [source] The file
 *   `exact-heat.wasm`, if it does not lie beside this module.
 * @returns {Promise<void>}
 */
export function init(source) {
  loading ??= load(source).then(
    () => {
      isLoaded = true;
    },
    (error) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

/** Throws unless {@link init} has finished. */
export function ready() {
  if (!isLoaded) throw new Error("Exact Heat is not loaded yet: call `await init()` first");
}
