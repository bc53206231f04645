/** The panel that fits a measured chloride profile and predicts a service life. */
import { element } from "../../shell/dom.js";
import { analyse } from "./analysis.js";
import { prediction } from "./prediction.js";
import { result } from "./result.js";
import { source } from "./source.js";
import { linkedState, readState } from "./state.js";
import { table } from "./table.js";

/**
 * A state too long for the link, kept while the panel is closed or the language changes.
 * @type {import("./state.js").State | undefined}
 */
let unlinked;

/** @type {import("../panel.js").Mount} */
export function mount(root, context) {
  const restore = () => readState(context.state() ?? unlinked);
  let state = restore();
  const panel = { ...context, change };
  const life = prediction(panel);
  const parts = [source(panel), result(panel), table(panel), life];

  /** @param {Partial<import("./state.js").State>} changes */
  async function change(changes) {
    state = { ...state, ...changes };
    const linked = linkedState(state);
    unlinked = linked ? undefined : state;
    context.setState(linked);
    if (await update()) life.follow();
  }

  /** Resolves to false if a newer state has overtaken this one. */
  async function update() {
    const asked = state;
    for (const part of parts) part.fill?.(asked);
    root.setAttribute("aria-busy", "true");
    // An overtaken analysis must stop, or its next call would replace the newer one's.
    /** @type {typeof context.library} */
    const library = (...call) => (asked === state ? context.library(...call) : Promise.reject());
    const analysis = await analyse(asked, library);
    if (asked !== state) return false;
    for (const part of parts) part.show(analysis, asked);
    root.setAttribute("aria-busy", "false");
    return true;
  }

  root.append(element("div", { class: "fit" }, ...parts.map((part) => part.element)));
  for (const part of parts) part.show({ hasAge: false }, state);
  context.on("state", () => {
    state = restore();
    update();
  });
  update();
}
