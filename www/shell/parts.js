/** Loads what the first picture does not need. scripts/site.mjs builds these parts. */
import { element } from "./dom.js";
import { failure } from "./failure.js";

/** @type {Record<string, any>} */
const parts = Reflect.get(globalThis, "exactHeatParts");
// Parts have their own copies of this file, and no file should be loaded twice.
parts.loads ??= new Map();
/** @type {Map<string, Promise<any>>} */
const loads = parts.loads;

/**
 * Starts a load once, or again after it has failed.
 * @template T
 * @param {string} file
 * @param {(address: string) => Promise<T>} load
 * @returns {Promise<T>}
 */
function once(file, load) {
  const loading =
    loads.get(file) ??
    load(`${file}?${parts.index.version}`).catch((error) => {
      loads.delete(file);
      throw error;
    });
  loads.set(file, loading);
  return loading;
}

/** Adds a script or a style sheet, if the site has it. @param {string} file */
async function attach(file) {
  if (!parts.index.files.includes(file)) return;
  await once(file, (address) => {
    const node = file.endsWith(".css")
      ? element("link", { rel: "stylesheet", href: address })
      : element("script", { src: address });
    return new Promise((resolve, reject) => {
      node.onload = resolve;
      node.onerror = () => reject(failure("not-loaded", { file }));
      document.head.append(node);
    });
  });
}

/** Hands the page's WebAssembly to the parts. @param {object} bindings */
export function lendBindings(bindings) {
  parts.bindings = bindings;
}

/**
 * A part's exports or data; `undefined` if the site has no such part.
 * @param {string} name As `panels/lesson` or `locales/ja/page`.
 */
export async function loadPart(name) {
  await Promise.all([attach(`parts/${name}.js`), attach(`parts/${name}.css`)]);
  return parts[name];
}

/**
 * @param {string} file
 * @param {string} address
 */
async function wasmBytes(file, address) {
  const response = await fetch(address).catch(() => undefined);
  if (response?.ok) return response.arrayBuffer();
  // A sandboxed frame or a page opened from a disk may not fetch, but may load a script.
  return Uint8Array.from(atob(await loadPart(file)), (letter) => letter.charCodeAt(0));
}

/** @param {string} file */
export function loadWasm(file) {
  return once(file, async (address) => WebAssembly.compile(await wasmBytes(file, address)));
}
