// A user's program for version 0.1.0. It must pass strict tsc, and run, as it stands.
import {
  type Balance,
  type Columns,
  type Face,
  type Fit,
  type FitNote,
  type FitOptions,
  fitProfile,
  type Grid,
  type InputError,
  init,
  type Mode,
  type Place,
  type Problem,
  predictServiceLife,
  type Quantity,
  type Samples,
  type ServiceLife,
  type ServiceLifeOptions,
  type Solution,
  solve,
} from "exact-heat";

function near(name: string, found: number | null | undefined, exact: number, share = 1e-7) {
  if (!(Math.abs(Number(found) / exact - 1) < share))
    throw new Error(`${name}: ${found}, ${exact}`);
}

function same(name: string, found: unknown, expected: unknown) {
  if (JSON.stringify(found) !== JSON.stringify(expected)) throw new Error(`${name}: ${found}`);
}

await init();

const held: Face = { type: "fixed", value: 0 };
const length: Quantity = "100 cm";
const problem: Problem = {
  version: 1,
  title: "A rod",
  body: "rod",
  units: { length: "m", time: "s", value: "K" },
  length,
  conductivity: 6,
  density: 2,
  specificHeat: 3,
  parameters: { A: { value: 1, min: 0, max: 2 }, n: 1 },
  initial: "A sin(n pi x/L)",
  left: held,
  tolerance: 1e-10,
  view: { chart: "map" },
};
const rod: Solution = solve(problem);
const peak = Math.exp(-0.1 * Math.PI ** 2);

const grid: Grid = { x: new Float64Array([0.25, 0.5]) };
const samples: Samples = rod.sample({ t: [0, "100 ms"], ...grid });
const values: Float64Array = samples.values;
const method: "initial" | "series" | "kernel" | "duhamel" | "mixed" = samples.method;
near("value", values[3], peak);
same("samples", [samples.converged, samples.error < 1e-10, samples.terms > 0], [true, true, true]);
same("method", method, "series");
same("steady", rod.steady({ x: 0.5 })?.values[0], 0);

const middle: Place = { x: "L/2" };
const time: number | null = rod.timeToReach(peak, middle);
const position: number | null = rod.positionOf(peak / 2, { t: 0.1 });
near("time", time, 0.1);
near("position", position, 1 / 6);
same("never", rod.timeToReach(2, middle), null);

const balance: Balance = rod.balance(0.1);
const gained: number = balance.gained;
const gradients: Record<string, number> = balance.gradients;
near("mean", balance.mean, (2 * peak) / Math.PI);
near("gained", gained, (2 * (peak - 1)) / Math.PI);
near("heat", balance.heat, 6 * gained);
near("gradient", gradients.left, -Math.PI * peak);
near("flux", balance.fluxes?.right, -6 * Math.PI * peak);
rod.free();

const can = solve(
  JSON.stringify({ body: "cylinder", radius: 1, height: 2, diffusivity: 1, initial: 1 }),
);
const [mode]: Mode[] = can.modes(1);
// The first zero of J₀: Abramowitz and Stegun, table 9.5.
near("wavenumber", mode.wavenumber, 2.404825557695773);
near("axial wavenumber", mode.axialWavenumber, Math.PI / 2);
near("rate", mode.rate, mode.wavenumber ** 2 + mode.axialWavenumber ** 2);
same("indices", [mode.order, mode.index, mode.axialIndex], [0, 1, 1]);
near("no theta", can.sample({ t: 1e-4, r: 0, z: 1 }).values[0], 1);

let refusal: InputError | undefined;
try {
  solve({ ...problem, initial: "sin(qqq)" });
} catch (error) {
  refusal = error as InputError;
}
same(
  "refusal",
  [refusal?.field, refusal?.kind, refusal?.start, refusal?.end, refusal?.values.name],
  ["initial", "unknown-name", 4, 7, "qqq"],
);

// erfc(x / 10 mm), from Abramowitz and Stegun, table 7.1.
const table = "Depth (mm),Cl (%)\n2,0.7772974108\n5,0.4795001222\n10,0.1572992071\n20,0.004677735";
const columns: Columns = { depth: 0, value: 1 };
const options: FitOptions = { age: "1 year", initial: 0, exclude: [], columns };
const fit: Fit = fitProfile(new TextEncoder().encode(table), options);
const notes: FitNote[] = fit.notes;
near("surface", fit.surface, 1);
near("diffusivity", fit.diffusivity, 0.01 ** 2 / 4 / 31_557_600);
same("fit", [fit.used, fit.depthUnit, fit.degreesOfFreedom, notes], [[0, 1, 2, 3], "mm", 2, []]);

const structure: ServiceLifeOptions = { cover: "30 mm", threshold: 0.1572992071 };
const life: ServiceLife = predictServiceLife(fit, structure);
near("years", life.years, 9);
near("its problem", solve(life.problem).sample({ t: 9, x: 30 }).values[0], 0.1572992071);

/** Never called: objects of the released types, as a user's own tests would make them. */
export function standIns(): [Samples, Balance, Mode, InputError] {
  const zero = { rate: 0, coefficient: 0, index: 0, wavenumber: 0, phase: 0, order: 0, angle: 0 };
  return [
    { values, error: 0, converged: true, method, terms: 0 },
    { mean: null, gained, heat: null, gradients, fluxes: null, error: 0, converged: true },
    { ...zero, axialIndex: 0, axialWavenumber: 0, axialPhase: 0 },
    Object.assign(new Error(), { field: "", kind: "", reason: "", values: {} }),
  ];
}
