/** A problem's body as far as its text tells, so that the form follows even while it is refused. */
import { catalogue, named } from "./catalogue.js";

/** @typedef {import("./catalogue.js").AxisRow} AxisRow */
/** @typedef {import("../shell/model.js").Problem} Problem */

/**
 * How far an axis runs: from 0 to an end, between two ends, from 0 or from a hole to infinity, or to
 * infinity both ways. A body may also go without an axis of its family.
 * @typedef {"finite" | "range" | "half" | "outside" | "endless" | "absent"} Extent
 */

/** @typedef {ReturnType<typeof axisOf>} Axis */
/** @typedef {ReturnType<typeof bodyOf>} Body */

/**
 * @param {AxisRow} row
 * @param {Problem} problem
 */
export function axisOf(row, problem = {}) {
  const given = row.range?.map((end) => end ?? "∞") ?? problem[row.field ?? ""];
  /** As typed. @type {unknown[]} */
  const ends = Array.isArray(given) && given.length === 2 ? given : [0, given];
  const isOpen = ends.map((end) => {
    const text = String(end).normalize("NFKC");
    const [, word] = text.match(/^[-−+$\\\s]*(∞|inf(ty|inity|inite)?)[$\s]*$/i) ?? [];
    return Boolean(word) && !Object.hasOwn(Object(problem.parameters), word);
  });
  const isRound = row.geometry === "radial" || row.geometry === "spherical";
  const isFromZero = /^\s*-?(0+\.?0*|\.0+)\s*\p{L}*\s*$/u.test(String(ends[0]));
  /** @type {Extent} */
  let extent = isOpen[1] ? "half" : "finite";
  if (isRound && !isFromZero) extent = isOpen[1] ? "outside" : "range";
  else if (isOpen[0] && isOpen[1]) extent = "endless";
  else if (!isRound && ends === given && !(isFromZero && isOpen[1])) extent = "range";
  const hasFace = [!isOpen[0] && !(isRound && isFromZero), !isOpen[1]];
  const faces = row.faces.map((name, side) => (hasFace[side] ? name : ""));
  return { ...row, ends, isOpen, isRound, isFromZero, extent, faces, possibleFaces: row.faces };
}

/** The first of the catalogue, while the problem names none that is known. @param {Problem} problem */
export function bodyOf(problem) {
  const { bodies, mostLayers } = catalogue();
  const row = named(bodies, problem.body) ?? bodies[0];
  const axes = row.axes.map((axis) => axisOf(axis, problem));
  const [{ isRound, geometry }, ...others] = axes;
  const takesLayers = geometry !== "periodic" && others.every((axis) => axis.geometry === "angle");
  const count = takesLayers && Array.isArray(problem.layers) ? problem.layers.length : 0;
  return {
    name: row.name,
    family: row.family,
    axes,
    faces: axes.flatMap((axis) => axis.faces).filter(Boolean),
    takesLayers,
    takesVelocity: !isRound,
    /** How many entries a property may have. */
    directions: isRound ? 1 : axes.length,
    layerCount: count > mostLayers ? 0 : count,
  };
}

/**
 * The extents on offer for an axis of a family's first body.
 * @param {string} family
 * @param {AxisRow} row
 * @returns {Extent[]}
 */
export function extentsOf(family, row) {
  if (axisOf(row).isRound) return ["finite", "range", "outside", "half"];
  if (row.geometry === "periodic") return ["finite"];
  const mayBeAbsent = catalogue().bodies.some(
    (body) => body.family === family && !named(body.axes, row.name),
  );
  return ["finite", "range", "half", "endless", ...(mayBeAbsent ? ABSENT : [])];
}

/** @type {Extent[]} */
const ABSENT = ["absent"];

/**
 * A face's name in words, which may be the family's own.
 * @param {import("./form.js").Form} form
 * @param {string} face
 */
export function faceName({ messages, words, body }, face) {
  const own = `face.${face}.${body.family}`;
  return words.say(messages.has(own) ? own : `face.${face}`);
}
