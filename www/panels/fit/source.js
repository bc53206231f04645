/** Where the data come from: a dropped or chosen file, pasted cells, or the example. */
import { element, onTyped, setText } from "../../shell/dom.js";
import { LONGEST_IN_LINK, readState, UNREAD } from "./state.js";

/** More than the reader accepts, so that it refuses a huge file without all of it being loaded. */
const MOST_BYTES = 2 ** 24;
/** A longer text would make typing slow. */
const LONGEST_SHOWN = 200_000;

/** Made up: an erfc curve with some scatter, and an outermost layer washed out by rain. */
const EXAMPLE = {
  rows: "0-3,0.46\n3-6,0.547\n6-10,0.438\n10-15,0.341\n15-20,0.226\n20-26,0.149\n26-34,0.071\n34-45,0.038",
  state: { age: 8, initial: 0.02, cover: 60, threshold: 0.1 },
};

/** @param {string} text */
const countLines = (text) => text.trim().split(/\s*[\r\n]\s*/).length;

/**
 * @param {import("./fields.js").Panel} panel
 * @returns {import("./fields.js").Part}
 */
export function source(panel) {
  const { translate, change, signal } = panel;
  const chooser = element("input", { type: "file", hidden: true, onchange: takeChosen });
  const cells = element("textarea", {
    rows: 3,
    wrap: "off",
    spellcheck: "false",
    "aria-label": translate("fit.cells"),
  });
  const fileName = element("span", { class: "hint fit-name" });
  const unlinked = element("p", { class: "hint", hidden: true }, translate("fit.unlinked"));
  const message = element("p", { class: "error", role: "alert" });
  const example = element(
    "button",
    { class: "quiet", onclick: openExample },
    translate("fit.example"),
  );
  const clear = element("button", { class: "quiet", onclick: clearAll }, translate("fit.clear"));
  const zone = element(
    "div",
    { class: "fit-zone stack" },
    cells,
    element(
      "div",
      { class: "row" },
      element("button", { onclick: () => chooser.click() }, translate("fit.choose")),
      example,
      clear,
      fileName,
      chooser,
    ),
  );
  const introduction = element(
    "div",
    {},
    element("p", {}, translate("fit.introduction")),
    element("p", { class: "fit-model" }, "C = Cᵢ + (Cₛ − Cᵢ) erfc(x / (2√(Dt)))"),
  );
  let data = "";
  let isReplacingAll = false;

  /** What new data start from. The example's age and cover must not pass for the user's. */
  const afresh = () => (data.endsWith(EXAMPLE.rows) ? readState({}) : UNREAD);

  /** @param {File} file */
  async function open(file) {
    try {
      const bytes = new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
      const text = await panel.library("decodeProfile", bytes);
      change({ ...afresh(), data: text, name: file.name });
    } catch (error) {
      setText(message, `${file.name}: ${panel.explain(error)}`);
    }
  }

  function takeChosen() {
    const file = chooser.files?.[0];
    if (file) open(file);
    // Or choosing the same file again, after correcting it, would do nothing.
    chooser.value = "";
  }

  function openExample() {
    const data = `${translate("fit.example.header")}\n${EXAMPLE.rows}`;
    change(readState({ ...EXAMPLE.state, data, name: translate("fit.example.name") }));
    clear.focus();
  }

  function clearAll() {
    change(readState({}));
    cells.focus();
  }

  cells.addEventListener("beforeinput", () => {
    isReplacingAll = cells.selectionEnd - cells.selectionStart >= cells.value.trim().length;
  });
  onTyped(cells, (text) => {
    // Rows are excluded by their number, which a new or lost line changes.
    const moved = countLines(text) === countLines(data) ? {} : { exclude: [] };
    change({ ...(isReplacingAll ? afresh() : moved), data: text });
  });

  /** @param {DragEvent} event */
  function drag(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    zone.classList.toggle("fit-over", event.type === "dragover");
    const file = event.dataTransfer.files[0];
    if (file?.name.endsWith(".json")) return;
    event.preventDefault();
    if (event.type === "drop" && file) open(file);
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, drag, { signal, capture: true });
  }
  const dropped = panel.takeFile();
  if (dropped) open(dropped);

  return {
    element: element("div", { class: "stack" }, introduction, zone, message, unlinked),
    fill(state) {
      ({ data } = state);
      const isShown = data.length <= LONGEST_SHOWN;
      const shown = isShown ? data.replace(/\r\n?/g, "\n") : "";
      if (cells.value !== shown) cells.value = shown;
      cells.placeholder = translate(isShown ? "fit.drop" : "fit.unshown");
      introduction.hidden = example.hidden = data !== "";
      clear.hidden = data === "";
      unlinked.hidden = data.length <= LONGEST_IN_LINK;
      setText(fileName, state.name);
      setText(message, "");
    },
    show() {},
  };
}
