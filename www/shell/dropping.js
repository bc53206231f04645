/** A file dropped on the page: a problem file is opened, and any other goes to the fit panel. */
import { readProblem } from "../dialogs/files.js";

/** @param {import("./app.js").App} app */
export function acceptDrops({ model, signal }) {
  /** @param {DragEvent} event */
  async function take(event) {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (!/\.json$/i.test(file.name)) {
      // The panel listens for itself while it is open.
      if (model.link.panel === "fit") return;
      model.droppedFile = file;
      return model.setPage({ panel: "fit" });
    }
    try {
      model.setProblem(await readProblem(file));
    } catch (error) {
      model.error = /** @type {Error} */ (error);
      model.emit("status");
    }
  }

  /** @param {DragEvent} event */
  const allow = (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault();
  addEventListener("dragover", allow, { signal });
  addEventListener("drop", take, { signal });
}
