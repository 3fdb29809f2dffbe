import { differentiationMatrices } from "@barycol/differentiation";
import {
  checkWholeNumber,
  gaussLobatto,
  gaussRadauLeft,
  lobattoNodes,
  type NodeSet,
  pickByName,
  radauLeftNodes,
  refuseArgument,
} from "@barycol/nodes";
import { type Collapse, collapses, fromGrid, type Shape } from "./shapes";

export interface Axis extends NodeSet {
  readonly quadrature: Float64Array;
  /** The differentiation matrix, row-major. */
  readonly derivative: Float64Array;
  /** The distance in the list of values between neighbours along this axis. */
  readonly stride: number;
}

/** The tensor grid of a reference element. Its lists of d entries hold one number for each node. */
export interface Grid {
  readonly shape: Shape;
  readonly collapse: Collapse;
  readonly axes: readonly Axis[];
  readonly size: number;
  readonly coordinates: readonly Float64Array[];
  readonly scales: readonly Float64Array[];
  readonly quadrature: Float64Array;
}

export function indexAlong({ nodes, stride }: Axis, node: number): number {
  return Math.floor(node / stride) % nodes.length;
}

/** Lobatto points, but Radau points along a direction that another collapses along, so that no node is singular. */
export function createGrid(shape: Shape, points: number | readonly number[]): Grid {
  const collapse = pickByName<Collapse>("shape", collapses, shape);
  const counts = typeof points === "number" ? collapse.map(() => points) : points;
  if (counts?.length !== collapse.length) {
    refuseArgument(
      `A ${shape} has ${collapse.length} directions, and points is [${points}]. Give one count, or one for each.`,
    );
  }
  const axes = counts.map((count, k): Axis => {
    checkWholeNumber("points", count, 2);
    const [family, rule] = collapse.some((along) => along.includes(k))
      ? [radauLeftNodes, gaussRadauLeft]
      : [lobattoNodes, gaussLobatto];
    const nodeSet = family(count);
    const stride = counts.slice(k + 1).reduce((a, b) => a * b, 1);
    return {
      ...nodeSet,
      quadrature: rule(count).weights,
      derivative: differentiationMatrices(nodeSet, 1)[1].data,
      stride,
    };
  });
  const size = counts[0] * axes[0].stride;
  const [coordinates, scales] = [0, 1].map(() => axes.map(() => new Float64Array(size)));
  const [at, point, scale] = [0, 1, 2].map(() => new Float64Array(axes.length));
  const quadrature = new Float64Array(size).fill(1);
  for (let node = 0; node < size; node++) {
    for (let k = 0; k < axes.length; k++) at[k] = axes[k].nodes[indexAlong(axes[k], node)];
    fromGrid(collapse, at, point, scale);
    for (let k = 0; k < axes.length; k++) {
      coordinates[k][node] = point[k];
      scales[k][node] = scale[k];
      quadrature[node] *= scale[k] * axes[k].quadrature[indexAlong(axes[k], node)];
    }
  }
  return { shape, collapse, axes, size, coordinates, scales, quadrature };
}
