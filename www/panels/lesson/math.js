/** Mathematics on the page: MathML from the library, which escapes whatever a user typed. */
import { element } from "../../shell/dom.js";

/**
 * @param {string} markup
 * @param {import("../panel.js").PanelContext} context
 */
export function math(markup, context) {
  const holder = element("template");
  holder.innerHTML = markup;
  for (const word of holder.content.querySelectorAll("mtd > mtext")) {
    word.textContent = context.translate("form.otherwise");
  }
  return holder.content;
}

/**
 * Makes boxes for equations. One that is too wide even after wrapping scrolls, by keyboard too.
 * @param {string} label
 * @param {AbortSignal} signal
 */
export function equationBoxes(label, signal) {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (!target.isConnected) observer.unobserve(target);
      const scrolls = target.scrollWidth > target.clientWidth;
      const attributes = { tabindex: "0", role: "group", "aria-label": label };
      for (const [name, value] of Object.entries(attributes)) {
        if (scrolls) target.setAttribute(name, value);
        else target.removeAttribute(name);
      }
    }
  });
  signal.addEventListener("abort", () => observer.disconnect());
  return (/** @type {Node[]} */ ...equations) => {
    const box = element("div", { class: "equations" }, ...equations);
    observer.observe(box);
    return box;
  };
}
