/** Starts the page. */
import init, { Chart, readLink, writeLink } from "#bindings/page";
import { keepAddress } from "./shell/address.js";
import { keepBuilt, loadMessages } from "./shell/app.js";
import { element } from "./shell/dom.js";
import { failure } from "./shell/failure.js";
import { chooseLanguage } from "./shell/messages.js";
import { Model } from "./shell/model.js";
import { lendBindings, loadWasm } from "./shell/parts.js";
import { keepSolved } from "./shell/solving.js";

/** @param {HTMLElement} root */
async function start(root) {
  // The link's own reader is WebAssembly, but its language is needed sooner, or instead.
  const messages = loadMessages(chooseLanguage(location.hash.match(/[#&]lang=([\w-]+)/)?.[1]));
  try {
    if (typeof WebAssembly !== "object") throw failure("no-webassembly");
    const module = await loadWasm("page.wasm").catch((error) => {
      throw error instanceof WebAssembly.CompileError ? failure("no-webassembly") : error;
    });
    await init({ module_or_path: module });
    lendBindings({ Chart, readLink, writeLink });
    const model = new Model();
    keepAddress(model);
    await keepBuilt(root, model, keepSolved(model));
  } catch (error) {
    const { explain, language } = await messages;
    const message = element("p", { class: "error", role: "alert", lang: language }, explain(error));
    root.replaceChildren(
      element("main", { class: "notice" }, element("h1", {}, "Exact Heat"), message),
    );
  }
}

start(/** @type {HTMLElement} */ (document.getElementById("page")));
