/** A figure's legend, in HTML so that it wraps. */
import { element, setText } from "../shell/dom.js";

/** @typedef {{label: string, color: string, dash: boolean, solid: boolean}} Entry */

/**
 * @param {HTMLElement} list
 * @param {Entry[]} entries
 */
export function showLegend(list, entries) {
  while (list.children.length > entries.length) list.lastChild?.remove();
  for (const [index, { label, color, dash, solid }] of entries.entries()) {
    const item = /** @type {HTMLElement} */ (
      list.children[index] ?? list.appendChild(element("li"))
    );
    item.className = solid ? "solid" : dash ? "dash" : "";
    item.style.setProperty("--swatch", color);
    setText(item, label);
  }
}
