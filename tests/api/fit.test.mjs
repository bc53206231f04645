// `fitProfile` from Node. The expected values are SciPy's: see tests/fit/make_cases.py.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fitProfile, init, predictServiceLife, solve } from "../../dist/exact-heat.js";

await init();

const read = (file) => readFileSync(new URL(`../fit/${file}`, import.meta.url));
const cases = JSON.parse(read("cases.json"));
const CLEAN = read("files/comma.csv");
const OPTIONS = { age: "8 years", initial: 0.02 };

function assertClose(actual, expected, share = 1e-7) {
  assert.ok(Math.abs(actual / expected - 1) <= share, `${actual}, expected ${expected}`);
}

function assertFit(fit, expected) {
  assertClose(fit.surface, expected.surface);
  assertClose(fit.diffusivity, expected.diffusivity);
  assertClose(fit.standardErrors.surface, expected.surfaceError);
  assertClose(fit.standardErrors.diffusivity, expected.diffusivityError);
  assertClose(fit.rSquared, expected.rSquared);
}

for (const { file, options, refusal } of cases.files) {
  test(`${file} ${refusal ? "is refused" : "gives the fit"}`, () => {
    if (refusal) assert.throws(() => fitProfile(read(file), options), { kind: refusal });
    else assertFit(fitProfile(read(file), options), cases.fits.whole);
  });
}

test("text, a buffer and a view into a larger buffer are read alike", () => {
  const padded = Uint8Array.from([55, 55, ...CLEAN, 55]);
  const view = new DataView(padded.buffer, 2, CLEAN.length);
  for (const input of [CLEAN.toString(), Uint8Array.from(CLEAN).buffer, view]) {
    assertFit(fitProfile(input, OPTIONS), cases.fits.whole);
  }
});

test("the lists hold the used rows, with depths in metres", () => {
  const fit = fitProfile(CLEAN, { ...OPTIONS, exclude: [0] });
  assertFit(fit, cases.fits.withoutOutermost);
  assert.deepEqual(fit.used, [1, 2, 3, 4, 5, 6, 7]);
  assert.deepEqual(fit.values, [0.547, 0.438, 0.341, 0.226, 0.149, 0.071, 0.038]);
  assertClose(fit.depths[0], 0.0045, 1e-15);
  assert.deepEqual([fit.depthUnit, fit.valueUnit], ["mm", "% by mass"]);

  // The solver finds the fitted curve by another road.
  const { problem } = predictServiceLife(fit, { cover: "60 mm", threshold: 0.1 });
  const curve = solve(problem).sample({ t: [8], x: fit.depths.map((depth) => 1000 * depth) });
  for (const [row, value] of curve.values.entries()) {
    assertClose(value + fit.residuals[row], fit.values[row]);
  }
});

test("the predicted years are those of SciPy, and of the solver on the predicted problem", () => {
  const fit = fitProfile(CLEAN, { ...OPTIONS, exclude: [0] });
  for (const { expect, ...structure } of cases.predictions) {
    const life = predictServiceLife(fit, structure);
    assertClose(life.years, expect.years);
    assertClose(life.remaining, expect.years - 8);
    assertClose(life.earliest, expect.earliest, 1e-5);
    assertClose(life.latest, expect.latest, 1e-5);
    assertClose(solve(life.problem).timeToReach(0.1, { x: 60 }), expect.years);
  }
});

test("bad input throws an Error that names its field, and the module goes on working", () => {
  const refusals = [
    [CLEAN, undefined, "age", /time of exposure/],
    [CLEAN, { ...OPTIONS, initial: Number.NaN }, "initial", /finite number/],
    [CLEAN, { ...OPTIONS, exclude: [8] }, "exclude", /no data row 8/],
    [read("files/no-unit.csv"), OPTIONS, "depthUnit", /no unit/],
    [read("files/below-detection.csv"), OPTIONS, "data", /row 10: “<0\.01”/],
    [new Uint8Array(10 * 2 ** 20 + 1), OPTIONS, "data", /10 MB/],
    [42, OPTIONS, "data", /bytes or its text/],
  ];
  for (const [input, options, field, message] of refusals) {
    assert.throws(() => fitProfile(input, options), { name: "Error", field, message });
  }
  assertFit(fitProfile(CLEAN, OPTIONS), cases.fits.whole);
});
