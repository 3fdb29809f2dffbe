import { checkFinite } from "@barycol/nodes";
import { checkLength, countPoints, outputWidth } from "./arguments";
import type { Grid } from "./grid";
import { nodalGradient } from "./nodal-gradient";
import type { Probe } from "./probe";

/** 0 for values, 1 to add gradients, 2 to add Hessians. */
export type Order = 0 | 1 | 2;

/** A function on a reference element, given at its nodes. No method allocates when it is given `out`. */
export interface ElementField {
  /** Replaces the values at the nodes. */
  update(values: ArrayLike<number>): void;
  /** At the nodes: the values, the d derivatives, and the d² second derivatives, as far as `order` asks. */
  atNodes(order?: Order): readonly Float64Array[];
  value(point: ArrayLike<number>): number;
  gradient(point: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** Row-major, d × d. */
  hessian(point: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** For each point of a flat list x₀, y₀, x₁, y₁, …: its value, gradient and Hessian, as far as `order` asks. */
  evaluate(points: ArrayLike<number>, order?: Order, out?: Float64Array): Float64Array;
  /** Over the reference element, by its quadrature rule. */
  integral(): number;
}

/** Fills `out` from `start` on with what `read` gives for each list. The lists of a mixed derivative are one and the same. */
export function readAll(
  reader: Pick<Probe, "read">,
  lists: readonly Float64Array[],
  out: Float64Array,
  start: number,
): void {
  for (let k = 0; k < lists.length; k++) {
    let first = 0;
    while (lists[first] !== lists[k]) first++;
    if (first < k) out[start + k] = out[start + first];
    else reader.read(lists[k], out, start + k);
  }
}

/**
 * Derivatives are formed once at the nodes, where the map is regular, and then interpolated like values. That is exact
 * on the element's polynomials, and divides by nothing that vanishes at a node or a collapsed vertex.
 */
export class NodalField implements ElementField {
  private readonly grid: Grid;
  private readonly probe: Probe;
  private readonly dimension: number;
  private readonly values: Float64Array;
  private readonly result = new Float64Array(1);
  /** Indexed by order: the lists of that order alone, and those up to it. */
  private readonly levels: Float64Array[][];
  private readonly upTo: Float64Array[][];
  /** Row i holds the second derivatives (i, j) for j ≤ i. */
  private lower: Float64Array[][] = [];
  private current = 0;

  constructor(grid: Grid, probe: Probe, values: ArrayLike<number>) {
    this.grid = grid;
    this.probe = probe;
    this.dimension = grid.axes.length;
    this.values = new Float64Array(grid.size);
    this.levels = [[this.values]];
    this.upTo = [[this.values]];
    this.update(values);
  }

  update(values: ArrayLike<number>): void {
    checkFinite("values", values);
    checkLength("values", values, this.grid.size);
    this.values.set(values);
    this.current = 0;
  }

  atNodes(order: Order = 0): readonly Float64Array[] {
    outputWidth(this.dimension, order);
    while (this.current < order) {
      if (this.levels.length === ++this.current) this.addLevel();
      if (this.current === 1) nodalGradient(this.grid, this.values, this.levels[1]);
      else for (let i = 0; i < this.dimension; i++) nodalGradient(this.grid, this.levels[1][i], this.lower[i]);
    }
    return this.upTo[order];
  }

  value(point: ArrayLike<number>): number {
    return this.level(0, point, this.result)[0];
  }

  gradient(point: ArrayLike<number>, out: Float64Array = new Float64Array(this.dimension)): Float64Array {
    return this.level(1, point, out);
  }

  hessian(point: ArrayLike<number>, out: Float64Array = new Float64Array(this.dimension ** 2)): Float64Array {
    return this.level(2, point, out);
  }

  evaluate(points: ArrayLike<number>, order: Order = 0, given?: Float64Array): Float64Array {
    const count = countPoints(points, this.dimension);
    const lists = this.atNodes(order);
    const out = given ?? new Float64Array(count * lists.length);
    checkLength("out", out, count * lists.length);
    for (let i = 0; i < count; i++) {
      this.probe.moveTo(points, i * this.dimension);
      readAll(this.probe, lists, out, i * lists.length);
    }
    return out;
  }

  integral(): number {
    return this.grid.quadrature.reduce((sum, weight, node) => sum + weight * this.values[node], 0);
  }

  private level(order: Order, point: ArrayLike<number>, out: Float64Array): Float64Array {
    checkLength("The point", point, this.dimension);
    this.atNodes(order);
    checkLength("out", out, this.levels[order].length);
    this.probe.moveTo(point, 0);
    readAll(this.probe, this.levels[order], out, 0);
    return out;
  }

  private addLevel(): void {
    const { axes, size } = this.grid;
    const blank = (length: number): Float64Array[] => Array.from({ length }, () => new Float64Array(size));
    if (this.levels.length === 1) this.levels.push(blank(axes.length));
    else {
      this.lower = axes.map((_, i) => blank(i + 1));
      this.levels.push(axes.flatMap((_, i) => axes.map((_, j) => this.lower[Math.max(i, j)][Math.min(i, j)])));
    }
    this.upTo.push(this.levels.flat());
  }
}
