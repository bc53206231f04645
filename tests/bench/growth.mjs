// Prints the time and memory of one job. It runs in a process of its own, so the peak is that job's.
import { init, solve } from "../../dist/exact-heat.js";
import { GROWING, timeWorkload } from "./workloads.mjs";

// A module's memory never shrinks, so its size is its peak. The API does not show it.
let memory;
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(...given) {
    super(...given);
    memory = this.exports.memory;
  }
};
await init();

const [name, factor] = process.argv.slice(2);
const [problem, grid] = GROWING[name](Number(factor));
const { values } = solve({ ...problem, diffusivity: 1 }).sample(grid);
const megabytes = (memory.buffer.byteLength + values.byteLength) / 1e6;
console.log(JSON.stringify({ megabytes, milliseconds: timeWorkload(solve, [problem, grid]) }));
