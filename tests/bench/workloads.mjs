// The solver's workloads: a problem and a grid each, timed from a new problem to the finished array.

const linear = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const geometric = (from, to, count) => linear(0, 1, count).map((s) => from * (to / from) ** s);
const fixed = (value) => ({ type: "fixed", value });

const rod = (initial, points = 1000) => [
  { body: "rod", length: 1, initial, left: fixed(1), right: fixed(3) },
  { t: geometric(1e-6, 1, 200), x: linear(0, 1, points) },
];
const infinite = (points = 1000) => [
  { body: "infinite", initial: "if(|x| < 1, cos(3x) + x, 0)" },
  { t: geometric(1e-6, 1, 200), x: linear(-3, 3, points) },
];
const cylinder = (radii = 200) => [
  {
    body: "cylinder",
    radius: 1,
    height: 2,
    tolerance: 1e-8,
    initial: "exp(-((x-0.4)^2 + y^2 + (z-0.8)^2)/0.04)",
  },
  {
    t: geometric(1e-3, 0.3, 60),
    r: linear(0, 1, radii),
    theta: linear(0, 2 * Math.PI, 200),
    z: [0.9],
  },
];
const plate = (initial, t, points = 256) => [
  { body: "rectangle", length: 1, height: 1, initial },
  { t, x: linear(0, 1, points), y: linear(0, 1, 256) },
];
const SMOOTH = "sin(5x y) + 1/(1 + x + y^2)";
const DISC = "if((x - 0.4)^2 + (y - 0.5)^2 < 0.3^2, 100, 0)";
const box = [
  { body: "box", length: 1, width: 1, height: 1, initial: "exp(-x y z)/(1 + x^2 + y + z)" },
  { t: [1e-3], x: linear(0, 1, 256), y: linear(0, 1, 256), z: [0.5] },
];
const ball = [
  {
    body: "cylinder",
    radius: 1,
    height: 2,
    initial: "if((x-0.4)^2 + y^2 + (z-1)^2 < 0.3^2, 100, 0)",
  },
  { ...cylinder()[1], t: [1e-3] },
];
const JUMP = "if(x < 0.6, x(1-x) e^(3x), 2)";

export const WORKLOADS = {
  rod: rod(JUMP),
  infinite: infinite(),
  cylinder: cylinder(),
  "smooth plate, edit": plate(SMOOTH, [1e-3]),
  "smooth plate, 60 frames": plate(SMOOTH, geometric(1e-6, 0.3, 60)),
  "hot disc in a plate, 60 frames": plate(DISC, geometric(1e-3, 0.3, 60)),
  "smooth box, edit": box,
  "hot ball in a cylinder, edit": ball,
};

/** Each takes a factor by which to grow one size of a usual job. */
export const GROWING = {
  "rod, grid": (factor) => rod(JUMP, 1000 * factor),
  "infinite rod, grid": (factor) => infinite(1000 * factor),
  "cylinder, grid": (factor) => cylinder(200 * factor),
  "plate, grid": (factor) => plate(SMOOTH, geometric(1e-6, 0.3, 10), 256 * factor),
  "rod, points of the profile": (factor) =>
    rod({
      points: linear(0, 1, 1000 * factor).map((x, i) => [x, Math.sin(9 * x) + 0.1 * (i % 3)]),
    }),
  "rod, layers": (factor) => [
    {
      body: "rod",
      layers: linear(1, 9, 10 * factor).map((k) => ({
        thickness: 0.1 / factor,
        diffusivity: 1 + ((k * 7) % 3),
      })),
      left: fixed(1),
    },
    { t: geometric(1e-4, 1, 60), x: linear(0, 0.99, 1000) },
  ],
  "rod, rows of a face's table": (factor) => [
    {
      body: "rod",
      length: 1,
      left: fixed({
        points: linear(0, 1, 1000 * factor).map((t, i) => [t, Math.sin(9 * t) + 0.1 * (i % 3)]),
      }),
    },
    { t: linear(0.01, 1, 60), x: linear(0, 1, 1000) },
  ],
  "rod, length of the formula": (factor) =>
    rod(linear(1, 90, 100 * factor).reduce((sum, k) => `${sum} + sin(${k.toFixed(6)} x)`, "0")),
};

const briefly = ([problem], t = [1e-8, 1e-3, 0.1]) => [problem, { t, x: linear(0, 1, 200) }];
const zigzag = (count) => ({ points: linear(0, 1, count).map((x, i) => [x, i % 2]) });

/** Inputs at or past a limit. */
export const EXTREME = {
  "`sin(1/x)`": () => briefly(rod("sin(1/x)")),
  "`sin(1e9 x)`": () => briefly(rod("sin(1e9 x)")),
  "t = 1e-300": () => briefly(rod(JUMP), [1e-300]),
  "100,000 points": () => briefly(rod(zigzag(100_000))),
  "1,000,000 points": () => briefly(rod(zigzag(1_000_000))),
  "a formula of 5,000,000 characters": () => briefly(rod("x+".repeat(2_500_000))),
  "a formula nested 10,000 deep": () => briefly(rod("(".repeat(10_000))),
  "1,000,000 jumps": () => briefly(rod("floor(1e6 x)")),
  "`sin(1e6 x y)` on a plate": () => plate("sin(1e6 x y)", [1e-8, 0.1]),
  "a hot disc at t = 1e-300": () => plate(DISC, [1e-300]),
  "a grid of 200,000,000 values": () => rod(JUMP, 1_000_000),
};

/** The median time in milliseconds, after warming up. Every run is of a different problem. */
export function timeWorkload(solve, [problem, grid], runs = 12) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { converged } = solve({ ...problem, diffusivity: 1 + run * Number.EPSILON }).sample(grid);
    times.push(performance.now() - start);
    if (!converged) throw new Error("a workload missed its tolerance");
  }
  const warm = times.slice(Math.floor(runs / 4)).sort((a, b) => a - b);
  return warm[warm.length >> 1];
}
