/** The sketches of all bodies but the straight line. */
import { round } from "./round.js";
import { box, cylinder, plate } from "./solids.js";

/**
 * @param {import("../body.js").Axis[]} axes
 * @param {number} [bore] The hole's share of the radius, where layers are drawn to scale.
 */
export function draw(axes, bore) {
  const [first] = axes;
  if (first.geometry === "straight") return axes.length > 2 ? box(axes) : plate(axes);
  return axes.length > 2 ? cylinder(axes) : round(first, bore);
}
