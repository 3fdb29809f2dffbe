import { differentiate } from "@barycol/differentiation";
import {
  chebyshevCoefficients,
  chebyshevSum,
  createInterpolant,
  denoise,
  type Interpolant,
  lagrangeInterpolant,
  regularize,
} from "@barycol/interpolation";
import { chebyshev1Nodes, equispacedNodes } from "@barycol/nodes";
import { expect, test } from "vitest";
import { nodesOf } from "./derivative-rows";
import { largestError, type Real, type Row, testRows, uniform } from "./rows";

const runge: Real = (x) => 1 / (1 + 25 * x * x);
const grid = equispacedNodes(2001).nodes;

/** Uniform noise of deviation sigma, drawn from the right end leftwards. */
function noisy(nodes: Float64Array, sigma: number): Float64Array {
  const draw = uniform(12345);
  return nodes
    .toReversed()
    .map((x) => runge(x) + sigma * Math.sqrt(3) * (2 * draw() - 1))
    .reverse();
}

function rmsError(p: Interpolant): number {
  return Math.sqrt(p.evaluate(grid).reduce((sum, value, j) => sum + (value - runge(grid[j])) ** 2, 0) / grid.length);
}

function approximant(row: Row): Interpolant {
  const { nodes, points, penalty, lambda, mu = "1", sigma = "0" } = row.settings;
  const basis = nodesOf(row);
  const values = noisy(basis.nodes, Number(sigma));
  if (penalty === "none") return createInterpolant(basis, values, { form: "barycentric" });
  const [, divisor = "1", power = "0"] = mu.match(/\(l\/(\w+)\)\^(\d)/) ?? [];
  return regularize(values, {
    nodes: nodes as "legendre",
    penalty: penalty as "l1",
    lambda: lambda === "10^(-0.5)" ? 10 ** -0.5 : Number(lambda),
    mu: (l) => (l / (divisor === "N" ? Number(points) - 1 : Number(divisor))) ** Number(power),
  });
}

/** The values in the row's form, against the function as its penalty changes it, relative to that at each point. */
function stabilityError(row: Row, p: Interpolant): number {
  const { penalty, form } = row.settings;
  const coefficients = chebyshevCoefficients(p.values, 1);
  const series: Real = (x) => chebyshevSum(coefficients, x);
  const forms: Record<string, () => Float64Array> = {
    barycentric: () => p.evaluate(grid),
    "modified Lagrange, product weights": () =>
      lagrangeInterpolant(p.nodes, p.values, { form: "modified" }).evaluate(grid),
    "modified Lagrange, closed-form weights": () => createInterpolant(p, p.values, { form: "modified" }).evaluate(grid),
    "cosine transform and Clenshaw": () => grid.map(series),
  };
  const exact: Real = penalty === "l1" ? series : (x) => runge(x) / (penalty === "l2" ? 1 + 10 ** -0.5 : 1);
  return largestError(
    grid,
    forms[form]().map((value, j) => value / exact(grid[j])),
    () => 1,
  );
}

testRows("regularized-interpolation", (row) => {
  const p = approximant(row);
  if (row.metric.startsWith("rms")) return rmsError(p);
  if (row.metric.includes("relative")) return stabilityError(row, p);
  if (row.metric.includes("f'"))
    return largestError(p.nodes, differentiate(p, p.values), (x) => -50 * x * runge(x) ** 2);
  return largestError(grid, p.evaluate(grid), row.metric.includes("absolute value") ? () => 0 : runge);
});

test.each([
  [0.1, 23],
  [0.01, 36],
])("with noise of deviation %d, cross-validation finds the independent cutoff %d", (sigma, cutoff) => {
  const p = denoise(noisy(chebyshev1Nodes(1000).nodes, sigma), { nodes: "chebyshev1" });
  expect(Math.abs(p.cutoff / cutoff - 1)).toBeLessThan(0.1);
  expect(rmsError(p)).toBeLessThan(sigma / 4);
});
