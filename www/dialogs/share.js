/** The link, the code that embeds it, problem files and exports. */
import { addressOf } from "../shell/address.js";
import { element, setText } from "../shell/dom.js";
import { HEIGHTS } from "../shell/levels.js";
import { titleOf } from "../stage/labels.js";
import { exportChart, readProblem, saveProblem } from "./files.js";

/** @typedef {import("../shell/app.js").App} App */

/** @param {string} text */
function asAttribute(text) {
  return text.replace(/[&<>"']/g, (mark) => (mark === "&" ? "&amp;" : `&#${mark.charCodeAt(0)};`));
}

/**
 * @param {App} app
 * @param {string} level
 */
function snippet({ model, messages }, level) {
  const page = level === "page" ? {} : { panel: undefined, state: undefined };
  const address = addressOf({ ...model.link, ...page, embed: level });
  const attributes = {
    src: address,
    title: titleOf(messages, model.link),
    width: "100%",
    height: HEIGHTS.get(level),
    loading: "lazy",
    allow: "clipboard-write",
    style: "border:0",
  };
  const written = Object.entries(attributes).map(
    ([name, value]) => `${name}="${asAttribute(String(value))}"`,
  );
  return `<iframe ${written.join(" ")}></iframe>`;
}

/**
 * A text with a button that copies it.
 * @param {App} app
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {string} label
 */
function copyable({ messages }, field, label) {
  const status = element("p", { class: "hint", role: "status" });
  async function copy() {
    field.select();
    // A frame may be denied the clipboard, and a page without HTTPS has none.
    const isCopied = await navigator.clipboard?.writeText(field.value).then(
      () => true,
      () => false,
    );
    setText(status, messages.translate(isCopied ? "share.copied" : "share.copy-by-hand"));
  }
  const button = element("button", { class: "primary", onclick: copy }, label);
  return element("div", {}, element("div", { class: "copyable" }, field, button), status);
}

/** @param {App} app */
function linkSections(app) {
  const { translate } = app.messages;
  const link = element("input", {
    name: "link",
    readonly: true,
    "aria-label": translate("share.link"),
  });
  link.value = addressOf({ ...app.model.link, embed: undefined });
  const code = element("textarea", {
    name: "snippet",
    readonly: true,
    rows: 4,
    "aria-label": translate("share.code"),
  });
  /** @param {string} level */
  function choice(level) {
    const choose = () => Object.assign(code, { value: snippet(app, level) });
    if (level === "sliders") choose();
    const radio = element("input", {
      type: "radio",
      name: "level",
      checked: level === "sliders",
      onchange: choose,
    });
    return element("label", {}, radio, translate(`share.level.${level}`));
  }
  return [
    element("h3", {}, translate("share.link")),
    copyable(app, link, translate("share.copy-link")),
    element("h3", {}, translate("share.embed")),
    element(
      "div",
      { class: "row", role: "radiogroup", "aria-label": translate("share.embed") },
      ...[...HEIGHTS.keys()].map(choice),
    ),
    copyable(app, code, translate("share.copy-code")),
  ];
}

/**
 * @param {App} app
 * @param {() => void} close
 */
function fileSections(app, close) {
  const { model, messages } = app;
  const { translate } = messages;
  const message = element("p", { class: "error", role: "alert" });
  const chooser = element("input", {
    type: "file",
    accept: ".json,application/json,.txt",
    hidden: true,
    onchange: open,
  });
  async function open() {
    const [file] = chooser.files ?? [];
    try {
      if (!file) return;
      model.setProblem(await readProblem(file));
      close();
    } catch (error) {
      setText(message, messages.explain(error));
      chooser.value = "";
    }
  }
  /** @param {string} format */
  const exporter = (format) =>
    element(
      "button",
      { disabled: !model.result || Boolean(model.error), onclick: () => exportChart(app, format) },
      translate(`share.${format}`),
    );
  return [
    element("h3", {}, translate("share.export")),
    element("div", { class: "row" }, ...["png", "svg", "csv"].map(exporter)),
    element("h3", {}, translate("share.file")),
    element(
      "div",
      { class: "row" },
      element("button", { onclick: () => saveProblem(app) }, translate("share.save")),
      element("button", { onclick: () => chooser.click() }, translate("share.open")),
      chooser,
    ),
    message,
  ];
}

/** @type {import("./dialog.js").Content} */
export function share(app, close) {
  const files = fileSections(app, close);
  try {
    return [...linkSections(app), ...files];
  } catch (error) {
    // A problem that is too long for a link can still be saved.
    return [element("p", { class: "error" }, app.messages.explain(error)), ...files];
  }
}
