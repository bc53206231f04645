/** Figures drawn once, away from the page: thumbnails and exports. */
import { Chart } from "#bindings/page";
import { element } from "../shell/dom.js";
import { pack } from "../shell/packing.js";

const [WIDTH, HEIGHT] = [960, 640];

/**
 * @template T
 * @param {object} figure
 * @param {(chart: Chart) => T} use
 */
export function withChart(figure, use) {
  const [chart, { json, numbers }] = [new Chart(), pack(figure)];
  try {
    chart.load(json, numbers);
    return use(chart);
  } finally {
    chart.free();
  }
}

/**
 * With its title and legend, on white, at twice the density of a screen.
 * @param {object} figure
 * @returns {Promise<Blob | null>}
 */
export function toPng(figure) {
  const canvas = element("canvas");
  withChart(figure, (chart) => chart.draw(canvas, WIDTH, HEIGHT, 2, false, true));
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** @param {object} figure */
export function toSvg(figure) {
  const text = withChart(figure, (chart) => chart.svg(WIDTH, HEIGHT));
  return new Blob([text], { type: "image/svg+xml" });
}
