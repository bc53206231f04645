/** The text alternative of a figure, built only while it is open. */
import { element } from "../shell/dom.js";
import { format } from "../shell/numbers.js";
import { tabulate } from "./tabulate.js";

/** @param {string} label */
export function tableView(label) {
  const region = element("div", { class: "scroll", tabindex: 0, role: "group" });
  const details = element(
    "details",
    { class: "as-table", ontoggle: render },
    element("summary", {}, label),
    region,
  );
  /** @type {any} */
  let figure;
  let timer = 0;

  function render() {
    timer = 0;
    if (!details.open || !figure) return;
    region.setAttribute("aria-label", figure.title);
    const tables = tabulate(figure, true).map(({ heads, rows }) =>
      element(
        "table",
        {},
        element("caption", {}, figure.title),
        element(
          "thead",
          {},
          element("tr", {}, ...heads.map((head) => element("th", { scope: "col" }, head))),
        ),
        element(
          "tbody",
          {},
          ...rows.map((row) =>
            element("tr", {}, ...row.map((cell) => element("td", {}, format(cell)))),
          ),
        ),
      ),
    );
    region.replaceChildren(...tables);
  }

  return {
    element: details,
    /** @param {unknown} next */
    show(next) {
      figure = next;
      // A table that was rebuilt on every frame would slow an animation.
      if (details.open && !timer) timer = window.setTimeout(render, 150);
    },
  };
}
