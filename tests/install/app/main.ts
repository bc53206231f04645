import { fitProfile, init, solve } from "exact-heat";

await init();
const solution = solve({ body: "rod", length: 1, diffusivity: 1, initial: "sin(pi x)" });
const samples = solution.sample({ t: [0.1], x: [0.5] });
const value: number = samples.values[0];
const converged: boolean = samples.converged;
for (const output of document.querySelectorAll("output")) output.value = `${converged && value}`;

/** Never called. Each line would pass if the declarations said `any`. */
export function mistakes(): string[] {
  return [
    // @ts-expect-error: the error is a number
    samples.error,
    // @ts-expect-error: so is a mode's rate
    solution.modes(1)[0].rate,
    // @ts-expect-error: and a fitted diffusivity
    fitProfile("", { age: "1 year" }).diffusivity,
  ];
}
