/** The place beside the chart where one panel at a time opens, and the buttons that open them. */
import { element } from "./dom.js";
import { icon } from "./icons.js";
import { loadPart } from "./parts.js";

/** In the order of their buttons. Each has the message `panel.<name>`. */
const PANELS = ["lesson", "modes", "questions", "fit"];

/** @param {import("./app.js").App} app */
export function dock(app) {
  const { model, messages, signal } = app;
  const { translate } = messages;
  const buttons = PANELS.map((name) =>
    element(
      "button",
      { "aria-controls": "dock", onclick: () => toggle(name) },
      translate(`panel.${name}`),
    ),
  );
  const title = element("h2", { id: "dock-title", tabindex: -1 });
  const content = element("div");
  const aside = element(
    "aside",
    { id: "dock", class: "dock", "aria-labelledby": "dock-title", hidden: true },
    element(
      "div",
      { class: "heading" },
      title,
      element(
        "button",
        {
          class: "quiet square",
          "aria-label": translate("page.close"),
          onclick: () => toggle(open),
        },
        icon("close"),
      ),
    ),
    content,
  );
  let open = "";
  let life = new AbortController();

  /** @param {string} name */
  function toggle(name) {
    const isClosing = name === open;
    model.setPage({ panel: isClosing ? undefined : name });
    (isClosing ? buttons[PANELS.indexOf(name)] : title).focus();
  }

  /** @param {string} name */
  async function mount(name) {
    const ending = life.signal;
    const root = element("div", { class: `content panel-${name}` });
    const waiting = element("p", { class: "hint content" }, translate("page.loading"));
    content.replaceChildren(waiting);
    try {
      const parts = [loadPart(`panels/${name}`), loadPart("panel-context")];
      const [part, { panelContext }] = await Promise.all([...parts, messages.load(name)]);
      if (!model.result)
        await new Promise((resolve) => model.on(["result"], () => resolve(0), ending));
      if (ending.aborted) return;
      content.replaceChildren(root);
      part.mount(root, panelContext({ ...app, signal: ending }, name));
    } catch (error) {
      if (ending.aborted) return;
      content.replaceChildren(element("p", { class: "error content" }, messages.explain(error)));
    }
  }

  function update() {
    const name = PANELS.find((panel) => panel === model.link.panel) ?? "";
    for (const [index, button] of buttons.entries()) {
      button.setAttribute("aria-expanded", String(PANELS[index] === name));
    }
    if (name === open) return;
    open = name;
    life.abort();
    life = new AbortController();
    aside.hidden = !name;
    content.replaceChildren();
    if (!name) return;
    title.textContent = translate(`panel.${name}`);
    mount(name);
  }

  model.on(["page", "replace"], update, signal);
  signal.addEventListener("abort", () => life.abort());
  update();
  const attributes = { class: "panel-buttons", "aria-label": translate("page.panels") };
  return { aside, buttons: element("nav", attributes, ...buttons) };
}
