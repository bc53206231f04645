/** The problem, as a textbook would state it. Every edit goes straight to the model. */
import { element, setText } from "../shell/dom.js";
import { isObject } from "../shell/model.js";
import { editable } from "../shell/numbers.js";
import { Words } from "../shell/words.js";
import { bodyOf, catalogue } from "./catalogue.js";
import { withBody } from "./change-body.js";
import { equation } from "./equation.js";
import { faceSection, typeOf } from "./faces.js";
import { Fields, QUANTITY } from "./fields.js";
import { folds } from "./folds.js";
import { fieldNotes } from "./notes.js";
import { addParameter, parameterSection, parametersOf } from "./parameters.js";
import { sketch } from "./sketch.js";

/**
 * What the form's sections are built with.
 * @typedef {import("../shell/app.js").App & {fields: Fields, words: Words, body: import("./catalogue.js").Body}} Form
 */

/** A formula, or a list of points as JSON. @type {import("./fields.js").Spelling} */
const PROFILE = {
  read(text) {
    try {
      const points = JSON.parse(text);
      if (Array.isArray(points?.[0])) return { points };
    } catch {
      // Then it is a formula.
    }
    return QUANTITY.read(text);
  },
  write: (value) => QUANTITY.write(value?.points ?? value),
};

/** Differs between problems that need different controls. @param {import("../shell/model.js").Problem} problem */
function shapeOf(problem) {
  const body = bodyOf(problem);
  const parameters = Object.entries(parametersOf(problem)).map(([name, value]) => [
    name,
    isObject(value),
  ]);
  const faces = body.faces.map((face) => typeOf(problem[face]));
  return JSON.stringify([body.name, faces, parameters, !problem.ageing, problem.view?.subject]);
}

/** @param {Form} form */
function bodySection(form) {
  const { model, fields, words, body } = form;
  /** @param {string} name */
  function choose(name) {
    const [shown = [0, 1]] = Object.values(model.result?.frame.limits ?? {});
    model.setProblem(withBody(model.problem, name, shown));
  }
  /** @type {[string, string][]} */
  const options = catalogue().bodies.map(({ name }) => [name, words.say(`body.${name}`)]);
  const derived = () =>
    model.result && !model.error ? editable(model.result.summary.diffusivity, 4) : "";
  return [
    fields.menu("body", words.say("field.body"), options, () => model.problem.body, choose),
    sketch(form),
    equation(form),
    ...body.sizes.map(({ field, symbol }) =>
      fields.text([field], {
        label: words.say(`field.${field}`),
        symbol,
        unit: ({ units }) => units.length,
      }),
    ),
    fields.text(["diffusivity"], {
      label: words.say("field.diffusivity"),
      symbol: words.say("symbol.diffusivity"),
      unit: ({ units }) => `${units.length}²/${units.time}`,
      placeholder: derived,
    }),
  ];
}

/** @param {Form} form */
function initialSection({ model, fields, words, body }) {
  const coordinates = body.coordinates.map((name) => words.symbolOf(name)).join(", ");
  const hint = element("p", { class: "hint" });
  fields.onRefresh(() =>
    setText(hint, isObject(model.problem.initial) ? words.say("form.points-hint") : ""),
  );
  const input = fields.text(["initial"], {
    label: words.say("field.initial"),
    symbol: `f(${coordinates})`,
    unit: ({ units }) => (units.value.length > 3 ? "" : units.value),
    placeholder: () => "0",
    spelling: PROFILE,
    layout: "formula",
  });
  return [input, hint];
}

/** @param {import("../shell/app.js").App} app */
export function form(app) {
  const { model, messages, signal } = app;
  const root = element("section", {
    class: "problem",
    "aria-label": messages.translate("page.problem"),
  });
  /** @type {Set<string>} */
  const opened = new Set();
  let [fields, built] = [new Fields(app), ""];
  /** @type {import("../stage/status.js").FieldFinder} */
  const fieldFor = (error) => fields.find(error)?.control;
  const showNotes = fieldNotes(app, fieldFor);

  function build() {
    fields = new Fields(app);
    const body = bodyOf(model.problem);
    const parts = { ...app, fields, body, words: new Words(messages, model.problem) };
    /** @type {(key: string, content: Element[]) => HTMLElement | ""} */
    const group = (key, content) =>
      content.length > 0
        ? element(
            "div",
            { class: "group stack" },
            key && element("h2", {}, parts.words.say(key)),
            ...content,
          )
        : "";
    const groups = [
      group("", bodySection(parts)),
      group("", initialSection(parts)),
      group("form.parameters", parameterSection(parts)),
      group(
        "form.faces",
        body.faces.map((face) => faceSection(parts, face)),
      ),
      ...folds(parts, opened),
    ];
    const focused = root.contains(document.activeElement) ? document.activeElement : null;
    const name = focused?.getAttribute("name") ?? "";
    root.replaceChildren(...groups);
    const twin =
      document.getElementsByName(name)[0] ?? document.getElementsByName("new-parameter")[0];
    if (focused) twin.focus({ preventScroll: true });
  }

  /** Offers to make a slider of an unknown name. @param {import("../shell/failure.js").Failure} error */
  function remedy({ kind, values }) {
    const name = values?.name ?? "";
    if (kind !== "unknown-name" || /^([txyzr]|theta|θ)$/.test(name)) return undefined;
    const label = messages.translate("parameter.offer", { name });
    return element("button", { onclick: () => addParameter(model, name) }, label);
  }

  function update() {
    const shape = shapeOf(model.problem);
    // A slider's first move gives it ends, which must wait until it is let go.
    if (shape !== built && !root.querySelector("[type=range]:active")) {
      build();
      built = shape;
    }
    fields.refresh();
    fields.showError(model.error, remedy);
    showNotes();
  }

  model.on(["status"], update, signal);
  root.addEventListener("pointerup", () => setTimeout(update));
  update();
  return { element: root, fieldFor };
}
