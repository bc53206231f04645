/** The choice of chart. */
import { element } from "../shell/dom.js";

/** @param {import("../shell/app.js").App} app */
export function chartTabs({ model, messages, signal }) {
  const root = element("div", {
    class: "tabs",
    role: "group",
    "aria-label": messages.translate("chart.choice"),
  });
  let built = "";

  /** @param {string} chart */
  function choose(chart) {
    model.passingView = {};
    model.setView({ chart });
  }

  function show() {
    if (!model.result) return;
    const { chart, charts } = model.result.frame;
    if (built !== charts.join()) {
      built = charts.join();
      const tab = (/** @type {string} */ name) =>
        element(
          "button",
          { name: `chart-${name}`, onclick: () => choose(name) },
          messages.translate(`chart.${name}`),
        );
      root.replaceChildren(...charts.map(tab));
    }
    for (const [index, name] of charts.entries()) {
      root.children[index].setAttribute("aria-pressed", String(name === chart));
    }
  }

  model.on(["result"], show, signal);
  show();
  return root;
}
