/** The exposure, the fitted values, and the charts of the curve and its residuals. */
import { element, setText } from "../../shell/dom.js";
import { exportCsv } from "./export.js";
import { labelled, textField } from "./fields.js";
import { hasUnit } from "./state.js";
import { toggled } from "./table.js";

/**
 * @typedef {import("./analysis.js").Analysis} Analysis
 * @typedef {import("./state.js").State} State
 */

/** The fields that show their own errors. */
const FIELDS = ["age", "initial", "cover", "threshold", "ageing"];

/** @param {import("./fields.js").Panel} panel */
function charts(panel) {
  const { translate } = panel;
  /** The data row of each point of each chart. @type {number[][]} */
  const rows = [[], []];
  /** @type {State} */
  let current;
  const [profile, residuals] = [210, 120].map((height, chart) =>
    panel.figure({
      height,
      onPick: ({ index }) => panel.change(toggled(current, rows[chart][index])),
    }),
  );
  return {
    elements: [profile.element, residuals.element],
    /** @param {State} state */
    fill(state) {
      current = state;
    },
    /** @param {Analysis} analysis */
    draw({ preview, fit, curve }) {
      if (!preview?.depthUnit) return;
      const { metres, symbol } = preview.depthUnit;
      const pointOf = (/** @type {number} */ row) =>
        preview.rows[row].point ?? { depth: 0, value: 0 };
      const depthsOf = (/** @type {number[]} */ rows) =>
        rows.map((row) => pointOf(row).depth / metres);
      rows[0] = [...preview.rows.keys()].filter((row) => preview.rows[row].point);
      rows[1] = fit?.used.filter((row) => row < preview.rows.length) ?? [];
      const x = {
        label: labelled(translate("fit.depth"), symbol),
        range: [0, 1.05 * Math.max(...depthsOf(rows[0])) || 1],
      };
      /** @type {import("../panel.js").Layer[]} */
      const layers = [
        {
          kind: "points",
          label: translate("fit.measured"),
          color: 0,
          x: depthsOf(rows[0]),
          y: rows[0].map((row) => pointOf(row).value),
          hollow: [...rows[0].keys()].filter((index) => current.exclude.includes(rows[0][index])),
        },
      ];
      if (curve) {
        const depths = curve.depths.map((depth) => depth / metres);
        layers.unshift({
          kind: "line",
          label: translate("fit.fitted"),
          color: 1,
          x: depths,
          y: curve.values,
        });
      }
      const y = { label: labelled(translate("fit.content"), preview.valueUnit) };
      profile.draw({ title: translate("fit.chart"), x, y, layers });
      residuals.element.hidden = !fit;
      if (!fit) return;
      const differences = fit.residuals.slice(0, rows[1].length);
      const reach = 1.25 * Math.max(...differences.map(Math.abs)) || 1;
      residuals.draw({
        title: translate("fit.residuals"),
        x,
        y: { label: translate("fit.residual"), range: [-reach, reach] },
        layers: [
          { kind: "rule", y: 0, color: "muted" },
          { kind: "points", color: 0, x: depthsOf(rows[1]), y: differences },
        ],
      });
    },
  };
}

/**
 * @param {import("./fields.js").Panel} panel
 * @param {Analysis} analysis
 */
function describe({ translate, format }, { fit, preview, hasAge }) {
  if (!fit) return [];
  const { surface, diffusivity } = fit.standardErrors;
  const within = (/** @type {number} */ value, /** @type {number} */ error) =>
    `${format(value, 4)} ± ${format(error, 2)}`;
  return [
    ["surface", `${within(fit.surface, surface)} ${fit.valueUnit}`],
    [
      "diffusivity",
      hasAge ? `${within(fit.diffusivity, diffusivity)} m²/s` : translate("fit.needsAge"),
    ],
    ["rSquared", format(fit.rSquared, 4)],
    ["used", translate("fit.count", { used: fit.used.length, count: preview?.rowCount ?? 0 })],
  ].flatMap(([name, text]) => [
    element("dt", {}, translate(`fit.${name}`)),
    element("dd", { "data-name": name }, text),
  ]);
}

/**
 * @param {import("./fields.js").Panel} panel
 * @returns {import("./fields.js").Part}
 */
export function result(panel) {
  const { translate } = panel;
  const ageUnit = element(
    "select",
    {
      "aria-label": translate("fit.ageUnit"),
      onchange: () => panel.change({ ageUnit: ageUnit.value }),
    },
    element("option", { value: "" }, translate("fit.years")),
    element("option", { value: "d" }, translate("fit.days")),
  );
  const contentUnit = element("span");
  const age = textField(panel, "age", ageUnit);
  const initial = textField(panel, "initial", contentUnit, "0");
  const message = element("p", { class: "error", role: "alert" });
  const notes = element("ul", { class: "fit-notes" });
  const values = element("dl", { class: "fit-values" });
  const pictures = charts(panel);
  /** @type {Analysis} */
  let shown;
  const save = element(
    "button",
    { onclick: () => exportCsv(panel, shown) },
    translate("fit.export"),
  );
  const summary = element(
    "div",
    { class: "stack" },
    element("div", { "aria-live": "polite" }, values),
    element(
      "div",
      { class: "fit-footer" },
      element("p", { class: "hint" }, translate("fit.errors")),
      save,
    ),
  );
  const figures = element(
    "div",
    {},
    ...pictures.elements,
    element("p", { class: "hint" }, translate("fit.click")),
  );
  const exposure = element("div", { class: "fit-fields" }, age.element, initial.element);
  const section = element(
    "section",
    { class: "stack" },
    message,
    exposure,
    figures,
    summary,
    notes,
  );

  return {
    element: section,
    fill(state) {
      age.fill(state);
      initial.fill(state);
      pictures.fill(state);
      ageUnit.value = state.ageUnit;
      ageUnit.hidden = hasUnit(state.age);
    },
    show(analysis, state) {
      const { preview, fit, error } = analysis;
      section.hidden = !preview && !error;
      exposure.hidden = !preview;
      age.check(error, state.predict);
      initial.check(error);
      const isAtField = FIELDS.includes(error?.field ?? "");
      setText(message, error && !isAtField ? panel.explain(error) : "");
      setText(contentUnit, preview?.valueUnit ?? "");
      const remarks = (fit ?? preview)?.notes ?? [];
      notes.replaceChildren(...remarks.map((note) => element("li", {}, panel.explain(note))));

      // While a field is half typed, the last good fit stays, dimmed.
      const isStale = !fit && isAtField && Boolean(shown?.fit);
      for (const part of [figures, summary]) part.classList.toggle("fit-stale", isStale);
      save.disabled = isStale;
      if (isStale) return;
      shown = analysis;
      summary.hidden = !fit;
      values.replaceChildren(...describe(panel, analysis));
      figures.hidden = !preview?.depthUnit || !preview.rows.some((row) => row.point);
      if (!figures.hidden) pictures.draw(analysis);
    },
  };
}
