/** The frame of a question: a sentence with blanks, its answer, and a way to see it on the chart. */
import { element, setText } from "../../shell/dom.js";
import { filled, phrasebook } from "../teaching.js";

/**
 * @param {import("../panel.js").PanelContext} context
 * @param {string} name Its messages are `<name>.title` and `<name>.sentence`.
 */
export function sentence(context, name) {
  const phrase = phrasebook(context, "questions");
  const line = element("p", { class: "sentence" });
  let blanks = /** @type {Record<string, Node>} */ ({});
  let worded = "";
  const answer = element("strong", { class: "answer", role: "status" });
  const detail = element("span", { class: "hint" });
  const failure = element("p", { class: "error", role: "alert" });
  let time = 0;
  const goThere = () =>
    context.setView(time > context.end() ? { time, end: 1.25 * time } : { time });
  const button = element("button", { onclick: goThere, hidden: true }, phrase("go"));
  const root = element(
    "section",
    { class: `stack question-${name}` },
    element("h3", {}, phrase(`${name}.title`)),
    line,
    failure,
    element("div", { class: "row" }, button, detail),
  );

  /** The words change with the answer, while the blanks stay put and keep their focus. */
  function word(/** @type {string} */ key) {
    if (key === worded) return;
    worded = key;
    const fixed = Object.values(blanks);
    for (const node of [...line.childNodes]) if (!fixed.includes(node)) node.remove();
    /** @type {Node | null} */
    let next = null;
    for (const part of filled(phrase(key), { ...blanks, answer }).reverse()) {
      const node = typeof part === "string" ? new Text(part) : part;
      if (node.parentNode !== line) line.insertBefore(node, next);
      next = node;
    }
  }

  return {
    element: root,
    /** @param {Record<string, Node>} fields */
    lay(fields) {
      blanks = fields;
      word(`${name}.sentence`);
    },
    /**
     * @param {string} key `<name>.sentence`, or a message with the same fields in the same order.
     * @param {string} text
     * @param {string} more
     * @param {number} [at] The time that the chart may go to.
     */
    answer(key, text, more, at) {
      word(key);
      setText(answer, text);
      setText(detail, more);
      if (!root.querySelector('[aria-invalid="true"]')) failure.textContent = "";
      button.hidden = at === undefined;
      time = at ?? 0;
    },
    /** @param {boolean} isValid */
    onValidity(isValid) {
      failure.textContent = isValid ? "" : phrase(`${name}.not-number`);
    },
    /** @param {unknown} error */
    fail(error) {
      const { kind, values } = /** @type {{kind?: string, values?: {time?: string}}} */ (
        error ?? {}
      );
      // Nothing is wrong with the question, so this is an answer and no alert.
      if (kind === "undecided-time" || kind === "undecided-position") {
        const more = phrase(`${name}.undecided`, {
          time: context.formatTime(Number(values?.time ?? 0)),
        });
        return this.answer(`${name}.undecided-sentence`, phrase("undecided"), more);
      }
      word(`${name}.sentence`);
      failure.textContent = context.explain(error);
      answer.textContent = "?";
      detail.textContent = "";
      button.hidden = true;
    },
  };
}
