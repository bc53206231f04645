/** Reading and changing JSON of any shape, as a link may hold. */

/** @param {unknown} value @returns {value is Record<string, any>} */
export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * A copy with one member set. `undefined` removes it, and any object that this leaves empty.
 * A list stays one if the member is named by its index.
 * @param {unknown} object
 * @param {string[]} path
 * @param {unknown} value
 * @returns {Record<string, any>}
 */
export function withMember(object, [name, ...rest], value) {
  if (Array.isArray(object) && Object.hasOwn(object, name) && name !== "length") {
    const entry = rest.length > 0 ? withMember(object[Number(name)], rest, value) : value;
    const entries = object.map((old, index) => (index === Number(name) ? entry : old));
    return entries.filter((kept) => kept !== undefined);
  }
  const members = isObject(object) ? object : {};
  let member = value;
  if (rest.length > 0) {
    const inner = withMember(members[name], rest, value);
    member = Object.keys(inner).length > 0 ? inner : undefined;
  }
  const copy = { ...members, [name]: member };
  if (member === undefined) delete copy[name];
  return copy;
}
