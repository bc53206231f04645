/**
 * An error as the solver throws it. The page's own have no `reason`: their English is a message.
 * @typedef {Error & {
 *   kind?: string, values?: Record<string, string>, reason?: string,
 *   field?: string, start?: number, end?: number,
 * }} Failure
 */

/**
 * An error of the page's own, explained by the message `error.<kind>`.
 * @param {string} kind
 * @param {Record<string, string>} [values]
 * @returns {Failure}
 */
export function failure(kind, values = {}) {
  return Object.assign(new Error(kind), { kind, values });
}
