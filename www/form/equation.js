/** The equation that is being solved, typeset. */
import { element } from "../shell/dom.js";

/**
 * @param {import("./form.js").Form} form
 */
export function equation({ model, fields, words, body }) {
  const root = element("div", { class: "equation" });
  const u = `<mi>${words.symbolOf("value")}</mi>`;
  const d = '<mi mathvariant="normal">∂</mi>';
  /** @type {(base: string) => string} */
  const squared = (base) => `<msup>${base}<mn>2</mn></msup>`;
  /** @type {(above: string, below: string) => string} */
  const over = (above, below) => `<mfrac><mrow>${above}</mrow><mrow>${below}</mrow></mfrac>`;
  const curvature =
    body.coordinates[0] === "x"
      ? over(squared(d) + u, d + squared("<mi>x</mi>"))
      : squared('<mi mathvariant="normal">∇</mi>') + u;
  let shown = "";

  fields.onRefresh(() => {
    const { ageing, source, generation } = model.problem;
    const terms = [
      `${over(d + u, `${d}<mi>t</mi>`)}<mo>=</mo><mi>${words.say("symbol.diffusivity")}</mi>`,
      ageing ? '<mo stretchy="false">(</mo><mi>t</mi><mo stretchy="false">)</mo>' : "",
      `<mspace width="0.17em"/>${curvature}`,
      source ? "<mo>+</mo><mi>s</mi>" : "",
      generation ? `<mo>+</mo>${over("<mi>g</mi>", "<mi>ρ</mi><mi>c</mi>")}` : "",
    ].join("");
    if (terms !== shown) root.innerHTML = `<math display="block">${terms}</math>`;
    shown = terms;
  });
  return root;
}
