/** What was typed for a problem but has no place in its present form, kept until it has one again. */
export class Shelf {
  /** The latest first. @type {{field: string, value: unknown, needs: string[]}[]} */
  entries = [];
  /** What the form made up, by field. It is not worth keeping. @type {Map<string, unknown>} */
  supplied = new Map();

  /**
   * @param {string} field
   * @param {unknown} value
   * @param {string[]} needs What must be there for it to come back.
   */
  put(field, value, needs) {
    if (value !== undefined) this.entries.unshift({ field, value, needs });
  }

  /**
   * The latest value of a field whose needs are among `offered`.
   * @param {string} field
   * @param {string[]} offered
   * @returns {any}
   */
  take(field, offered) {
    const found = this.entries.find(
      (entry) => entry.field === field && entry.needs.every((need) => offered.includes(need)),
    );
    this.entries = this.entries.filter((entry) => entry !== found);
    return found?.value;
  }
}
