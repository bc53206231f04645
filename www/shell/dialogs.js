/** The way to www/dialogs, which the first picture does not need. */
import { loadPart } from "./parts.js";

/**
 * Loads the dialogs and their messages for `use`. A failure of either is shown above the chart.
 * @param {import("./app.js").App} app
 * @param {(dialogs: typeof import("../dialogs/index.js")) => unknown} use
 */
export async function withDialogs({ model, messages, solving }, use) {
  try {
    const [dialogs] = await Promise.all([loadPart("dialogs"), messages.load("dialogs")]);
    // The last attempt may have left its failure on the page.
    if (model.error?.kind === "not-loaded") await solving.retry();
    await use(dialogs);
  } catch (error) {
    model.error = /** @type {Error} */ (error);
    model.emit("status");
  }
}
