import { checkLength, countPoints } from "./arguments";
import { type ElementField, type Order, readAll } from "./field";
import type { Grid } from "./grid";
import type { Probe } from "./probe";

/** Points that are read again and again, with the weight of every node at each stored once. */
export interface FixedPoints {
  /** A row for each point and a column for each node, row-major. */
  readonly matrix: { readonly rows: number; readonly columns: number; readonly data: Float64Array };
  /** As `ElementField.evaluate`, for any field of the element. */
  evaluate(field: ElementField, order?: Order, out?: Float64Array): Float64Array;
}

export class CachedRows implements FixedPoints {
  readonly matrix: FixedPoints["matrix"];
  private row = 0;

  constructor({ axes, size }: Grid, probe: Probe, points: ArrayLike<number>) {
    const rows = countPoints(points, axes.length);
    this.matrix = { rows, columns: size, data: new Float64Array(rows * size) };
    for (let i = 0; i < rows; i++) {
      probe.moveTo(points, i * axes.length);
      probe.expand(this.matrix.data, i * size);
    }
  }

  evaluate(field: ElementField, order: Order = 0, given?: Float64Array): Float64Array {
    const { rows, columns } = this.matrix;
    const lists = field.atNodes(order);
    checkLength("The field", lists[0], columns);
    const out = given ?? new Float64Array(rows * lists.length);
    checkLength("out", out, rows * lists.length);
    for (this.row = 0; this.row < rows; this.row++) readAll(this, lists, out, this.row * lists.length);
    return out;
  }

  read(values: Float64Array, out: Float64Array, index: number): void {
    const { columns, data } = this.matrix;
    const start = this.row * columns;
    let even = columns % 2 === 1 ? data[start + columns - 1] * values[columns - 1] : 0;
    let odd = 0;
    for (let j = 0; j + 1 < columns; j += 2) {
      even += data[start + j] * values[j];
      odd += data[start + j + 1] * values[j + 1];
    }
    out[index] = even + odd;
  }
}
