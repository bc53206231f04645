/**
 * The `<exact-heat>` element. It shows the page in a frame, which keeps the page's styles, address
 * and focus apart from those of its host.
 */
import { HEIGHTS } from "./shell/levels.js";

const script = /** @type {HTMLScriptElement | null} */ (document.currentScript);
const PAGE = new URL("index.html", script?.src ?? location.href).href;

class ExactHeat extends HTMLElement {
  static observedAttributes = ["preset", "problem", "level", "lang", "title"];

  #root = this.attachShadow({ mode: "open" });
  #style = new CSSStyleSheet();
  #address = "";

  /** The problem, as an object or JSON text. It takes precedence over `preset`. */
  get problem() {
    return this.getAttribute("problem");
  }

  /** @param {unknown} problem */
  set problem(problem) {
    if (problem === null || problem === undefined) this.removeAttribute("problem");
    else
      this.setAttribute("problem", typeof problem === "string" ? problem : JSON.stringify(problem));
  }

  connectedCallback() {
    // A problem that was assigned before this script ran hides the accessor.
    const early = Object.getOwnPropertyDescriptor(this, "problem");
    if (early && Reflect.deleteProperty(this, "problem")) this.problem = early.value;
    this.#root.adoptedStyleSheets = [this.#style];
    this.#render();
  }

  attributeChangedCallback() {
    if (this.isConnected) this.#render();
  }

  #render() {
    const asked = this.getAttribute("level") ?? "";
    const level = HEIGHTS.has(asked) ? asked : "sliders";
    const pairs = [
      this.problem === null ? ["preset", this.getAttribute("preset")] : ["problem", this.problem],
      ["lang", this.closest("[lang]")?.getAttribute("lang")],
      ["embed", level],
    ];
    const parts = pairs.flatMap(([key, value]) =>
      value ? `${key}=${encodeURIComponent(String(value))}` : [],
    );
    const address = `${PAGE}#${parts.join("&")}`;
    if (address !== this.#address) {
      this.#address = address;
      this.#style.replaceSync(`
        :host { display: block; height: ${HEIGHTS.get(level)}px }
        :host([hidden]) { display: none }
        iframe { display: block; width: 100%; height: 100%; border: 0; border-radius: inherit }`);
      // A new frame, because a new address in the old one would add to the host's history.
      const frame = document.createElement("iframe");
      Object.assign(frame, { loading: "lazy", allow: "clipboard-write", src: address });
      this.#root.replaceChildren(frame);
    }
    this.#root.querySelector("iframe")?.setAttribute("title", this.title || "Exact Heat");
  }
}

if (!customElements.get("exact-heat")) customElements.define("exact-heat", ExactHeat);
