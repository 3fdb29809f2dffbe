import { type KernelName, nearestOnEdge, type Polygon, type RbfBasis, rbfBasis, signedArea } from "@barycol/rbf";
import type { ScatteredField } from "../../field";
import { chebyshevPiece } from "./chords";
import type { Cell, Plane } from "./plane";
import { triangles } from "./triangles";

/** A point on the edge may be off it by this part of the size of its coordinates. */
const SLACK = 1e-13;

/** A triangle as a square of which one side has shrunk to a point (Duffy 1982). */
function triangleCell([a, b, c]: Polygon, spacing: number): Cell {
  const length = (p: readonly number[], q: readonly number[]): number => Math.hypot(p[0] - q[0], p[1] - q[1]);
  const area = 2 * signedArea([a, b, c]);
  return {
    pieces: [Math.max(length(a, b), length(a, c)), length(b, c)].map((side) =>
      chebyshevPiece(2 + Math.ceil(side / spacing), 0, 1),
    ),
    place(lines) {
      const [outward, across] = lines;
      const each = (value: (s: number, t: number) => number): Float64Array =>
        new Float64Array(outward.length * across.length).map((_, p) =>
          value(outward[Math.floor(p / across.length)], across[p % across.length]),
        );
      const [x, y] = [0, 1].map((k) => each((s, t) => a[k] + s * (b[k] - a[k] + t * (c[k] - b[k]))));
      return { x, y, lines, density: each((s) => area * s) };
    },
  };
}

export function scatteredPlane(polygon: Polygon, { centers, kernel, shift, degree }: ScatteredField): Plane {
  const slack = SLACK * Math.max(...polygon.flat().map(Math.abs));
  const spacing = Math.sqrt((2 * Math.abs(signedArea(polygon))) / centers.length);
  let basis: RbfBasis | undefined;
  /** The points of a cell are sampled at one instant after another, so the kernels are evaluated there only once. */
  let latest: { x: Float64Array; samplers: Map<string, ReturnType<RbfBasis["sampler"]>> } | undefined;
  let cells: Cell[] | undefined;
  return {
    contains: (x, y) => nearestOnEdge(polygon, x, y).depth >= -slack,
    across: () => Math.ceil(1.5 * Math.sqrt(centers.length / 2)),
    cells: () => (cells ??= triangles(polygon).map((triangle) => triangleCell(triangle, spacing))),
    interpolant(patch, values, inX, inY) {
      basis ??= rbfBasis(centers, { kernel: kernel as KernelName, shift, degree });
      const { interpolant, sampler } = basis;
      const at = interpolant(values);
      return ({ x, y, lines }) => {
        const points = new Float64Array(2 * x.length).map((_, j) => (j % 2 === 0 ? x : y)[j >> 1]);
        if (!lines || patch.axes.length === 0) return at(points, [inX, inY]);
        if (latest?.x !== x) latest = { x, samplers: new Map() };
        const sample = latest.samplers.get(`${inX} ${inY}`) ?? sampler(points, [inX, inY]);
        latest.samplers.set(`${inX} ${inY}`, sample);
        return sample(values);
      };
    },
    step(x, y, direction, distance) {
      const moved = direction === 0 ? [x + distance, y] : [x, y + distance];
      const { point, depth } = nearestOnEdge(polygon, moved[0], moved[1]);
      return depth < 0 ? point : moved;
    },
  };
}
