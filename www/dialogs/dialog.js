/** A modal dialog with a heading and a close button. */
import { element } from "../shell/dom.js";
import { icon } from "../shell/icons.js";

/**
 * Makes a dialog's content. The app's `signal` is aborted when the dialog closes.
 * @typedef {(app: import("../shell/app.js").App, close: () => void) => HTMLElement[]} Content
 */

/**
 * @param {import("../shell/app.js").App} app
 * @param {string} name Its title is the message `page.<name>`.
 * @param {Content} content
 */
export function openDialog(app, name, content) {
  const { translate } = app.messages;
  const life = new AbortController();
  const close = () => dialog.close();
  app.model.setPlaying(false);
  const dialog = element(
    "dialog",
    { class: name, "aria-labelledby": "dialog-title" },
    element(
      "div",
      { class: "heading" },
      element("h2", { id: "dialog-title" }, translate(`page.${name}`)),
      element(
        "button",
        { class: "quiet square", "aria-label": translate("page.close"), onclick: close },
        icon("close"),
      ),
    ),
    element("div", { class: "content" }, ...content({ ...app, signal: life.signal }, close)),
  );
  dialog.addEventListener("close", () => {
    life.abort();
    dialog.remove();
  });
  // Only the backdrop counts as the dialog itself, since its children fill it.
  dialog.addEventListener("mousedown", (event) => event.target === dialog && close());
  app.signal.addEventListener("abort", close, { signal: life.signal });
  document.body.append(dialog);
  dialog.showModal();
}
