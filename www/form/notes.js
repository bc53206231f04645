/** Notes on input that could have been meant otherwise: beside their fields, or behind a mark. */
import { element, uniqueId } from "../shell/dom.js";
import { icon } from "../shell/icons.js";

/** @typedef {import("../shell/app.js").App} App */
/** @typedef {import("../shell/failure.js").Failure & {field: string, suggestion?: string}} Note */
/** @typedef {import("../stage/status.js").FieldFinder} FieldFinder */

/** A longer suggestion is applied unseen. */
const LONGEST_SHOWN = 120;

/** @param {App["model"]} model @returns {Note[]} */
function notesOf(model) {
  return (!model.error && model.result?.summary.notes) || [];
}

/** @param {any} problem @param {string[]} path */
function textAt(problem, path) {
  return path.reduce((value, name) => value?.[name], problem);
}

/**
 * @param {App} app
 * @param {Note} note
 * @param {HTMLElement} [control] Its field on the page. Without one, the note names the field.
 */
function noteElement({ model, messages }, note, control) {
  const { field, suggestion } = note;
  const path = field.split(".");
  function apply() {
    // An edit that is still being solved has outdated the suggestion.
    if (textAt(model.problem, path) !== textAt(model.result?.problem, path)) return;
    model.edit(path, suggestion);
    control?.focus();
  }
  const button =
    suggestion !== undefined &&
    element(
      "button",
      { onclick: apply },
      `${messages.translate("notes.use")} `,
      element("code", {}, suggestion.length > LONGEST_SHOWN ? "…" : suggestion),
    );
  const name = !control && element("code", {}, `${field}: `);
  const text = element("p", {}, name, messages.explain(note));
  return element("div", { class: "doubt", role: "status", id: uniqueId() }, text, button);
}

/**
 * Gives a function that puts each note under its field. It is to be called after every change.
 * @param {App} app
 * @param {FieldFinder} fieldFor
 */
export function fieldNotes(app, fieldFor) {
  /** @type {{control: HTMLElement, described: string, shown: HTMLElement}[]} */
  let placed = [];
  let key = "";
  return () => {
    const notes = notesOf(app.model);
    const wanted = JSON.stringify(notes.filter(fieldFor));
    if (wanted === key && placed.every(({ shown }) => shown.isConnected)) return;
    for (const { control, described, shown } of placed.reverse()) {
      control.setAttribute("aria-describedby", described);
      shown.remove();
    }
    [key, placed] = [wanted, []];
    for (const note of notes) {
      const control = fieldFor(note);
      if (!control) continue;
      const shown = noteElement(app, note, control);
      const described = control.getAttribute("aria-describedby") ?? "";
      control.setAttribute("aria-describedby", `${described} ${shown.id}`);
      control.closest(".field")?.append(shown);
      control.closest("details")?.setAttribute("open", "");
      placed.push({ control, described, shown });
    }
  };
}

/**
 * A mark that opens the notes which have no field in sight, as in an embedded chart.
 * @param {App} app
 * @param {FieldFinder} fieldFor
 */
export function noteMark(app, fieldFor) {
  const label = app.messages.translate("notes.mark");
  const list = element("div");
  const summary = element("summary", { title: label, "aria-label": label }, icon("caution"));
  const root = element("details", { class: "note-mark" }, summary, list);
  let key = "";

  function update() {
    const notes = notesOf(app.model).filter((note) => !fieldFor(note));
    if (key === JSON.stringify(notes)) return;
    key = JSON.stringify(notes);
    root.hidden = notes.length === 0;
    list.replaceChildren(...notes.map((note) => noteElement(app, note)));
  }

  app.model.on(["status"], update, app.signal);
  update();
  return root;
}
