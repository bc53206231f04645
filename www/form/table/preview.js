/** A log as it was read: a small curve, and its extent in words. */
import { element, svg } from "../../shell/dom.js";
import { format } from "../../shell/numbers.js";

/** The curve's grid. */
const [WIDTH, HEIGHT] = [1000, 100];

/**
 * @param {import("../../shell/messages.js").Messages} messages
 * @param {import("../../shell/words.js").Words} words
 * @param {number[][]} points In the order of time.
 */
export function preview({ translate }, words, points) {
  if (points.length === 0) return [];
  const [start, end] = [points[0][0], points[points.length - 1][0]];
  const values = points.map(([, value]) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const places = points.map(([time, value]) => [
    (WIDTH * (time - start)) / (end - start || 1),
    (HEIGHT * (most - value)) / (most - least || 1),
  ]);
  const curve = svg(
    "svg",
    { viewBox: `0 -4 ${WIDTH} ${HEIGHT + 8}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svg("polyline", {
      points: places.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" "),
    }),
  );
  const summary = translate("log.summary", {
    count: points.length,
    start: format(start),
    end: words.amount("t", end, 6),
    least: format(least),
    most: format(most),
  });
  return [curve, element("p", {}, summary)];
}
