/** JSON crosses into and out of WebAssembly with its long arrays beside it, as `{span: [start, length]}`. */

/** @typedef {{json: string, numbers: Float64Array}} Packet */

/** @param {Packet} packet */
export function unpack({ json, numbers }) {
  return JSON.parse(json, (_, value) =>
    Array.isArray(value?.span)
      ? numbers.subarray(value.span[0], value.span[0] + value.span[1])
      : value,
  );
}

/**
 * @param {unknown} data
 * @returns {Packet}
 */
export function pack(data) {
  /** @type {[ArrayLike<number>, number][]} */
  const arrays = [];
  let length = 0;
  const json = JSON.stringify(data, (key, value) => {
    const isNumbers =
      value instanceof Float64Array || (Array.isArray(value) && typeof value[0] === "number");
    if (!isNumbers || key === "span") return value;
    arrays.push([value, length]);
    length += value.length;
    return { span: [length - value.length, value.length] };
  });
  const numbers = new Float64Array(length);
  for (const [array, start] of arrays) numbers.set(array, start);
  return { json, numbers };
}
