/** Stands in for `#bindings/page` in a part, which must use the module that main.js has started. */
export const { Chart, catalogue, readLink, writeLink } = Reflect.get(
  globalThis,
  "exactHeatParts",
).bindings;
