import assert from "node:assert/strict";
import { test } from "node:test";
import { init, solve } from "../../dist/exact-heat.js";
import { caseFiles, measure, ORACLE_ERROR } from "../reference/measure.mjs";

await init();

function check(example) {
  const { id, problem, at, expect, refuse, ask, value } = example;
  if (refuse) return assert.throws(() => solve(problem).sample(at), { field: refuse }, id);
  if (ask) {
    const answer = solve(problem)[ask](value, at);
    return assert.ok(expect === null ? answer === null : Math.abs(answer / expect - 1) < 1e-7, id);
  }
  const { difference, reported, converged } = measure(solve, example);
  assert.ok(difference <= reported + ORACLE_ERROR, `${id}: off by ${difference}`);
  assert.ok(converged && reported <= (problem.tolerance ?? 1e-10), `${id}: reports ${reported}`);
}

for (const { name, cases } of caseFiles()) {
  test(`the reference cases of ${name}`, () => cases.forEach(check));
}
