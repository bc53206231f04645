// Runs the reference cases on the built module.
import { readdirSync, readFileSync } from "node:fs";

/** The oracle's own error, as a share of a case's scale. */
export const ORACLE_ERROR = 2e-11;

const FOLDER = new URL("cases/", import.meta.url);

export function caseFiles() {
  const read = (name) => JSON.parse(readFileSync(new URL(name, FOLDER), "utf8"));
  return readdirSync(FOLDER).map((name) => ({ name, cases: read(name) }));
}

/** The largest difference from the oracle and the reported error, as shares of the case's scale. */
export function measure(solve, { problem, at, expect, scale }) {
  const { values, error, converged } = solve(problem).sample(at);
  const differences = expect.map((value, i) => Math.abs(values[i] - value));
  const difference = values.length === expect.length ? Math.max(...differences) : Number.NaN;
  return { difference: difference / scale, reported: error / scale, converged };
}
