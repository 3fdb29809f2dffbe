import { differentiationMatrix, integrationMatrices } from "@barycol/differentiation";
import { setNegativeSum } from "@barycol/interpolation";
import { type Matrix, matrixFrom, multiplyVector } from "@barycol/linalg";
import type { NodeSet } from "@barycol/nodes";
import {
  type BoundaryProblem,
  combinedRow,
  conditionRow,
  interiorRows,
  solveByReplacement,
  solveRows,
} from "./collocation";
import { derivativeError, nodesOf } from "./derivative-rows";
import { largestError, type Real, type Row, testRows } from "./rows";

const { sin, cos, exp, sinh, E } = Math;

const functions: Record<string, Real[]> = {
  f1: [cos, (x) => -sin(x), (x) => -cos(x), sin],
  f2: [
    (x) => x * (1 - exp(2 * x)),
    (x) => 1 - (1 + 2 * x) * exp(2 * x),
    (x) => -4 * (1 + x) * exp(2 * x),
    (x) => -4 * (3 + 2 * x) * exp(2 * x),
  ],
  f3: [
    (x) => 1 + sin(2 * x * x),
    (x) => 4 * x * cos(2 * x * x),
    (x) => 4 * cos(2 * x * x) - 16 * x * x * sin(2 * x * x),
    (x) => -48 * x * sin(2 * x * x) - 64 * x ** 3 * cos(2 * x * x),
  ],
};

const problems: Record<string, BoundaryProblem & { exact: Real }> = {
  ex1: {
    factors: () => [4, -4, 1],
    source: (x) => exp(x) - (4 * E) / (1 + E * E),
    conditions: [
      [0, [1], 0],
      [-1, [1], 0],
    ],
    exact: (x) => exp(x) - (sinh(1) / sinh(2)) * exp(2 * x) - E / (1 + E * E),
  },
  ex2: {
    factors: (x) => [x * exp(-x), 0, 1],
    source: (x) => exp(x) + x,
    conditions: [
      [0, [1, 1], 2 / E],
      [-1, [-1, 1], 0],
    ],
    exact: exp,
  },
  ex3: {
    factors: (x) => [-4 * (x + 1), 0, 0, 64],
    source: (x) => (x ** 3 - x * x - 25 * x - 47) * exp((x + 1) / 2),
    conditions: [
      [0, [1], 0],
      [0, [0, 1], 0.5],
      [-1, [0, 1], -E / 2],
    ],
    exact: (x) => ((1 - x * x) * exp((x + 1) / 2)) / 4,
  },
};

/** The unknowns are the highest derivative at the nodes, and the lower ones at the left end. */
function solveByIntegration(basis: NodeSet, problem: BoundaryProblem): Float64Array {
  const order = problem.conditions.length;
  const integrals = integrationMatrices(basis, order);
  const taylor = (x: number, k: number): number => (k < 0 ? 0 : k === 0 ? 1 : (taylor(x, k - 1) * (x + 1)) / k);
  const matrices = integrals.map((_, m) =>
    matrixFrom(
      Array.from(basis.nodes, (x, i) => [
        ...combinedRow([integrals[order - m]], i, [1]),
        ...problem.conditions.map((_, k) => taylor(x, k - m)),
      ]),
    ),
  );
  const conditions = problem.conditions.map((condition) => conditionRow(matrices, condition));
  return multiplyVector(matrices[0], solveRows([...interiorRows(basis.nodes, matrices, problem), ...conditions]));
}

function matrixOf(basis: NodeSet, order: number, method: string): Matrix {
  if (method === "explicit" || method === "negative-sum") return differentiationMatrix(basis, order, method);
  const matrix = differentiationMatrix(basis, order, order === 0 ? "auto" : "monic-chebyshev");
  const { rows, data } = matrix;
  if (order > 0) for (let i = 0; i < rows; i++) setNegativeSum(data.subarray(i * rows), rows, i);
  return matrix;
}

function solutionError(row: Row): number {
  const [basis, problem, { method }] = [nodesOf(row), problems[row.example], row.settings];
  const matrices = (): Matrix[] => problem.factors(0).map((_, order) => matrixOf(basis, order, method));
  const u =
    method === "integral" ? solveByIntegration(basis, problem) : solveByReplacement(basis.nodes, matrices(), problem);
  return largestError(basis.nodes, u, problem.exact);
}

testRows("monic-chebyshev", (row) =>
  row.example in functions ? derivativeError(row, functions[row.example]) : solutionError(row),
);
