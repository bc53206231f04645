/** The worked solution of the problem on the chart, in steps that fold. */
import { element, setText } from "../../shell/dom.js";
import { asker, phrasebook, problemText } from "../teaching.js";
import { Blocks } from "./blocks.js";
import { homework } from "./homework.js";
import { equationBoxes } from "./math.js";

/** @typedef {{name: string, blocks: any[]}} Step */

const OPEN_AT_FIRST = ["problem", "result"];

/** @type {import("../panel.js").Mount} */
export function mount(root, context) {
  const phrase = phrasebook(context, "lesson");
  const box = equationBoxes(phrase("wide"), context.signal);
  const blocks = new Blocks(context, box);
  const remember = (/** @type {object} */ changes) =>
    context.setState({ open: context.state()?.open, answer: context.state()?.answer, ...changes });
  const field = homework(context, box, (text) => remember({ answer: text || undefined }));

  const list = element("ol", { class: "steps" });
  const failure = element("p", { class: "error", role: "alert" });
  const note = element("p", { class: "hint" });
  const foldAll = element("button", { class: "quiet", onclick: toggleAll }, phrase("open-all"));
  const folds = () => [...list.children].map((item) => item.getElementsByTagName("details")[0]);
  const allOpen = () => folds().every((fold) => fold.open);
  const openNames = () =>
    Array.isArray(context.state()?.open) ? context.state().open : OPEN_AT_FIRST;
  const toHomework = element(
    "button",
    { class: "to-homework", hidden: true, onclick: goToHomework },
    phrase("homework.go"),
  );
  root.append(element("div", { class: "lead" }, note, foldAll), failure, toHomework, list);

  function goToHomework() {
    const input = /** @type {HTMLElement | null} */ (list.querySelector(".homework input"));
    input?.closest("details")?.toggleAttribute("open", true);
    input?.focus({ preventScroll: true });
    input?.scrollIntoView({ block: "center" });
  }

  function toggleAll() {
    const open = !allOpen();
    for (const fold of folds()) fold.open = open;
  }

  function noteFolds() {
    setText(foldAll, phrase(allOpen() ? "close-all" : "open-all"));
    const isAsKept = (/** @type {HTMLDetailsElement} */ fold) =>
      fold.open === openNames().includes(fold.dataset.step);
    if (folds().every(isAsKept)) return;
    remember({ open: folds().flatMap((fold) => (fold.open ? [fold.dataset.step] : [])) });
  }

  /** @param {any} block */
  function render(block) {
    if (block.text) return element("p", {}, ...blocks.prose(block.text, block.blanks));
    if (block.equations) return blocks.equations(block.equations);
    if (block.figure) return blocks.figure(block.figure);
    return field(context.state()?.answer, blocks.prose("homework.hint"));
  }

  /** @param {Step} step */
  function fold({ name, blocks: content }) {
    const attributes = { "data-step": name, open: openNames().includes(name), ontoggle: noteFolds };
    const title = element("summary", {}, element("h3", {}, phrase(`step.${name}`)));
    const body = element("div", { class: "step" }, ...content.map(render));
    return element("li", {}, element("details", attributes, title, body));
  }

  /** @param {unknown} error */
  function fail(error) {
    failure.textContent = context.explain(error);
    list.replaceChildren();
    toHomework.hidden = true;
    root.removeAttribute("aria-busy");
  }

  /** @param {{steps: Step[]}} lesson */
  async function show({ steps }) {
    const keys = steps.flatMap((step) => step.blocks.flatMap((block) => block.text ?? []));
    const texts = blocks.mathematicsOf([...keys, "homework.hint"]);
    const markup = JSON.parse(await context.library("lessonTypeset", asked, texts));
    blocks.begin(new Map(texts.map((text, index) => [text, markup[index]])));
    failure.textContent = "";
    note.textContent = phrase("units", context.units());
    list.replaceChildren(...steps.map(fold));
    toHomework.hidden = !list.querySelector(".homework");
    root.removeAttribute("aria-busy");
  }

  let asked = "";
  const ask = asker(context, "lessonSteps", (lesson) => void show(lesson).catch(fail), fail);
  function update(isForced = false) {
    const problem = problemText(context);
    if (problem === asked && !isForced) return;
    asked = problem;
    root.setAttribute("aria-busy", "true");
    ask(problem);
  }
  context.on("problem", update);
  context.on("view", update);
  context.on("state", () => update(true));
  update();
}
