import {
  axisSpectrum,
  coefficientMatrix,
  coefficientTail,
  correctedDifference,
  createFeatureFinder,
  createRefinementLog,
  termsToReach,
} from "@barycol/discretization";
import { parseFormula } from "@barycol/expression";
import { chebyshev1Nodes, chebyshev2Nodes, periodicNodes } from "@barycol/nodes";
import { expect, test } from "vitest";

test("each grid's matrix recovers a single term of its series", () => {
  const cubic = (x: number): number => 4 * x ** 3 - 3 * x;
  const grids = [
    ["chebyshev1", chebyshev1Nodes(8).nodes.map(cubic), 3],
    ["chebyshev2", chebyshev2Nodes(8).nodes.map(cubic), 3],
    ["periodic", periodicNodes(8, [0, 2 * Math.PI]).nodes.map((x) => Math.sin(2 * x)), 4],
  ] as const;
  for (const [grid, values, term] of grids) {
    for (const [k, size] of axisSpectrum(values, [8], 0, coefficientMatrix(8, grid)).entries())
      expect(size).toBeCloseTo(Number(k === term), 14);
  }
});

test("a geometric series shows its rate, and how many more terms it needs", () => {
  const tail = coefficientTail(Float64Array.from({ length: 16 }, (_, k) => 2 ** -k));
  expect(tail.decay).toBeCloseTo(0.5, 12);
  expect(termsToReach(tail, 1.1 * 2 ** -24)).toBe(10);
});

test("the corrected difference covers the error of a slowly converging sequence", () => {
  const errors = [1, 0.8, 0.64];
  const estimate = correctedDifference([errors[0] - errors[1], errors[1] - errors[2]]);
  expect(estimate).toBeGreaterThan(errors[2]);
  expect(estimate).toBeLessThan(2 * errors[2]);
});

test("a refinement keeps its best result and notices a stall", () => {
  const log = createRefinementLog<string>();
  log.record("first", 1e-6, 10);
  log.record("best", 1e-12, 20);
  log.record("third", 3e-12, 40);
  expect(log.stalled()).toBe(false);
  log.record("fourth", 2e-12, 80);
  expect([log.stalled(), log.best()?.value]).toEqual([true, "best"]);
});

test("a pulse between the points of a grid is found, and smooth data hide nothing", () => {
  const axis = { edges: [0, 1], points: chebyshev2Nodes(17, [0, 1]).nodes };
  const find = (text: string) =>
    createFeatureFinder([parseFormula(text, { variables: ["x", "y"] })], 2)?.([axis, axis]);
  const [{ point }] = find("10*sin(x) + 0.001*exp(-((x - 0.37)^2 + (y - 0.61)^2)/1e-10)") ?? [];
  expect(Math.hypot(point[0] - 0.37, point[1] - 0.61)).toBeLessThan(1e-3);
  expect(find("exp(x*y - x) + 1/(2 + cos(3*y))")).toEqual([]);
});
