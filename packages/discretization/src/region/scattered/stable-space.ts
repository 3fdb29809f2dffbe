import { BarycolError } from "@barycol/errors";
import { createMatrix, eigen, factorLU, identity } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import { planeOrders } from "../check-region";
import { hasPinnedNodes, type ScatteredNodes, scatteredNodes } from "./nodes";
import { type ScatteredSpace, scatteredSpace } from "./scattered-space";
import { edgesOf } from "./sides";

/** The share of the usual degree of the polynomials in each attempt, and by how much each thins the nodes (empirical). */
const DEGREES = [1, 1, 0.7, 0.7, 0.4, 0.4, 0, 0, 0, 0];
const THINNING = 0.015;

/**
 * Whether the discrete Laplacian has a mode that grows, with no flux where the problem's conditions hold a derivative,
 * and zero values elsewhere. The eigenvalues of (Δ − c)⁻¹ then reach the right half plane.
 */
function hasGrowingMode(problem: CheckedProblem, { points, size }: ScatteredSpace, nodes: ScatteredNodes): boolean {
  const matrix = createMatrix(size, size);
  const add = (p: number, orders: number[], factor: number): void =>
    points.addRow(p, { orders }, factor, matrix.data, p * size);
  for (const { takes, indices, normals } of edgesOf(problem, nodes)) {
    const own = problem.conditions.filter(({ location }) => takes(location)).map(({ residual }) => residual);
    const isFlux = planeOrders(own, problem.unknowns.length).some((order) => order > 0);
    for (const [j, p] of indices.entries()) {
      if (isFlux) for (const k of [0, 1]) add(p, [1 - k, k], normals[k][j] / nodes.spacing);
      else add(p, [0, 0], nodes.spacing ** -2);
    }
  }
  const first = nodes.starts[nodes.starts.length - 1];
  for (let p = first; p < size; p++) {
    add(p, [2, 0], 1);
    add(p, [0, 2], 1);
    add(p, [0, 0], -1 / (size * nodes.spacing ** 2));
  }
  const lu = factorLU(matrix);
  if (lu.singular) return true;
  const { data } = lu.solveMatrix(identity(size));
  const inner = createMatrix(size - first, size - first);
  for (let p = first; p < size; p++)
    inner.data.set(data.subarray(p * size + first, (p + 1) * size), (p - first) * inner.rows);
  return eigen(inner, { vectors: false }).values.re.some((value) => value > 0);
}

/**
 * A space that can be marched in time. Collocation on scattered nodes may have spurious modes that grow, above all at
 * sharp corners with a flux condition (Platte & Driscoll 2006), so nodes and degree are varied until it has none.
 */
export function stableSpace(
  problem: CheckedProblem,
  context: SolveContext,
  count: number,
  density: number,
): ScatteredSpace {
  const isPinned = hasPinnedNodes(problem);
  for (const [attempt, share] of DEGREES.entries()) {
    const nodes = scatteredNodes(problem, context, count, density * (isPinned ? 1 : 1 - THINNING * attempt));
    const space = scatteredSpace(problem, context, nodes, share);
    if (space.basis.warnings.length > 0 && (isPinned || problem.method.shift !== undefined)) return space;
    if (!hasGrowingMode(problem, space, nodes)) return space;
  }
  throw new BarycolError(
    "NO_CONVERGENCE",
    "Radial basis functions have a spurious mode that grows in time on all the nodes that were tried. Blunt the sharpest corners, prescribe values on the boundary, or change method.points, nodes or kernel.",
    { place: { path: [problem.region ? "region" : "method"] } },
  );
}
