import { init, solve } from "exact-heat";

await init();
const solution = solve({ body: "rod", length: 1, diffusivity: 1, initial: "sin(pi x)" });
console.log(solution.sample({ t: [0.1], x: [0.5] }).values[0]);
