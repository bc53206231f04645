/** The bodies, materials and units that the solver knows. src/scene/summary.rs lists them. */
import { catalogue as catalogueText } from "#bindings/page";

/**
 * @typedef {object} Body
 * @property {string} name
 * @property {{field: string, symbol: string}[]} sizes
 * @property {string[]} faces
 * @property {string[]} coordinates
 */

/** @typedef {{name: string, conductivity: number, density: number, specificHeat: number, temperature: number}} Material */

/** @type {{bodies: Body[], materials: Material[], lengths: string[], times: string[]} | undefined} */
let known;

/** @returns {NonNullable<typeof known>} */
export function catalogue() {
  known ??= JSON.parse(catalogueText());
  return /** @type {NonNullable<typeof known>} */ (known);
}

/** A name without the case, spaces and hyphens that the solver forgives. @param {unknown} name */
export function folded(name) {
  return String(name)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** A problem's body; a rod while it names none that is known. @param {{body?: unknown}} problem */
export function bodyOf({ body }) {
  const { bodies } = catalogue();
  return bodies.find(({ name }) => folded(name) === folded(body)) ?? bodies[0];
}
