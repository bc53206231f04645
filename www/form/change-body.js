/** Carries as much of a problem as makes sense over to another body. */
import { isObject } from "../shell/model.js";
import { rounded } from "../shell/numbers.js";
import { bodyOf } from "./catalogue.js";

/** @typedef {import("../shell/model.js").Problem} Problem */

const KEPT = [
  "version",
  "title",
  "units",
  "material",
  "diffusivity",
  "conductivity",
  "density",
  "specificHeat",
  "ageing",
  "tolerance",
];

/**
 * A profile that shows something, for when the old one has no meaning on the new body.
 * @type {Record<string, (size: number) => string | number>}
 */
const STARTERS = {
  rod: () => "400 x (L - x)/L^2",
  infinite: (size) => `if(|x| < ${size / 2}, 100, 0)`,
  "semi-infinite": () => 100,
  cylinder: () => "100 (1 - r^2/R^2) (1 + x/R) sin(pi z/H)",
  "long-cylinder": () => "100 (1 - r^2/R^2) (1 + x/R)",
  sphere: () => 100,
};

/**
 * @param {Problem} problem
 * @param {string} name
 * @param {number[]} shown The range of the first coordinate, which gives an unbounded body a size.
 * @returns {Problem}
 */
export function withBody(problem, name, [low, high]) {
  const [from, to] = [bodyOf(problem), bodyOf({ body: name })];
  const size = rounded(high - low, 2);
  /** @type {Problem} */
  const next = { body: name };
  for (const field of KEPT) if (field in problem) next[field] = problem[field];
  for (const { field } of to.sizes) {
    next[field] =
      problem[field] ??
      (field === "height" ? 2 * size : (problem.length ?? problem.radius ?? size));
  }
  for (const face of to.faces) {
    const old = problem[face] ?? problem[from.faces[0]];
    if (isObject(old)) next[face] = old;
  }

  const hasCoordinates = from.coordinates.every((name) => to.coordinates.includes(name));
  const lostSizes = from.sizes.filter(({ field }) => !(field in next));
  /** @param {unknown} value */
  const carries = (value) =>
    typeof value === "number" ||
    (value !== undefined &&
      hasCoordinates &&
      !lostSizes.some(({ symbol }) => String(value).includes(symbol)));
  // A level profile would stay level for ever on a body without faces.
  const isDull = to.faces.length === 0 && typeof problem.initial === "number";
  next.initial = carries(problem.initial) && !isDull ? problem.initial : STARTERS[name](size);
  for (const field of to.sizes.length > 0 ? ["source", "generation"] : []) {
    if (carries(problem[field])) next[field] = problem[field];
  }

  // Parameters go only if no formula is left that might use any of them.
  const parameters = isObject(problem.parameters) ? problem.parameters : {};
  const formulas = [
    next.initial,
    next.source,
    next.generation,
    next.diffusivity,
    ...to.sizes.map(({ field }) => next[field]),
    ...to.faces.flatMap((face) => Object.values({ ...next[face], type: "" })),
  ].join(" ");
  if (Object.keys(parameters).some((key) => formulas.includes(key))) next.parameters = parameters;
  if (problem.view?.subject) next.view = { subject: problem.view.subject };
  return next;
}
