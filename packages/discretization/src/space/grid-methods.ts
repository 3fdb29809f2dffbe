import { type DifferentiationMethod, differentiationMethods } from "@barycol/differentiation";
import { coordinateMaps, nodeFamilies } from "@barycol/nodes";
import type { MethodEntry } from "@barycol/registry";
import { denseSolver } from "../solve/dense-solver";
import { automaticSolver, separableSolver } from "../solve/structured-solver";
import { DENSE_LIMIT } from "../system/assemble";
import { differenceBasis, lagrangeBasis, rationalBasis, trigonometricBasis } from "./bases";
import { basisKind, boundaryKind, differentiationKind, linearSolverKind, mapKind, nodesKind } from "./method-kinds";

const NODES: Readonly<Record<keyof typeof nodeFamilies, string>> = {
  chebyshev2: "Chebyshev extrema, with both ends",
  chebyshev1: "Chebyshev zeros, without the ends",
  legendre: "Gauss–Legendre points, without the ends",
  lobatto: "Gauss–Lobatto points, with both ends",
  radau: "Gauss–Radau points, with the right end",
  "radau-left": "Gauss–Radau points, with the left end",
  "chebyshev-radau": "Chebyshev–Radau points, with one end",
  equispaced: "Evenly spaced points, with both ends",
};

/** The built-in choices for a tensor grid, for a plugin to register. */
export function gridMethods(): MethodEntry[] {
  return [
    ...(Object.keys(NODES) as (keyof typeof NODES)[]).map((name) =>
      nodesKind.entry(name, NODES[name], nodeFamilies[name]),
    ),
    basisKind.entry("lagrange", "Polynomial interpolation", lagrangeBasis),
    basisKind.entry("rational", "Floater–Hormann interpolation of degree `blend`", rationalBasis),
    basisKind.entry("trigonometric", "Trigonometric interpolation on a period", trigonometricBasis),
    basisKind.entry("finite-difference", "Differences of second order, as a baseline", differenceBasis),
    mapKind.entry("affine", "Leaves the nodes as they are", coordinateMaps.affine),
    mapKind.entry("sine", "Gathers nodes at both ends", coordinateMaps.sine),
    mapKind.entry("sinh", "Gathers nodes within `width` of `center`", (interval, settings) =>
      coordinateMaps.sinh(interval, { centre: settings?.center, width: settings?.width }),
    ),
    mapKind.entry(
      "kosloff-tal-ezer",
      "Spreads nodes away from the ends, by `alpha`",
      coordinateMaps["kosloff-tal-ezer"],
    ),
    ...Object.entries<DifferentiationMethod>(differentiationMethods).flatMap(([name, { description, matrix }]) =>
      matrix ? [differentiationKind.entry(name, description, matrix)] : [],
    ),
    boundaryKind.entry("eliminate", "Solves the conditions for the values on the sides", {
      append: false,
      solver: automaticSolver,
    }),
    boundaryKind.entry("replace", "Puts the conditions in the rows of the sides, in a dense matrix while that fits", {
      append: false,
      solver: (linearization, options) =>
        linearization.system.size <= DENSE_LIMIT ? denseSolver(linearization) : automaticSolver(linearization, options),
    }),
    boundaryKind.entry("append", "Keeps the equation everywhere and adds the conditions, by least squares", {
      append: true,
      solver: denseSolver,
    }),
    linearSolverKind.entry("dense", "LU of the whole matrix", denseSolver),
    linearSolverKind.entry(
      "separable",
      "Fast diagonalisation or Schur forms, inside GMRES if the operator is not separable",
      separableSolver,
    ),
  ];
}
