// Prints the time and memory of one job. It runs in a process of its own, so the peak is that job's.
import { init, solve } from "../../dist/exact-heat.js";
import { EXTREME, GROWING, timeWorkload } from "./workloads.mjs";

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
const [problem, grid] = GROWING[name]?.(Number(factor)) ?? EXTREME[name]();
const start = performance.now();
let [outcome, resultBytes] = ["", 0];
try {
  const { values, converged } = solve({ ...problem, diffusivity: 1 }).sample(grid);
  [outcome, resultBytes] = [converged ? "converged" : "falls short", values.byteLength];
} catch (error) {
  if (!error.kind) throw error;
  outcome = "refused";
}
const once = performance.now() - start;
const megabytes = (memory.buffer.byteLength + resultBytes) / 1e6;
const milliseconds = factor ? timeWorkload(solve, [problem, grid]) : once;
console.log(JSON.stringify({ outcome, megabytes, milliseconds }));
