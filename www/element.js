/**
 * The `<exact-heat>` element. It shows the page in a frame, which keeps the page's styles, address
 * and focus apart from those of its host.
 */
import { HEIGHTS } from "./shell/levels.js";

const script = /** @type {HTMLScriptElement | null} */ (document.currentScript);

/** Shown in place of the frame, in the language of the surrounding text. @type {Record<string, string>} */
const LOST = {
  en: 'Exact Heat cannot find its page, because its script was copied into this document. Add data-external="1" to the script tag, or give the page’s address in this element’s “page” attribute.',
  ja: 'スクリプトがこの文書に埋め込まれたため、Exact Heat のページが見つかりません。script タグに data-external="1" を付けるか、この要素の「page」属性にページのアドレスを指定してください。',
  zh: '指令碼已內嵌在這份文件中，因此 Exact Heat 找不到它的頁面。請在 script 標籤加上 data-external="1"，或在這個元素的「page」屬性填入頁面的網址。',
};

/**
 * The page's address, which lies beside this script unless Pandoc or the like has inlined that.
 * @param {string | null} given
 */
function findPage(given) {
  try {
    const { href, protocol } = given
      ? new URL(given, document.baseURI)
      : new URL("index.html", script?.src ?? location.href);
    return /^(https?|file):/.test(protocol) || !given ? href.split("#")[0] : undefined;
  } catch {
    return undefined;
  }
}

class ExactHeat extends HTMLElement {
  static observedAttributes = ["preset", "problem", "level", "lang", "title", "page"];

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

  /** @param {string | null | undefined} language */
  #explain(language) {
    const message = document.createElement("p");
    message.setAttribute("role", "alert");
    message.textContent = LOST[String(language).split("-")[0].toLowerCase()] ?? LOST.en;
    this.#address = "";
    this.#style.replaceSync("");
    this.#root.replaceChildren(message);
  }

  #render() {
    const asked = this.getAttribute("level") ?? "";
    const level = HEIGHTS.has(asked) ? asked : "sliders";
    const language = this.closest("[lang]")?.getAttribute("lang");
    const page = findPage(this.getAttribute("page"));
    if (!page) return this.#explain(language);
    const pairs = [
      this.problem === null ? ["preset", this.getAttribute("preset")] : ["problem", this.problem],
      ["lang", language],
      ["embed", level],
    ];
    const parts = pairs.flatMap(([key, value]) =>
      value ? `${key}=${encodeURIComponent(String(value))}` : [],
    );
    const address = `${page}#${parts.join("&")}`;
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
