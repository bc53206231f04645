/** What a first visit does not need, in sections that fold. */
import { element, setText } from "../shell/dom.js";
import { editable } from "../shell/numbers.js";
import { catalogue, folded } from "./catalogue.js";
import { QUANTITY, TEXT } from "./fields.js";

/** @typedef {import("./form.js").Form} Form */

/** @type {["conductivity" | "density" | "specificHeat", string, string][]} */
const PROPERTIES = [
  ["conductivity", "k", "W/(m·K)"],
  ["density", "ρ", "kg/m³"],
  ["specificHeat", "c", "J/(kg·K)"],
];

/** Quantities between commas. @type {import("./fields.js").Spelling} */
const LIST = {
  read(text) {
    const items = text.split(/[,;，、](?![^(]*\))/).map((item) => QUANTITY.read(item.trim()));
    return text.trim() ? items.filter((item) => item !== undefined) : undefined;
  },
  write: (value) =>
    Array.isArray(value) ? value.map(QUANTITY.write).join(", ") : QUANTITY.write(value),
};

/** @param {Form} form */
function material({ model, fields, words }) {
  const { materials } = catalogue();
  const chosen = () =>
    materials.find(({ name }) => folded(name) === folded(model.problem.material));
  /** @param {string} name */
  function choose(name) {
    const { diffusivity, conductivity, density, specificHeat, material, ...rest } = model.problem;
    const { name: _name, temperature: _temperature, ...figures } = chosen() ?? {};
    const own = JSON.parse(JSON.stringify({ diffusivity, conductivity, density, specificHeat }));
    // Leaving a material keeps its figures, to be edited.
    model.setProblem(
      name ? { ...rest, material: name } : { ...rest, ...(diffusivity ? {} : figures), ...own },
    );
  }
  /** @type {[string, string][]} */
  const options = materials.map(({ name }) => [name, words.say(`material.${name}`)]);
  const hint = element("p", { class: "hint" });
  fields.onRefresh(() => {
    const temperature = chosen()?.temperature;
    setText(
      hint,
      temperature
        ? words.say("form.material-hint", { temperature })
        : words.say("form.properties-hint"),
    );
  });
  return [
    fields.menu(
      "material",
      words.say("field.material"),
      [["", words.say("form.own-figures")], ...options],
      () => chosen()?.name ?? model.problem.material,
      choose,
    ),
    ...PROPERTIES.map(([name, symbol, unit]) =>
      fields.text([name], {
        label: words.say(`field.${name}`),
        symbol,
        unit: () => unit,
        placeholder: () => String(chosen()?.[name] ?? ""),
      }),
    ),
    hint,
  ];
}

/** @param {Form} form */
function sources({ fields, words }) {
  return [
    fields.text(["source"], {
      label: words.say("field.source"),
      symbol: "s",
      unit: ({ units }) => `${units.value || 1}/${units.time}`,
      placeholder: () => "0",
      layout: "formula",
    }),
    fields.text(["generation"], {
      label: words.say("field.generation"),
      symbol: "g",
      unit: () => "W/m³",
      placeholder: () => "0",
      layout: "formula",
    }),
  ];
}

/** @param {Form} form */
function ageing({ model, fields, words }) {
  const law = () => model.problem.ageing;
  /** @param {string} kind */
  const choose = (kind) =>
    model.edit(["ageing"], kind ? { exponent: 0.3, age: "28 d", ...law(), kind } : undefined);
  const kinds = ["none", "instantaneous", "apparent"];
  const hint = element("p", { class: "hint" });
  fields.onRefresh(() =>
    setText(hint, kinds.includes(law()?.kind) ? words.say(`ageing.${law().kind}.law`) : ""),
  );
  /** @type {[string, string][]} */
  const options = kinds.map((kind) => [kind === "none" ? "" : kind, words.say(`ageing.${kind}`)]);
  const menu = fields.menu(
    "ageing.kind",
    words.say("field.ageing.kind"),
    options,
    () => law()?.kind,
    choose,
  );
  if (!law()) return [menu];
  return [
    menu,
    hint,
    fields.text(["ageing", "exponent"], { label: words.say("field.ageing.exponent"), symbol: "m" }),
    fields.text(["ageing", "age"], {
      label: words.say("field.ageing.age"),
      symbol: "t₀",
      unit: ({ units }) => units.time,
    }),
  ];
}

