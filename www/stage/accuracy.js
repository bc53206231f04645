/** How the picture was computed, how exact it is, and what else the scene has to say. */
import { element, setText } from "../shell/dom.js";
import { format, formatBound } from "../shell/numbers.js";
import { Words } from "../shell/words.js";

/** @param {import("../shell/app.js").App} app */
export function accuracy({ model, messages, signal, level }) {
  const { translate } = messages;
  const [method, numbers] = [
    element("span", { class: "method" }),
    element("span", { class: "numbers" }),
  ];
  const warning = element("p", { class: "warning", role: "status" });
  const notes = element("p", { class: "notes" });

  function show() {
    if (!model.result) return;
    const { problem, summary, frame } = model.result;
    const words = new Words(messages, problem, summary);
    const { terms, converged } = frame.accuracy;
    const error = `${formatBound(frame.accuracy.error[0])} ${words.units.value}`.trim();
    const facts = [
      translate(`method.${frame.accuracy.method}`),
      terms > 0 && translate(terms === 1 ? "accuracy.term" : "accuracy.terms", { terms }),
      translate("accuracy.error", { error }),
    ];
    setText(method, facts.filter(Boolean).join(" · "));
    const biot = [...new Set(Object.values(summary.biot).map((number) => format(number, 4)))];
    const groups = [
      frame.fourier !== null && translate("accuracy.fourier", { number: format(frame.fourier, 3) }),
      biot.length > 0 && translate("accuracy.biot", { number: biot.join(", ") }),
      // Textbooks, and the one-term answer, often use half of a wall.
      biot.length > 0 && summary.coordinates.join() === "x" && translate("accuracy.whole-length"),
    ];
    setText(numbers, groups.filter(Boolean).join(" · "));
    setText(warning, converged ? "" : translate("accuracy.missed", { error }));
    const sentences = frame.notes.map(({ name, values }) => {
      const entries = Object.entries(values).map(([key, value]) => [key, format(value, 6)]);
      return words.say(`note.${name}`, { ...words.units, ...Object.fromEntries(entries) });
    });
    // The two conventions are often confused, so even an embedded chart says which is in use.
    const ageing = `ageing.${problem.ageing?.kind}.law`;
    if (messages.has(ageing)) sentences.push(translate(ageing));
    setText(notes, sentences.join(" "));
  }

  model.on(["result"], show, signal);
  show();
  const facts = level === "page" && element("p", { class: "facts" }, method, numbers);
  return element("div", { class: "accuracy" }, warning, notes, facts);
}
