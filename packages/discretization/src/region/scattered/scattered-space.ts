import { axpy, type Matrix, multiplyVector } from "@barycol/linalg";
import { type CheckedProblem, outlineOf } from "@barycol/problem";
import { type KernelName, nearestOnEdge, type RbfBasis, rbfBasis } from "@barycol/rbf";
import type { SolveContext } from "@barycol/registry";
import type { Derivative, Sites, Space } from "../../space/space";
import { edgeRows } from "../edge-rows";
import { kernelKind } from "./methods";
import type { ScatteredNodes } from "./nodes";
import { edgesOf } from "./sides";

export interface ScatteredSpace extends Space {
  readonly basis: RbfBasis;
  readonly kernel: KernelName;
  readonly spacing: number;
}

/** The kernels that have second derivatives without a shift. */
const POLYHARMONIC: readonly KernelName[] = ["cubic", "quintic"];

/**
 * Polynomials of high degree give the accuracy, and the kernel keeps the interpolation stable (Flyer, Fornberg, Bayona &
 * Barnett 2016). The degree falls until the nodes carry it safely; the bounds are empirical.
 */
function basisOn({ points, count }: ScatteredNodes, kernel: KernelName, share: number, pinnedShift?: number): RbfBasis {
  const isPolyharmonic = POLYHARMONIC.includes(kernel);
  const shift = pinnedShift ?? (isPolyharmonic ? 0 : undefined);
  const least = kernel === "quintic" ? 2 : 1;
  const most = Math.min(isPolyharmonic ? 16 : 6, Math.floor(0.6 * Math.sqrt(count)) - 1);
  for (
    let degree = Math.max(least, Math.round(share * most));
    ;
    degree = Math.max(least, Math.min(degree - 1, Math.round(0.8 * degree)))
  ) {
    const basis = rbfBasis(points, { kernel, shift, degree });
    if (degree === least || basis.warnings.length === 0) return basis;
  }
}

function nodeSites(basis: RbfBasis): Sites {
  const count = basis.centers.length / 2;
  const coordinates = [0, 1].map((k) => new Float64Array(count).map((_, p) => basis.centers[2 * p + k]));
  const matrices: Matrix[] = [];
  const matrixOf = ({ orders: [inX, inY] }: Derivative): Matrix | undefined => {
    if (inX + inY > 0) matrices[3 * inX + inY] ??= basis.matrix([inX, inY]);
    return matrices[3 * inX + inY];
  };
  return {
    count,
    input: (leaf) => (leaf.kind === "variable" ? coordinates[leaf.index] : undefined),
    sample(values, derivative, out) {
      const matrix = matrixOf(derivative);
      return matrix ? multiplyVector(matrix, values, out) : values;
    },
    addRow(site, derivative, factor, row, offset) {
      const weights = matrixOf(derivative)?.data.subarray(site * count, (site + 1) * count);
      if (weights) axpy(factor, weights, row.subarray(offset, offset + count));
      else row[offset + site] += factor;
    },
  };
}

/** Collocation with radial basis functions at the nodes of a polygon or a rectangle (Kansa 1990). */
export function scatteredSpace(
  problem: CheckedProblem,
  context: SolveContext,
  nodes: ScatteredNodes,
  degreeShare = 1,
): ScatteredSpace {
  const kernel = context.method(kernelKind, problem.method.kernel ?? "quintic");
  const basis = basisOn(nodes, kernel, degreeShare, problem.method.shift);
  const { centers, shift, degree } = basis;
  const points = nodeSites(basis);
  const weightsAt = (x: number, y: number): Float64Array | undefined =>
    nearestOnEdge(outlineOf(problem), x, y).depth < -1e-10 * nodes.spacing
      ? undefined
      : basis.matrix([0, 0], [x, y]).data;
  return {
    basis,
    kernel,
    spacing: nodes.spacing,
    size: nodes.count,
    variables: [0, 1],
    points,
    place: (layout) => edgeRows({ points, edges: edgesOf(problem, nodes), weightsAt }, layout),
    transfer: (values, from) => (from as ScatteredSpace).basis.interpolant(values)(centers),
    patch: (values) => ({ axes: [], values }),
    field: (patches) => ({ kind: "scattered", centers, kernel, shift, degree, patches }),
  };
}
