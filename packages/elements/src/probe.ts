import { BarycolError } from "@barycol/errors";
import { checkFinite, type NodeSet } from "@barycol/nodes";
import type { Grid } from "./grid";
import { toGrid } from "./shapes";

/** The cardinal functions of an axis at `at[k]`. On a node, or so near that the sum overflows, they are 0 and 1. */
function fillRow({ nodes, weights }: NodeSet, at: Float64Array, k: number, row: Float64Array): void {
  const x = at[k];
  let sum = 0;
  for (let j = 0; j < row.length; j++) {
    const term = weights[j] / (x - nodes[j]);
    row[j] = term;
    sum += term;
  }
  const scale = 1 / sum;
  if (Math.abs(scale) > 1e-300) for (let j = 0; j < row.length; j++) row[j] *= scale;
  else for (let j = 0; j < row.length; j++) row[j] = Math.abs(x - nodes[j]) < 1e-200 ? 1 : 0;
}

/**
 * The cardinal functions at one point, a row for each direction, shared by all the fields read there. Numbers travel
 * in typed arrays only: the engine would put one that is passed or returned on the heap.
 */
export class Probe {
  private readonly grid: Grid;
  private readonly at: Float64Array;
  /** Always three: a shape of fewer dimensions has the row [1] in front. */
  readonly rows: readonly Float64Array[];

  constructor(grid: Grid) {
    this.grid = grid;
    this.at = new Float64Array(grid.axes.length);
    const own = grid.axes.map(({ nodes }) => new Float64Array(nodes.length));
    this.rows = [Float64Array.of(1), Float64Array.of(1), ...own].slice(-3);
  }

  /** Moves to the point that starts at `points[start]`. */
  moveTo(points: ArrayLike<number>, start: number): void {
    const { axes, collapse } = this.grid;
    if (!toGrid(collapse, points, start, this.at)) this.refuse(points, start);
    for (let k = 0; k < axes.length; k++) fillRow(axes[k], this.at, k, this.rows[k + 3 - axes.length]);
  }

  /** Writes the interpolant of the values to `out[index]`, summing one direction at a time. */
  read(values: Float64Array, out: Float64Array, index: number): void {
    const outer = this.rows[0];
    const middle = this.rows[1];
    const inner = this.rows[2];
    const count = inner.length;
    let total = 0;
    let start = 0;
    for (let i = 0; i < outer.length; i++) {
      let plane = 0;
      let j = 0;
      // Two lines at a time share the loads of the row, and their sums do not wait for each other.
      for (; j + 1 < middle.length; j += 2, start += 2 * count) {
        let first = 0;
        let second = 0;
        for (let k = 0; k < count; k++) {
          const weight = inner[k];
          first += weight * values[start + k];
          second += weight * values[start + count + k];
        }
        plane += middle[j] * first + middle[j + 1] * second;
      }
      if (j < middle.length) {
        let line = 0;
        for (let k = 0; k < count; k++) line += inner[k] * values[start + k];
        plane += middle[j] * line;
        start += count;
      }
      total += outer[i] * plane;
    }
    out[index] = total;
  }

  /** Writes the weight of every node at this point, from `out[start]` on. */
  expand(out: Float64Array, start: number): void {
    const outer = this.rows[0];
    const middle = this.rows[1];
    const inner = this.rows[2];
    let index = start;
    for (let i = 0; i < outer.length; i++) {
      for (let j = 0; j < middle.length; j++) {
        const factor = outer[i] * middle[j];
        for (let k = 0; k < inner.length; k++) out[index++] = factor * inner[k];
      }
    }
  }

  private refuse(points: ArrayLike<number>, start: number): never {
    checkFinite("points", points);
    const point = Array.from(points).slice(start, start + this.at.length);
    const message = `The point (${point.join(", ")}) lies outside the reference ${this.grid.shape}. Give reference coordinates; locate finds those of a physical point.`;
    throw new BarycolError("OUT_OF_DOMAIN", message);
  }
}
