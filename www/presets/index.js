/** The presets. Those of more.json, and their words in presets.json of each language, load when wanted. */
import { loadPart, partIfLoaded } from "../shell/parts.js";
import first from "./presets.json";

/** @typedef {Record<string, import("../panels/panel.js").Problem>} Presets */

/** @returns {Presets} Those that are here so far. */
export function knownPresets() {
  return { ...first, ...partIfLoaded("presets") };
}

/** @returns {Promise<Presets>} */
export function allPresets() {
  return loadPart("presets").then(knownPresets);
}

/**
 * Loads the preset that a fragment names, if it is not here. Gives the failure, if that fails.
 * @param {string} fragment
 * @returns {Promise<unknown> | undefined}
 */
export function loadPresetOf(fragment) {
  const name = fragment.match(/[#&]preset=([^&]+)/)?.[1];
  if (!name || name in knownPresets()) return undefined;
  return allPresets().then(
    () => undefined,
    (failure) => failure,
  );
}
