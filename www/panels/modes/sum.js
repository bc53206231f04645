/** A partial sum over the exact profile, with its error. */
import { element, setText, uniqueId } from "../../shell/dom.js";
import { asker, firstCoordinate, phrasebook, probed, problemText, withGaps } from "../teaching.js";

/** Ripples die within a small part of the time shown, so the slider lingers near t = 0. */
const PACE = 5;
const TIME_STEPS = 100;

/**
 * @param {string} label
 * @param {number} most
 * @param {(value: number) => void} onSlide
 */
function slider(label, most, onSlide) {
  const id = uniqueId();
  const input = element("input", { id, type: "range", min: 0, max: most, step: 1 });
  const reading = element("span", { "aria-hidden": "true" });
  input.addEventListener("input", () => onSlide(input.valueAsNumber));
  return {
    cells: [element("label", { for: id }, label), input, reading],
    /** @param {number} value @param {string} text */
    show(value, text) {
      if (document.activeElement !== input) input.value = String(value);
      input.setAttribute("aria-valuetext", text);
      setText(reading, text);
    },
  };
}

/** @param {import("./index.js").Part} part */
export function partialSum({ context, most, chosen, choose, overlay, fail }) {
  const phrase = phrasebook(context, "modes");
  const [profiles, errors] = [context.figure({ height: 200 }), context.figure({ height: 120 })];
  const verdict = element("p", { class: "worst" });
  const terms = slider(phrase("terms"), most, (count) => {
    choose({ terms: count });
    redraw();
  });
  const time = slider(phrase("time"), TIME_STEPS, (step) =>
    context.setView({ time: context.end() * (step / TIME_STEPS) ** PACE }),
  );

  /** @param {any} answer @param {number} count */
  function show(answer, count) {
    const [x, exact, partial] = [answer.x, answer.exact, answer.partial].map(withGaps);
    const coordinate = firstCoordinate(context);
    const [axis, label] = [{ label: context.axisLabel(coordinate) }, phrase("partial", { count })];
    profiles.draw({
      title: phrase("sum"),
      x: axis,
      y: { label: context.axisLabel("value") },
      layers: [
        { kind: "line", x, y: exact, label: phrase("exact"), color: "ink" },
        { kind: "line", x, y: partial, label, color: 1 },
      ],
    });
    // Below the bound of the exact curve, a difference is only rounding.
    const isResolved = answer.worst > answer.bound;
    const y = partial.map((value, index) => (isResolved ? value - exact[index] : 0));
    const layers = [
      { kind: /** @type {const} */ ("line"), x, y, label: phrase("error"), color: 1 },
    ];
    errors.draw({ title: phrase("error"), x: axis, y: {}, layers });
    const { length, value } = context.units();
    const values = {
      error: `${context.format(isResolved ? answer.worst : answer.bound, 3)} ${value}`.trim(),
      place: `${coordinate} = ${context.format(answer.worstAt, 3)} ${length}`,
    };
    setText(verdict, phrase(isResolved ? "worst" : "within", values));
    overlay("sum", { x, y: partial, label, color: 1 });
  }

  const ask = asker(context, "modesSum", show, fail);
  function redraw() {
    const [count, now] = [chosen().terms, context.time()];
    terms.show(count, String(count));
    time.show(
      Math.round(TIME_STEPS * (now / context.end()) ** (1 / PACE)),
      context.formatTime(now),
    );
    ask(problemText(context), count, now, probed(context));
  }

  const root = element(
    "section",
    { class: "stack" },
    element("h3", {}, phrase("sum")),
    element("p", { class: "hint" }, phrase("gibbs")),
    element("div", { class: "sliders" }, ...terms.cells, ...time.cells),
    profiles.element,
    verdict,
    errors.element,
  );
  return { element: root, update: redraw, redraw };
}
