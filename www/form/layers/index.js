/** The layers' editor, loaded for a problem that has some. */
export { addLayer } from "./edits.js";
export { layerList } from "./list.js";
export { bands, scaleOf } from "./scale.js";
