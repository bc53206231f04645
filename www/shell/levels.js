/** How much of the page an embedding shows, with the height in pixels that suits each level. */
export const HEIGHTS = new Map([
  ["chart", 440],
  ["sliders", 600],
  ["page", 760],
]);
