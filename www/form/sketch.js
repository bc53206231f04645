/** A small drawing of the body, with each face in the colour of its type. */
import { svg } from "../shell/dom.js";
import { typeOf } from "./faces.js";

/**
 * On a grid of 300 by 104: the filled shape, thin lines, symbols, and each face's outline and label.
 * @typedef {object} Drawing
 * @property {string} shape
 * @property {string} lines
 * @property {[string, number, number][]} symbols
 * @property {Record<string, [string, number, number]>} faces
 */

/** @type {(x: number, y: number, across: number, down: number) => string} */
const ellipse = (x, y, across, down) =>
  `M${x - across} ${y}a${across} ${down} 0 1 0 ${2 * across} 0a${across} ${down} 0 1 0 ${-2 * across} 0`;

/**
 * An arrow from `start` at the height `y`, with ticks, and names by their places.
 * @type {(start: number, y: number, ticks: number[], names: Record<string, number>) => Pick<Drawing, "lines" | "symbols">}
 */
const xAxis = (start, y, ticks, names) => ({
  lines: `M${start} ${y}H284l-6-3m6 3l-6 3${ticks.map((x) => `M${x} ${y - 4}v8`).join("")}`,
  symbols: Object.entries({ ...names, x: 293 }).map(([name, x]) => [
    name,
    x,
    y + (name === "x" ? 4 : 18),
  ]),
});

/** @type {Record<string, Drawing>} */
const DRAWINGS = {
  rod: {
    shape: "M48 40H252V68H48z",
    ...xAxis(48, 80, [48, 252], { 0: 48, L: 252 }),
    faces: { left: ["M48 37V71", 48, 14], right: ["M252 37V71", 252, 14] },
  },
  infinite: {
    shape: "M22 30H278l-6 7 6 7-6 7 6 7H22l6-7-6-7 6-7z",
    ...xAxis(16, 74, [150], { "−∞": 26, 0: 150, "∞": 272 }),
    faces: {},
  },
  "semi-infinite": {
    shape: "M104 10H276l-7 10 7 10-7 10 7 10-7 10 7 10H104z",
    ...xAxis(104, 82, [104], { 0: 104, "∞": 270 }),
    faces: { surface: ["M104 8V72", 52, 36] },
  },
  cylinder: {
    shape: "M116 18a34 10 0 0 1 68 0V86a34 10 0 0 1-68 0z",
    lines: "M150 18H184M104 18V86M100 18h8M100 86h8",
    symbols: [
      ["R", 142, 23],
      ["H", 93, 74],
    ],
    faces: {
      side: ["M116 22V84M184 22V84", 44, 42],
      bottom: ["M116 86a34 10 0 0 0 68 0", 242, 82],
      top: [ellipse(150, 18, 34, 10), 242, 16],
    },
  },
  "long-cylinder": {
    shape: "M130 24H278l-7 12 7 12-7 12 7 12-7 12H130a18 30 0 0 1 0-60z",
    lines: `${ellipse(130, 54, 18, 30)}M130 54V24`,
    symbols: [["R", 122, 48]],
    faces: { side: ["M130 24H278M130 84H278", 54, 50] },
  },
  sphere: {
    shape: ellipse(176, 52, 44, 44),
    lines: "M132 52a44 13 0 0 0 88 0M176 52l31-31",
    symbols: [["R", 183, 33]],
    faces: { surface: [ellipse(176, 52, 44, 44), 70, 48] },
  },
};

/** @param {import("./form.js").Form} form */
export function sketch({ model, messages, words, body }) {
  const { shape, lines, symbols, faces } = DRAWINGS[body.name];
  const drawn = Object.entries(faces).map(([face, [d, x, y]]) => {
    const type = typeOf(model.problem[face]);
    const isKnown = messages.has(`type.${type}`);
    return svg(
      "g",
      { class: isKnown && `type-${type}` },
      svg("path", { class: "edge", d }),
      svg("text", { x, y }, words.say(`face.${face}`)),
      svg("text", { class: "kind", x, y: y + 14 }, isKnown && words.say(`type.${type}`)),
    );
  });
  return svg(
    "svg",
    { class: "sketch", viewBox: "0 0 300 104", "aria-hidden": "true" },
    svg("path", { class: "shape", d: shape }),
    svg("path", { class: "lines", d: lines }),
    ...symbols.map(([text, x, y]) => svg("text", { class: "symbol", x, y }, text)),
    ...drawn,
  );
}
