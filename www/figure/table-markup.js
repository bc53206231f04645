/** A figure's tables as elements. It is loaded when the first table is opened. */
import { element } from "../shell/dom.js";
import { format } from "../shell/numbers.js";
import { tabulate } from "./tabulate.js";

/** @param {any} figure */
export function tablesOf(figure) {
  return tabulate(figure, true).map(({ heads, rows }) =>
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
}
