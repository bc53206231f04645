/** What the page loads when a dialog is first opened, or a problem file dropped. */
import { openDialog } from "./dialog.js";
import { gallery } from "./gallery.js";
import { share } from "./share.js";

export { readProblem } from "./files.js";

const DIALOGS = { gallery, share };

/**
 * @param {import("../shell/app.js").App} app
 * @param {keyof typeof DIALOGS} name
 */
export function open(app, name) {
  // A button may be pressed twice while this part loads.
  if (!app.signal.aborted && !document.querySelector("dialog[open]")) {
    openDialog(app, name, DIALOGS[name]);
  }
}
