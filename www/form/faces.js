/** The condition on each face. */
import { element, setText } from "../shell/dom.js";
import { isObject, withMember } from "../shell/model.js";
import { folded } from "./catalogue.js";

/** @typedef {import("../shell/words.js").Words} Words */

/**
 * Each type's condition, and its fields with their symbols and first values. `u` stands for the
 * subject's own symbol. A field without a `unit` is in the unit of the value.
 * @type {Record<string, {law?: string, fields: {name: string, symbol: string, first?: number, unit?: string}[]}>}
 */
const TYPES = {
  fixed: { fields: [{ name: "value", symbol: "u" }] },
  insulated: { law: "∂u/∂n = 0", fields: [] },
  flux: { law: "k ∂u/∂n = q", fields: [{ name: "value", symbol: "q", first: 100, unit: "W/m²" }] },
  convection: {
    law: "−k ∂u/∂n = h (u − uₐ)",
    fields: [
      { name: "h", symbol: "h", first: 10, unit: "W/(m²·K)" },
      { name: "ambient", symbol: "uₐ" },
    ],
  },
  robin: {
    law: "a u + b ∂u/∂n = g",
    fields: [
      { name: "a", symbol: "a", first: 1, unit: "" },
      { name: "b", symbol: "b", first: 1, unit: "" },
      { name: "value", symbol: "g", unit: "" },
    ],
  },
};

const NEEDS_CONDUCTIVITY = ["flux", "convection"];

/** A face's type; as it was given, if that is not a known one. @param {unknown} face */
export function typeOf(face) {
  if (!isObject(face)) return "fixed";
  return Object.hasOwn(TYPES, folded(face.type)) ? folded(face.type) : String(face.type ?? "");
}

/**
 * @param {import("../shell/model.js").Model} model
 * @param {string} face
 * @param {string} type
 */
function setType(model, face, type) {
  const old = model.problem[face];
  const level = (typeOf(old) === "flux" ? undefined : (old?.ambient ?? old?.value)) ?? 0;
  const fields = TYPES[type].fields.map(({ name, first }) => [name, first ?? level]);
  let problem = withMember(model.problem, [face], { type, ...Object.fromEntries(fields) });
  const hasConductivity = ["conductivity", "material", "density"].some((name) => name in problem);
  if (NEEDS_CONDUCTIVITY.includes(type) && !hasConductivity) {
    problem = { ...problem, conductivity: 1 };
  }
  model.setProblem(problem);
}

/**
 * @param {import("./form.js").Form} form
 * @param {string} face
 */
export function faceSection({ model, fields, words }, face) {
  const type = typeOf(model.problem[face]);
  const { law, fields: own = [] } = Object.hasOwn(TYPES, type) ? TYPES[type] : {};
  const name = words.say(`face.${face}`);
  const inSubject = (/** @type {string} */ text) => text.replaceAll("u", words.symbolOf("value"));
  const menu = fields.menu(
    `${face}.type`,
    name,
    Object.keys(TYPES).map((key) => [key, words.say(`type.${key}`)]),
    () => typeOf(model.problem[face]),
    (chosen) => setType(model, face, chosen),
  );
  const inputs = own.map((field) =>
    fields.text([face, field.name], {
      label: `${name}: ${words.say(`type.${type}.${field.name}`)}`,
      symbol: inSubject(field.symbol),
      unit: (words) => field.unit ?? words.units.value,
      placeholder: () => (field.name === "value" && type !== "flux" ? "0" : ""),
      layout: "bare",
      // A face that is left out is fixed, but one that is given must say so.
      beside: { type },
    }),
  );
  const condition = law && element("p", { class: "law", lang: "en" }, inSubject(law));
  // The k that `setType` supplies stands in a fold that may be out of sight.
  const hint = element("p", { class: "hint" });
  const isAssumed = () => NEEDS_CONDUCTIVITY.includes(type) && model.problem.conductivity === 1;
  fields.onRefresh(() => setText(hint, isAssumed() ? words.say("form.conductivity-hint") : ""));
  return element(
    "div",
    { class: `face type-${own.length > 0 || law ? type : "fixed"}` },
    menu,
    condition,
    ...inputs,
    hint,
  );
}
