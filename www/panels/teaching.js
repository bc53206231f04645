/** What the lesson, modes and questions panels share. It has no state. */
import { element } from "../shell/dom.js";

/** @typedef {import("./panel.js").PanelContext} PanelContext */

/** Whether the problem is about a concentration. @param {PanelContext} context */
export function isDiffusion(context) {
  return ["diffusion", "chloride"].includes(context.view().subject);
}

/**
 * A panel's messages, each in its form for diffusion where it has one and the problem is of that.
 * @param {PanelContext} context
 * @param {string} panel
 */
export function phrasebook(context, panel) {
  /** @type {(key: string, values?: Record<string, string | number>) => string} */
  return (key, values) => {
    const special = `${panel}.${key}@diffusion`;
    const text = isDiffusion(context) ? context.translate(special, values) : special;
    return text === special ? context.translate(`${panel}.${key}`, values) : text;
  };
}

/** The problem for the library, without the parts of its view that change no answer. */
export function problemText(/** @type {PanelContext} */ context) {
  const { view, ...problem } = context.problem();
  return JSON.stringify({ ...problem, view: { subject: view?.subject, lines: view?.lines } });
}

/** Every coordinate that a body can have. Those of one body stand in this order. */
export const COORDINATES = ["x", "y", "r", "theta", "z"];

/** The names of the body's coordinates. @param {PanelContext} context */
export function coordinateNames(context) {
  return COORDINATES.filter((name) => name in context.probe());
}

/** The chosen point's coordinates, in the body's order. @param {PanelContext} context */
export function probed(context) {
  return coordinateNames(context).map((name) => context.probe()[name]);
}

/** @param {PanelContext} context */
export function firstCoordinate(context) {
  return coordinateNames(context)[0];
}

/**
 * A function that asks the library about a problem. While a question about the same problem is
 * open the next one waits, and only the latest is asked, so an animation cannot starve a slow answer.
 * @param {PanelContext} context
 * @param {string} name
 * @param {(answer: any, ...asked: any[]) => void} onAnswer
 * @param {(error: unknown) => void} onError
 * @returns {(problem: string, ...values: unknown[]) => void}
 */
export function asker(context, name, onAnswer, onError) {
  /** @type {string | undefined} */
  let open;
  /** @type {[string, ...unknown[]] | undefined} */
  let waiting;

  /** @type {(problem: string, ...values: unknown[]) => Promise<void>} */
  async function ask(problem, ...values) {
    waiting = open === problem ? [problem, ...values] : undefined;
    if (waiting) return;
    open = problem;
    await context
      .library(name, problem, ...values)
      .then((text) => onAnswer(JSON.parse(text), ...values), onError)
      .finally(() => {
        open = undefined;
        if (waiting) ask(...waiting);
      });
  }
  return ask;
}

/** JSON has null where a value is not finite, and a chart breaks its line at NaN. */
export function withGaps(/** @type {(number | null)[]} */ values) {
  return Float64Array.from(values, (value) => value ?? Number.NaN);
}

/**
 * A message cut at its blanks, with `parts` put in.
 * @param {string} message
 * @param {Record<string, Node | string>} parts
 */
export function filled(message, parts) {
  return message.split(/\{(\w+)\}/).map((text, index) => (index % 2 ? (parts[text] ?? "") : text));
}

/**
 * A table whose first column heads its rows.
 * @param {string} caption
 * @param {(Node | string)[]} headings
 * @param {(Node | string)[][]} rows
 */
export function table(caption, headings, rows) {
  const row = (/** @type {(Node | string)[]} */ [first, ...rest]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, first),
      ...rest.map((cell) => element("td", {}, cell)),
    );
  const heading = (/** @type {Node | string} */ text) => element("th", { scope: "col" }, text);
  return element(
    "table",
    {},
    element("caption", {}, caption),
    headings.length > 0 && element("thead", {}, element("tr", {}, ...headings.map(heading))),
    element("tbody", {}, ...rows.map(row)),
  );
}

/** A whole number from a link, or `usual` if it is none or out of range. */
export function wholeNumber(/** @type {unknown} */ value, least = 0, most = 0, usual = 0) {
  return Number.isInteger(value) && Number(value) >= least && Number(value) <= most
    ? Number(value)
    : usual;
}