/** @param {Form} form */
function units({ model, fields, words }) {
  /** @type {(name: string, offered: string[], usual: string) => HTMLElement} */
  const menu = (name, offered, usual) =>
    fields.menu(
      `units.${name}`,
      words.say(`field.units.${name}`),
      offered.map((unit) => [unit, words.unit(unit)]),
      () => model.problem.units?.[name] ?? usual,
      (unit) => model.edit(["units", name], unit),
    );
  return [
    menu("length", catalogue().lengths, "m"),
    menu("time", catalogue().times, "s"),
    fields.text(["units", "value"], { label: words.say("field.units.value"), spelling: TEXT }),
    element("p", { class: "hint" }, words.say("form.units-hint")),
  ];
}

/** @param {Form} form */
function chart({ model, fields, words, body }) {
  const frame = () => model.result?.frame;
  /** @type {(name: string, quantity: string, usual: () => number[] | undefined) => HTMLElement} */
  const field = (name, quantity, usual) =>
    fields.text(["view", name], {
      label: words.say(`field.view.${name}`),
      spelling: name === "end" ? QUANTITY : LIST,
      unit: (words) => words.unitOf(quantity),
      placeholder: () =>
        usual()
          ?.map((number) => editable(number, 3))
          .join(", ") ?? "",
    });
  return [
    fields.text(["title"], { label: words.say("field.title"), spelling: TEXT }),
    fields.menu(
      "view.subject",
      words.say("field.view.subject"),
      ["heat", "diffusion", "chloride"].map((name) => [name, words.say(`subject.${name}`)]),
      () => model.view.subject ?? "heat",
      (subject) => model.setView({ subject: subject === "heat" ? undefined : subject }),
    ),
    field("end", "t", () => [frame()?.end ?? 1]),
    field("times", "t", () => frame()?.times),
    field("range", "x", () => frame()?.limits[body.coordinates[0]]),
    field("values", "value", () => frame()?.valueRange),
  ];
}

/** @param {Form} form */
function accuracy({ fields, words }) {
  return [
    fields.text(["tolerance"], { label: words.say("field.tolerance"), placeholder: () => "1e-10" }),
    element("p", { class: "hint" }, words.say("form.tolerance-hint")),
  ];
}

/**
 * Each fold's name and content, and the fields of a problem that open it.
 * @type {[string, (form: Form) => HTMLElement[], string[]][]}
 */
const FOLDS = [
  ["material", material, ["material", ...PROPERTIES.map(([name]) => name)]],
  ["sources", sources, ["source", "generation"]],
  ["ageing", ageing, ["ageing"]],
  ["units", units, []],
  ["chart", chart, []],
  ["accuracy", accuracy, ["tolerance"]],
];

/**
 * @param {Form} form
 * @param {Set<string>} opened The folds that the reader has opened.
 */
export function folds(form, opened) {
  const applies = FOLDS.filter(([name]) => name !== "sources" || form.body.sizes.length > 0);
  return applies.map(([name, content, fields]) => {
    const isUsed = () => fields.some((field) => field in form.model.problem);
    const summary = element(
      "summary",
      { onclick: () => opened[fold.open ? "delete" : "add"](name) },
      form.words.say(`fold.${name}`),
    );
    const fold = element(
      "details",
      { open: opened.has(name) },
      summary,
      element("div", { class: "stack" }, ...content(form)),
    );
    let wasUsed = false;
    form.fields.onRefresh(() => {
      if (isUsed() && !wasUsed) fold.open = true;
      wasUsed = isUsed();
    });
    return fold;
  });
}
