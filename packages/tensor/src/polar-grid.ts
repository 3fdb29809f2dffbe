import type { AxisPiece, Grid } from "./axis";
import { createAxis } from "./create-axis";
import { createGrid } from "./grid";

/** A factor at each point times a derivative on the grid, by its order in the angle and then in s. */
export interface GridTerm {
  readonly orders: readonly [number, number];
  readonly factor: Float64Array;
}

/** Rays at equal angles, each with nodes s in [0, 1] that lie at inner + s (outer − inner) from the centre. */
export interface PolarGrid {
  /** Its axes are the angle and s. */
  readonly grid: Grid;
  /** The place of each point, from the centre. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A derivative in x and y, of order 2 at most, in terms of those on the grid. */
  readonly chainRule: (inX: number, inY: number) => readonly GridTerm[];
  /** A derivative in x and y of any order. */
  readonly differentiate: (values: Float64Array, inX: number, inY: number, out?: Float64Array) => Float64Array;
}

const ORDERS = [
  [0, 1],
  [1, 0],
  [0, 2],
  [1, 1],
  [2, 0],
] as const;

/**
 * The polar grid between two curves, given by their distances on each ray. The curves are differentiated as their
 * interpolants, so that a kink slows convergence but cannot lead it to a wrong limit. No node may be at the centre.
 */
export function polarGrid(around: AxisPiece, radial: AxisPiece, [outer, inner]: readonly Float64Array[]): PolarGrid {
  const angles = createAxis([around]);
  const grid = createGrid([angles, createAxis([radial])]);
  const { nodes } = radial.interpolation;
  const rings = nodes.length;
  const turn = createGrid([angles]);
  const withSlopes = (curve: Float64Array): Float64Array[] => {
    const wave = curve.map((r) => r - curve[0]);
    return [curve, turn.differentiate(wave, [1]), turn.differentiate(wave, [2])];
  };
  const [base, gap] = [withSlopes(inner), withSlopes(outer.map((r, j) => r - inner[j]))];
  const [x, y] = [new Float64Array(grid.size), new Float64Array(grid.size)];
  angles.nodes.forEach((angle, j) => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0, p = j * rings; i < rings; i++, p++) {
      const r = inner[j] + nodes[i] * gap[0][j];
      x[p] = r * c;
      y[p] = r * s;
    }
  });

  function expand(inX: number, inY: number): GridTerm[] {
    const factors = ORDERS.slice(0, inX + inY === 1 ? 2 : 5).map(() => new Float64Array(grid.size));
    angles.nodes.forEach((angle, j) => {
      const [c, s, g] = [Math.cos(angle), Math.sin(angle), 1 / gap[0][j]];
      // First derivatives mix those along and across the ray; second ones mix the three entries of the Hessian.
      const [along, across] = inX === 1 ? [c, -s] : [s, c];
      const [a, b, mixed] =
        inX === 2 ? [c * c, s * s, -2 * c * s] : inY === 2 ? [s * s, c * c, 2 * c * s] : [c * s, -c * s, c * c - s * s];
      const skewSlope = -gap[1][j] * g;
      for (let i = 0, p = j * rings; i < rings; i++, p++) {
        const k = 1 / (base[0][j] + nodes[i] * gap[0][j]);
        // The change of s with the angle at a fixed distance.
        const skew = -(base[1][j] + nodes[i] * gap[1][j]) * g;
        if (factors.length === 2) {
          factors[0][p] = along * g + across * k * skew;
          factors[1][p] = across * k;
          continue;
        }
        const bend = 2 * skew * skewSlope - (base[2][j] + nodes[i] * gap[2][j]) * g;
        factors[0][p] = b * k * (g + k * bend) + mixed * k * (g * skewSlope - k * skew);
        factors[1][p] = -mixed * k * k;
        factors[2][p] = a * g * g + b * k * k * skew * skew + mixed * k * g * skew;
        factors[3][p] = 2 * b * k * k * skew + mixed * k * g;
        factors[4][p] = b * k * k;
      }
    });
    return factors.map((factor, t) => ({ orders: ORDERS[t], factor }));
  }

  const rules: GridTerm[][] = [[{ orders: [0, 0], factor: new Float64Array(grid.size).fill(1) }]];
  const chainRule = (inX: number, inY: number): GridTerm[] => (rules[3 * inX + inY] ??= expand(inX, inY));
  const [shifted, scratch] = [new Float64Array(grid.size), new Float64Array(grid.size)];
  function differentiate(values: Float64Array, inX: number, inY: number, out?: Float64Array): Float64Array {
    if (inX + inY === 0) return values;
    if (inX + inY > 2) {
      const first = Math.min(2, inX);
      return differentiate(differentiate(values, first, 2 - first), inX - first, inY - 2 + first, out);
    }
    // Near the centre the factors are large, and the values differ little from one of them.
    for (let p = 0; p < shifted.length; p++) shifted[p] = values[p] - values[0];
    const sum = out?.fill(0) ?? new Float64Array(grid.size);
    for (const { orders, factor } of chainRule(inX, inY)) {
      const part = grid.differentiate(shifted, orders, scratch);
      for (let p = 0; p < sum.length; p++) sum[p] += factor[p] * part[p];
    }
    return sum;
  }
  return { grid, x, y, chainRule, differentiate };
}
