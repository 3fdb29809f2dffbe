import { chebyshev2Nodes, radauNodes } from "@barycol/nodes";
import { type Star, starRadii } from "@barycol/problem";
import {
  applyKronecker,
  barycentricPiece,
  type PolarGrid,
  polarGrid,
  samplingMatrix,
  trigonometricPiece,
} from "@barycol/tensor";
import { boxSites } from "../../space/box-sites";
import type { Sites, Space } from "../../space/space";
import { type Edge, edgeRows } from "../edge-rows";
import type { PolarPlan } from "./plan";
import { polarSolver } from "./polar-solver";

export interface PolarSpace extends Space {
  readonly polar: PolarGrid;
}

function polarSites(polar: PolarGrid, center: readonly number[]): Sites {
  const onGrid = boxSites(polar.grid, [0, 1]);
  const coordinates = [polar.x, polar.y].map((offsets, k) => offsets.map((offset) => center[k] + offset));
  return {
    count: polar.grid.size,
    input: (leaf) => (leaf.kind === "variable" ? coordinates[leaf.index] : undefined),
    sample: (values, { orders }, out) => polar.differentiate(values, orders[0], orders[1], out),
    addRow(site, { orders }, factor, row, offset) {
      for (const term of polar.chainRule(orders[0], orders[1]))
        onGrid.addRow(site, term, factor * term.factor[site], row, offset);
    },
  };
}

/** An edge is a line of constant s, so the gradient of s is normal to it. */
function edgeOf({ grid, chainRule }: PolarGrid, edge: "outer" | "inner"): Edge {
  const [rays, rings] = grid.shape;
  const [ring, sign] = edge === "outer" ? [rings - 1, 1] : [0, -1];
  const indices = Int32Array.from({ length: rays }, (_, j) => j * rings + ring);
  const [x, y] = [chainRule(1, 0)[0].factor, chainRule(0, 1)[0].factor];
  return {
    takes: (location) => location.kind === "edge" && location.edge === edge,
    indices,
    normals: [x, y].map((part) => Float64Array.from(indices, (p) => (sign * part[p]) / Math.hypot(x[p], y[p]))),
  };
}

/**
 * The mapped polar grid of a star-shaped region. Without a hole, each ray has Gauss–Radau nodes, which leave out the
 * centre: no condition is needed there, and on a disc the discrete Laplacian is symmetric and negative.
 */
export function polarSpace(star: Star, [rays, rings]: PolarPlan): PolarSpace {
  const radii = starRadii(star);
  // Grids that are compared share no ray, so that no wave in the data can pass for the same constant on both.
  const first = ((Math.sqrt(rays + 0.5) % 1) * 2 * Math.PI) / rays;
  const around = trigonometricPiece(rays, [first, first + 2 * Math.PI]);
  const radial = barycentricPiece((star.innerRadius ? chebyshev2Nodes : radauNodes)(rings, [0, 1]), [0, 1]);
  const polar = polarGrid(around, radial, radii(around.interpolation.nodes));
  const { axes, size } = polar.grid;
  const points = polarSites(polar, star.center);
  function weightsAt(x: number, y: number): Float64Array | undefined {
    const [dx, dy] = [x - star.center[0], y - star.center[1]];
    const angle = Math.atan2(dy, dx);
    const [[far], [near]] = radii(Float64Array.of(angle));
    const s = (Math.hypot(dx, dy) - near) / (far - near);
    if (Math.abs(s - 0.5) > 0.5 + 1e-12) return undefined;
    const across = dx === 0 && dy === 0 ? new Float64Array(rays).fill(1 / rays) : axes[0].row(angle, 0);
    const along = axes[1].row(s, 0);
    return new Float64Array(size).map((_, p) => across[Math.floor(p / rings)] * along[p % rings]);
  }
  const edges = [edgeOf(polar, "outer"), ...(star.innerRadius ? [edgeOf(polar, "inner")] : [])];
  return {
    polar,
    size,
    variables: [0, 1],
    points,
    place: (layout) => edgeRows({ points, edges, weightsAt }, layout),
    solver: (linearization, options) => polarSolver(polar, linearization, options),
    transfer(values, from) {
      const source = (from as PolarSpace).polar.grid;
      const factors = source.axes.map((axis, a) =>
        axis.count === axes[a].count ? undefined : samplingMatrix(axis, axes[a].nodes),
      );
      return applyKronecker(factors, values, source.shape).slice();
    },
    patch: (values) => ({
      axes: axes.map(({ pieces }, a) => ({ variable: 1 - a, pieces: [pieces[0].interpolation] })),
      values,
    }),
    field: (patches) => ({ kind: "polar", patches }),
  };
}
