/** "After 60 s, 50 °C is found at x = 12 cm." */
import { asker, firstCoordinate, phrasebook, probed, problemText, withGaps } from "../teaching.js";
import { blank } from "./blank.js";
import { sentence } from "./sentence.js";

/** @param {import("./index.js").Part} part */
export function where({ context, chosen, choose, overlay }) {
  const phrase = phrasebook(context, "questions");
  const frame = sentence(context, "where");
  const isTime = (/** @type {number} */ time) => time >= 0;
  const time = blank(phrase("where.time"), (time) => choose({ time }), frame.onValidity, isTime);
  const level = blank(phrase("where.value"), (level) => choose({ level }), frame.onValidity);
  frame.lay({ time: time.element, value: level.element });

  /**
   * @param {any} answer
   * @param {number} value
   * @param {number} t
   * @param {number[]} point
   * @param {Float64Array} x
   */
  function show({ position, profile }, value, t, point, x) {
    const isChartTime = t === context.time();
    const now = `t = ${context.formatTime(t)}`;
    const curves = isChartTime
      ? []
      : [{ x, y: withGaps(profile), color: 2, dash: true, label: now }];
    const along = firstCoordinate(context) === "r" ? "where.line" : "where.line-x";
    const line = point.length > 1 ? phrase(along) : "";
    const goTo = isChartTime ? undefined : t;
    if (position === null) {
      frame.answer("where.nowhere-sentence", phrase("where.nowhere"), line, goTo);
      return overlay("where", { curves });
    }
    const label = `${firstCoordinate(context)} = ${context.format(position, 5)} ${context.units().length}`;
    frame.answer("where.sentence", label, `${phrase("where.first")} ${line}`, goTo);
    overlay("where", { curves, marks: [{ x: position, value, color: 2, label }] });
  }

  const ask = asker(context, "questionsPosition", show, (error) => {
    frame.fail(error);
    overlay("where", {});
  });
  return {
    element: frame.element,
    update() {
      const asked = chosen();
      time.show(asked.time, context.units().time);
      level.show(asked.level, context.units().value);
      ask(problemText(context), asked.level, asked.time, probed(context), context.grid());
    },
  };
}
