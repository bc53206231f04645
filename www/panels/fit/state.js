/** What the user has given the panel, and its form in a link. */

/** @typedef {import("../../api/fit.js").Columns} Columns */

/**
 * Fields hold what was typed, and are empty if nothing was.
 * @typedef {object} State
 * @property {string} data The table's text.
 * @property {string} name Its file's name.
 * @property {string} depthUnit
 * @property {string} decimal
 * @property {Columns} [columns]
 * @property {number[]} exclude
 * @property {string} age
 * @property {string} ageUnit
 * @property {string} initial
 * @property {string} cover
 * @property {string} threshold
 * @property {string} ageing
 * @property {boolean} predict Whether a prediction has been asked for.
 */

/** The most characters of data that travel in a link. */
export const LONGEST_IN_LINK = 20_000;

export const DEPTH_UNITS = ["mm", "cm", "m", "in", "µm"];

/** The choices that belong to one table, and must not be carried over to the next. */
export const UNREAD = { name: "", depthUnit: "", decimal: "", columns: undefined, exclude: [] };

/** @param {unknown} value */
const text = (value) => (typeof value === "string" || typeof value === "number" ? `${value}` : "");

/** @param {unknown} value */
const isIndex = (value) => Number.isInteger(value) && Number(value) >= 0;

/**
 * @param {any} linked Anything that a link may hold.
 * @returns {State}
 */
export function readState(linked) {
  const { columns, exclude, predict, ...fields } = Object(linked);
  const { depth, depthTo, value } = Object(columns);
  return {
    data: text(fields.data),
    name: text(fields.name),
    depthUnit: DEPTH_UNITS.includes(fields.depthUnit) ? fields.depthUnit : "",
    decimal: [".", ","].includes(fields.decimal) ? fields.decimal : "",
    columns: [depth, depthTo ?? 0, value].every(isIndex) ? { depth, depthTo, value } : undefined,
    exclude: Array.isArray(exclude) ? exclude.filter(isIndex) : [],
    age: text(fields.age),
    ageUnit: fields.ageUnit === "d" ? "d" : "",
    initial: text(fields.initial),
    cover: text(fields.cover),
    threshold: text(fields.threshold),
    ageing: text(fields.ageing),
    predict: predict === true,
  };
}

/** The state without its empty members, or `undefined` if none is left. @param {State} state */
export function linkedState(state) {
  const isSet = (/** @type {unknown} */ value) => (Array.isArray(value) ? value.length : value);
  const members = Object.entries(state).filter(([, value]) => isSet(value));
  const fits = state.data.length <= LONGEST_IN_LINK;
  return fits && members.length ? Object.fromEntries(members) : undefined;
}

/**
 * A typed quantity, with the field's unit unless it has its own.
 * @param {string} typed
 * @param {string} unit
 */
export function withUnit(typed, unit) {
  return hasUnit(typed) ? typed : `${typed} ${unit}`;
}

/** @param {string} typed */
export function hasUnit(typed) {
  return /\p{L}\s*$/u.test(typed);
}
