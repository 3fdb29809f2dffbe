import { converge } from "@barycol/registry";
import { registry } from "barycol";
import { expect, test } from "vitest";

const PROBLEM = { domain: { x: [0, 1] }, equation: "u'' = exp(x)", conditions: ["u(0) = 1", "u(1) = e"] };
const EXACT = { ...PROBLEM, exact: { u: "exp(x)" } };

test("second-order differences show order 2, with or without an exact solution", () => {
  const study = { counts: [21, 41, 81], methods: [{ basis: "finite-difference" }] };
  const [known, unknown] = [EXACT, PROBLEM].map((problem) => [...converge(registry, problem, study)]);
  expect(known[0].order).toBeNull();
  expect(known[2].order).toBeCloseTo(2, 1);
  expect((unknown[2].error ?? 0) / (known[2].error ?? 0)).toBeCloseTo(1, 1);
});

test("no order is read from errors that are only rounding, and a run that fails is a row", () => {
  const [failed, , last] = converge(registry, EXACT, { counts: [1, 20, 30] });
  expect(failed).toMatchObject({ error: null, note: expect.stringContaining("points") });
  expect(last.error).toBeLessThan(1e-14);
  expect(last.order).toBeNull();
});

test("a misspelt method is refused before any row", () => {
  expect(() => converge(registry, EXACT, { methods: [{}, { basis: "lagrang" }] }).next()).toThrow(/lagrange/);
});
