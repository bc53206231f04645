/** Pieces of the sketches' paths. */

/**
 * On a grid 300 wide: the filled shape, thin lines and symbols, and for each axis the outline and
 * the label's place of its two faces. A body that takes layers can outline one between two shares.
 * @typedef {object} Drawing
 * @property {string} shape
 * @property {string} lines
 * @property {[string, number, number][]} symbols
 * @property {[string, number, number][][]} faces
 * @property {(from: number, to: number) => [string, number, number]} [band] With the place and room for its number.
 */

/** @type {(x: number, y: number, across: number, down?: number) => string} */
export const ellipse = (x, y, across, down = across) =>
  `M${x - across} ${y}a${across} ${down} 0 1 0 ${2 * across} 0a${across} ${down} 0 1 0 ${-2 * across} 0`;

/**
 * A step of a path, torn where the body goes on for ever.
 * @param {number} across
 * @param {number} down
 * @param {boolean} isTorn
 */
export function step(across, down, isTorn) {
  if (!isTorn) return `l${across} ${down}`;
  const length = Math.hypot(across, down);
  const teeth = Math.max(1, Math.round(length / 14));
  const [x, y] = [across / teeth / 2, down / teeth / 2];
  const [dx, dy] = [(-5 * down) / length, (5 * across) / length];
  return `l${x + dx} ${y + dy} ${x - dx} ${y - dy}`.repeat(teeth);
}

/** What stands at an axis's two ends. @param {import("./body.js").Axis} axis */
export function endNames({ isOpen, isFromZero, symbol = "" }) {
  return [isOpen[0] ? "−∞" : isFromZero ? "0" : "a", isOpen[1] ? "∞" : isFromZero ? symbol : "b"];
}
