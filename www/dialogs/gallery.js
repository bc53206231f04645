/** The presets, each with a thumbnail that is solved and drawn here. */
import { withChart } from "../figure/picture.js";
import { DARK } from "../figure/view.js";
import { element } from "../shell/dom.js";
import { PRESETS } from "../shell/model.js";
import { pageRunner, solve } from "../shell/solving.js";

const [WIDTH, HEIGHT] = [240, 132];

/** The thumbnails' figures, kept for the next opening. @type {Map<string, object>} */
const figures = new Map();

/**
 * Draws in turn, in a worker of its own so that the page's solution is kept.
 * @param {Map<string, HTMLCanvasElement>} canvases
 * @param {AbortSignal} signal
 */
async function drawThumbnails(canvases, signal) {
  const runner = pageRunner();
  signal.addEventListener("abort", () => runner.stop());
  for (const [name, canvas] of canvases) {
    if (signal.aborted) return;
    const figure =
      figures.get(name) ??
      (await solve(runner, PRESETS[name]).then(
        ({ frame }) => frame.figure,
        () => undefined,
      ));
    if (!figure) continue;
    figures.set(name, figure);
    withChart({ ...figure, bare: true }, (chart) =>
      chart.draw(canvas, WIDTH, HEIGHT, Math.max(2, devicePixelRatio), DARK.matches, false),
    );
    canvas.classList.add("drawn");
  }
  runner.stop();
}

/** @type {import("./dialog.js").Content} */
export function gallery({ model, messages, signal }, close) {
  const { translate } = messages;
  /** @type {Map<string, HTMLCanvasElement>} */
  const canvases = new Map();

  /** @param {string} name */
  function card(name) {
    const canvas = element("canvas", { width: WIDTH, height: HEIGHT, "aria-hidden": "true" });
    canvases.set(name, canvas);
    function open() {
      model.setProblem(PRESETS[name], name);
      close();
    }
    return element(
      "button",
      { class: "card", "aria-current": name === model.link.preset && "true", onclick: open },
      canvas,
      element("strong", {}, translate(`preset.${name}`)),
      element("span", {}, translate(`preset.${name}.note`)),
    );
  }

  const names = Object.keys(PRESETS);
  const sections = [...new Set(names.map((name) => PRESETS[name].body))].flatMap((body) => [
    element("h3", {}, translate(`body.${body}`)),
    element(
      "div",
      { class: "cards" },
      ...names.filter((name) => PRESETS[name].body === body).map(card),
    ),
  ]);
  drawThumbnails(canvases, signal);
  return sections;
}
