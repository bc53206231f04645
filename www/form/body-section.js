/** The body: its shape, how far each axis runs, and its sizes. */
import { element } from "../shell/dom.js";
import { editable } from "../shell/numbers.js";
import { bodyOf, extentsOf } from "./body.js";
import { catalogue, named } from "./catalogue.js";
import { equation } from "./equation.js";
import { ENTRY, QUANTITY } from "./fields.js";
import { property } from "./medium.js";
import { sketch } from "./sketch.js";

/** @typedef {import("./form.js").Form} Form */

/** @param {Form} form */
function menus({ model, fields, words, body, withPart }) {
  /** @type {(family?: string, extents?: Record<string, any>) => void} */
  const change = (family, extents) =>
    withPart("changes", (changes) => changes.changeBody(model, family, extents));
  const { bodies } = catalogue();
  const families = bodies.filter(({ name, family }) => name === family);
  const shape = fields.menu(
    "body",
    words.say("field.body"),
    families.map(({ name }) => [name, words.say(`body.${name}`)]),
    () => named(bodies, model.problem.body)?.family ?? model.problem.body,
    change,
    "bare",
  );
  const [first] = body.axes;
  const sized = (named(bodies, body.family)?.axes ?? []).filter(({ field }) => field);
  // Where the radius is endless, it is the only axis.
  const axes = first.isRound && first.isOpen[1] ? sized.slice(0, 1) : sized;
  const options = axes.map((axis, index) => {
    const { name } = axis;
    const isRound = first.isRound && index === 0;
    const prefix = axes.length > 1 && !isRound ? `${name}: ` : "";
    const extents = extentsOf(body.family, axis);
    if (extents.length === 1) return "";
    return fields.menu(
      `extent-${name}`,
      words.say("field.extent", { name }),
      extents.map((extent) => [
        extent,
        (extent === "absent" ? "" : prefix) +
          words.say(`extent.${isRound ? "round." : ""}${extent}`, { name }),
      ]),
      () => named(bodyOf(model.problem).axes, name)?.extent ?? "absent",
      (extent) => change(undefined, { [name]: extent }),
      "bare",
    );
  });
  return element("div", { class: "choices" }, shape, ...options);
}

/**
 * @param {Form} form
 * @param {import("./body.js").Axis} axis
 */
function sizeFields(
  { model, fields, words, body, withPart },
  { name, field, symbol, ends, isRound },
) {
  if (!field) return [];
  /** @type {(path: string[], label: string, symbol?: string) => HTMLElement} */
  const input = (path, label, symbol) =>
    fields.text(path, {
      label,
      symbol,
      unit: ({ units }) => units.length,
      spelling: path.length > 1 ? ENTRY : QUANTITY,
      // Layers may give the size between them.
      placeholder() {
        const end = !model.error && model.result?.summary.layers.at(-1)?.range[1];
        return end ? editable(end) : "";
      },
      set(value) {
        model.edit(path, value);
        const needsMore =
          body.layerCount > 0 || `${bodyOf(model.problem).faces}` !== `${body.faces}`;
        if (needsMore) withPart("changes", (changes) => changes.followSizes(model));
      },
    });
  if (ends !== model.problem[field]) return [input([field], words.say(`field.${field}`), symbol)];
  return ["a", isRound ? symbol : "b"].map((own, side) => {
    const label = words.say(`field.${isRound ? "round." : ""}${side ? "to" : "from"}`, { name });
    return input([field, String(side)], label, own);
  });
}

/** @param {Form} form */
export function bodySection(form) {
  const { body, fields, part, words } = form;
  const layers = body.layerCount > 0 && part("layers");
  function retry() {
    fields.onRefresh(() => part("layers"));
    const onclick = () => form.withPart("layers");
    return element("button", { onclick }, words.say("form.show-layers"));
  }
  return [
    menus(form),
    sketch(form),
    equation(form),
    ...body.axes.flatMap((axis) => sizeFields(form, axis)),
    ...(body.layerCount > 0
      ? [layers ? layers.layerList(form) : retry()]
      : property(form, [], "diffusivity")),
  ];
}
