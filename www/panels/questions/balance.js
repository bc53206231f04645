/** The mean value, the flux through each face, and the heat gained or lost, at the chart's time. */
import { element } from "../../shell/dom.js";
import { formatBound, formatWithin } from "../../shell/numbers.js";
import { asker, isDiffusion, phrasebook, problemText, table } from "../teaching.js";

/** By body: the unit of heat, and the power of length in the content. */
const MEASURES = /** @type {Record<string, string[]>} */ ({
  cylinder: ["J", "³"],
  sphere: ["J", "³"],
  "long-cylinder": ["J/m", "²"],
});

/** @param {import("../panel.js").PanelContext} context */
export function balance(context) {
  const phrase = phrasebook(context, "questions");
  const holder = element("div", { class: "stack" });

  /** @param {any} answer @param {number} time */
  function show({ mean, gained, heat, error, faces, isRough, isConducting }, time) {
    const { length, time: timeUnit, value } = context.units();
    const [heatUnit, power] = MEASURES[context.problem().body] ?? ["J/m²", ""];
    const times = (/** @type {string} */ unit) => (value ? `${value}·${unit}` : unit);
    /** @type {(amount: number | null, unit: string, otherwise: string) => string} */
    const amount = (amount, unit, otherwise) =>
      amount === null
        ? phrase(otherwise)
        : `${context.format(Math.abs(amount), isRough ? 3 : 6)} ${unit}`;
    const isHeat = isConducting && !isDiffusion(context);

    const rows = [];
    if (mean !== null) {
      const rough = `${context.format(mean, 3)} ± ${formatBound(error)}`;
      rows.push([
        phrase("balance.mean"),
        `${isRough ? rough : formatWithin(mean, error, 6)} ${value}`,
      ]);
    }
    const change = isHeat ? heat : gained;
    rows.push([
      phrase(`balance.${isHeat ? "heat" : "content"}-${change < 0 ? "lost" : "gained"}`),
      amount(change, isHeat ? heatUnit : times(length + power), "balance.undefined"),
    ]);
    // At the very start a flux may be infinite, and no number would be honest.
    for (const { name, flow, flux } of time > 0 ? faces : []) {
      const [inward, face] = [isHeat ? flux : flow, phrase(`face.${name}`)];
      const direction = inward > 0 ? "in" : inward < 0 ? "out" : "through";
      rows.push([
        phrase(`balance.${direction}`, { face }),
        amount(inward, isHeat ? "W/m²" : times(`${length}/${timeUnit}`), "balance.infinite"),
      ]);
    }
    const notes = [
      time === 0 && faces.length > 0 && "balance.start",
      time > 0 && faces.some((/** @type {any} */ face) => face.flow === null) && "balance.clash",
      !isHeat && !isDiffusion(context) && "balance.no-conductivity",
    ];
    holder.replaceChildren(
      table(phrase("at", { time: context.formatTime(time) }), [], rows),
      element("p", { class: "error" }, isRough && phrase("balance.rough")),
      ...notes.map((key) => element("p", { class: "hint" }, key && phrase(key))),
    );
  }

  const ask = asker(context, "questionsBalance", show, (error) =>
    holder.replaceChildren(element("p", { class: "hint" }, context.explain(error))),
  );
  const title = element("h3", {}, phrase("balance.title"));
  return {
    element: element("section", { class: "stack balance" }, title, holder),
    update: () => ask(problemText(context), context.time()),
  };
}
