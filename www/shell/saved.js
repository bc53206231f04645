/** What a page that was saved as one file knows of itself. www/dialogs/one-file.js writes it. */
import { lendPart } from "./parts.js";

/**
 * @typedef {object} Saved
 * @property {import("./model.js").Link} link What it opens on.
 * @property {string} [site] The page that it was saved from, if that is on the web.
 */

/** @returns {Saved | undefined} */
export function savedData() {
  const text = document.querySelector("meta[name=saved]")?.getAttribute("content");
  return text ? JSON.parse(text) : undefined;
}

/** Call it before the document changes: a saved page saves copies of itself as it is now. */
export function readSaved() {
  const saved = savedData();
  if (saved) lendPart("one-file", `<!doctype html>${document.documentElement.outerHTML}`);
  return saved;
}

/** Where links lead. A saved page that another document has inlined has no address of its own. */
export function pageAddress() {
  const isInlined = /^(about|blob|data):/.test(location.protocol);
  return (isInlined && savedData()?.site) || location.href.split("#")[0];
}
