import assert from "node:assert/strict";
import { test } from "node:test";
import { init, solve } from "../../dist/exact-heat.js";

await init();
const rod = { body: "rod", length: 2, diffusivity: 1 };

test("a note has an error's properties, and a suggestion", () => {
  assert.deepEqual(solve({ ...rod, initial: "x/(2L)" }).notes, []);
  const reason = "in “𝑥/2L”, only the first factor after the slash divides";
  assert.deepEqual(solve({ ...rod, initial: "1 + 𝑥/2L" }).notes, [
    {
      field: "initial",
      kind: "doubt-divisor",
      message: `initial: ${reason}`,
      reason,
      values: { text: "𝑥/2L" },
      start: 4,
      end: 9,
      suggestion: "1 + 𝑥/(2L)",
    },
  ]);
});

test("a question takes quantities as they are pasted", () => {
  const solution = solve({ ...rod, length: "80 cm", initial: "x" });
  const [value] = solution.sample({ t: "0 h", x: "L - 0,5 cm" }).values;
  assert.ok(Math.abs(value - 0.795) < 1e-14);
});
