import { differentiationMatrices, differentiationMatrix } from "@barycol/differentiation";
import { cardinalRow } from "@barycol/interpolation";
import { expm, multiplyVector } from "@barycol/linalg";
import { mapNodes, sineMap, sinhMap } from "@barycol/nodes";
import { type BoundaryProblem, solveByReplacement } from "./collocation";
import { derivativeError, nodesOf } from "./derivative-rows";
import { largestError, type Real, type Row, testRows } from "./rows";

const { sin, cos, exp, PI } = Math;

const functions: Record<string, Record<number, Real>> = {
  x8: { 0: (x) => x ** 8, 1: (x) => 8 * x ** 7, 2: (x) => 56 * x ** 6, 4: (x) => 1680 * x ** 4 },
  "near-pole": [
    (x) => sin(8 * x) / (x + 1.1) ** 1.5,
    (x) => (8 * cos(8 * x)) / (x + 1.1) ** 1.5 - (1.5 * sin(8 * x)) / (x + 1.1) ** 2.5,
  ],
  "fourier-rational": [(x) => 1 / (2 + cos(x)), (x) => sin(x) / (2 + cos(x)) ** 2],
  "fourier-harmonic": [(x) => sin(28 * x), (x) => 28 * cos(28 * x)],
};

const dirichlet = (left: number, right: number): BoundaryProblem["conditions"] => [
  [0, [1], left],
  [-1, [1], right],
];

function cornerEntry(row: Row): number {
  const basis = nodesOf(row);
  return Math.abs(cardinalRow(basis, -1, 1)[1] - 1 / sin(PI / (2 * basis.nodes.length - 2)) ** 2);
}

/** The sinh map moves the nodes of a rational basis; the sine map enters by the chain rule. */
function layer(row: Row): number {
  const epsilon = 0.01;
  const { map } = row.settings;
  const basis =
    map === "sinh" ? mapNodes(nodesOf(row), sinhMap([-1, 1], { centre: 1, width: 8 * epsilon })) : nodesOf(row);
  const { at, derivative } = sineMap();
  const factors = (s: number): number[] =>
    map === "sine"
      ? [0, (epsilon * (PI / 2) ** 2 * at(s)) / derivative(s) ** 3 - 1 / derivative(s), epsilon / derivative(s) ** 2]
      : [0, -1, epsilon];
  const u = solveByReplacement(basis.nodes, differentiationMatrices(basis, 2), {
    factors,
    source: () => 0.5,
    conditions: dirichlet(0, 0),
  });
  const exact: Real = (x) => -(x + 1) / 2 + (exp((x - 1) / epsilon) - exp(-2 / epsilon)) / (1 - exp(-2 / epsilon));
  return largestError(map === "sine" ? basis.nodes.map(at) : basis.nodes, u, exact);
}

function fourthOrder(row: Row): number {
  const basis = nodesOf(row);
  const matrices = differentiationMatrices(basis, 4);
  const solve = (
    factors: number[],
    source: BoundaryProblem["source"],
    conditions: BoundaryProblem["conditions"],
  ): Float64Array => solveByReplacement(basis.nodes, matrices, { factors: () => factors, source, conditions });
  const f: Real = (x) =>
    (10 * x ** 6 - 1830 * x ** 4 + 5790 * x ** 2 - 1090) * sin(x) + (-240 * x ** 5 + 5280 * x ** 3 - 3120 * x) * cos(x);
  const curvature = solve([0, 0, 1], f, dirichlet(0, 0));
  const u =
    row.settings.method === "split"
      ? solve([0, 0, 1], (_, node) => curvature[node], dirichlet(-5, 5))
      : solve([0, 0, 0, 0, 1], f, [...dirichlet(-5, 5), [0, [0, 0, 1], 0], [-1, [0, 0, 1], 0]]);
  return largestError(basis.nodes, u, (x) => 10 * sin(x) * (x * x - 1) ** 3 + 5 * x);
}

function outflow(row: Row): number {
  const basis = nodesOf(row);
  const D = differentiationMatrix(basis);
  const propagator = expm({ ...D, data: D.data.map((entry, k) => -basis.nodes[Math.floor(k / D.columns)] * entry) });
  const initial: Real = (x) => cos((PI * x) / 2) ** 2;
  return largestError(basis.nodes, multiplyVector(propagator, basis.nodes.map(initial)), (x) => initial(x / Math.E));
}

const others: Record<string, (row: Row) => number> = {
  "corner-entry": cornerEntry,
  layer,
  "fourth-order": fourthOrder,
  outflow,
};

testRows("differencing-twist", (row) => others[row.example]?.(row) ?? derivativeError(row, functions[row.example]));
