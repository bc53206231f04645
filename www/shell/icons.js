/** Line icons on a grid of 20 by 20. */
import { svg } from "./dom.js";

const PATHS = {
  play: "M6.5 4v12l9.5-6z",
  pause: "M6 4.5h2v11H6zM12 4.5h2v11h-2z",
  gallery: "M3 3h5.5v5.5H3zM11.5 3H17v5.5h-5.5zM3 11.5h5.5V17H3zM11.5 11.5H17V17h-5.5z",
  share: "M10 12.5V3M6.5 6 10 2.5 13.5 6M4 10.5V17h12v-6.5",
  close: "M5 5l10 10M15 5 5 15",
  caution: "M10 3 2.5 16.5h15zM10 8v4M10 14v.2",
  plus: "M10 4v12M4 10h12",
  table: "M3.5 4.5h13v11h-13zM3.5 8.2h13M3.5 11.8h13M8.5 4.5v11",
  pencil: "M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3",
  outside: "M8 4H4v12h12v-4M11 3h6v6M17 3l-8 8",
};

/** @param {keyof typeof PATHS} name */
export function icon(name) {
  const attributes = { class: `icon icon-${name}`, viewBox: "0 0 20 20", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: PATHS[name] }));
}
