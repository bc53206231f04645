// Prints the time and memory of one job. It runs in a process of its own, so the peak is that job's.
import { init, solve } from "../../dist/exact-heat.js";
import { GROWING, timeWorkload } from "./workloads.mjs";

const [name, factor] = process.argv.slice(2);
const [problem, grid] = GROWING[name](Number(factor));
await init();
const peak = () => process.resourceUsage().maxRSS / 1024;
const before = peak();
solve({ ...problem, diffusivity: 1 }).sample(grid);
const megabytes = peak() - before;
console.log(JSON.stringify({ megabytes, milliseconds: timeWorkload(solve, [problem, grid], 8) }));
