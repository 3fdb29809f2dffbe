import { type BandedMatrix, createBanded } from "@barycol/linalg";
import { chainFactor } from "./grid";
import type { Segment } from "./links";
import type { LineJacobian, LineSystem } from "./system";

/**
 * The Jacobian as a banded matrix. Each piece has its own copy of the scalars, equal to the next piece's, and a running
 * sum for each link that reaches further than two neighbours. So the band has the width of a piece, whatever is linked.
 */
export interface LineBand {
  readonly matrix: BandedMatrix;
  /** The columns of one piece: its numbers, the scalars and the running sums. */
  readonly block: number;
  /** The row of the matrix for each entry of the residual. */
  readonly rowOf: Int32Array;
  /** For each row of the matrix, its first column and the one after its last. */
  readonly extents: Int32Array;
}

/** The first and last piece of a link. One of scalars alone counts as lying in the first piece. */
function spanOf(segments: readonly Segment[]): readonly [number, number] {
  let [first, last] = [Number.POSITIVE_INFINITY, 0];
  for (const { piece } of segments) {
    if (piece < 0) continue;
    first = Math.min(first, piece);
    last = Math.max(last, piece);
  }
  return [Math.min(first, last), last];
}

function largestEntry(segments: readonly Segment[]): number {
  let largest = 0;
  for (const { row, factor } of segments)
    for (const entry of row) largest = Math.max(largest, Math.abs(factor * entry));
  return largest || 1;
}

export function assembleBand({ grid, model, size }: LineSystem, { terms, links }: LineJacobian): LineBand {
  const { pieces, width, rule, points } = grid;
  const n = rule.count;
  const scalars = model.scalars.length;
  const spans = links.map(spanOf);
  const far = links.flatMap((_, j) => (spans[j][1] - spans[j][0] > 1 ? [j] : []));
  const block = width + scalars + far.length;
  const near: number[][] = Array.from({ length: pieces }, () => []);
  for (const [j, [first, last]] of spans.entries()) near[last - first > 1 ? pieces - 1 : first].push(j);

  // The rows of a piece: its running sums, its equations, its links, and the equality of its scalars with the next.
  const rowOf = new Int32Array(size);
  const extents = new Int32Array(2 * pieces * block);
  const firstRows: number[] = [];
  let [row, lower, upper] = [0, 0, 0];
  const reach = (from: number, to: number): void => {
    extents[2 * row] = from;
    extents[2 * row + 1] = to;
    lower = Math.max(lower, row - from);
    upper = Math.max(upper, to - 1 - row++);
  };
  for (let p = 0; p < pieces; p++) {
    const base = p * block;
    firstRows.push(row);
    for (let g = 0; g < far.length; g++) reach(Math.max(0, base - far.length), base + block);
    for (let i = 0; i < model.equations.length; i++) {
      for (let j = 0; j < n; j++) {
        rowOf[i * points.length + p * n + j] = row;
        reach(base, base + width + scalars);
      }
    }
    for (const j of near[p]) {
      rowOf[size - links.length + j] = row;
      reach(base, base + (spans[j][1] > p ? block + width : block));
    }
    for (let c = 0; c < scalars && p < pieces - 1; c++) reach(base + width + c, base + block + width + c + 1);
  }
  firstRows.push(row);

  const matrix = createBanded(pieces * block, lower, upper);
  const { data } = matrix;
  const place = (i: number, column: number): number => i * (lower + upper) + lower + column;
  for (const { equation, index, derivative, coefficient } of terms) {
    const basis = derivative < 0 ? undefined : rule.atNodes(grid.orders[index], derivative);
    const length = basis ? basis.length / n : 1;
    for (let p = 0; p < pieces; p++) {
      const chain = chainFactor(grid.halfWidths[p], derivative);
      const column = p * block + (basis ? grid.starts[index] : width + index);
      for (let j = 0; j < n; j++) {
        const at = place(firstRows[p] + far.length + equation * n + j, column);
        const factor = chain * coefficient[p * n + j];
        if (basis) for (let c = 0; c < length; c++) data[at + c] += factor * basis[j * length + c];
        else data[at] += factor;
      }
    }
  }
  for (const [j, segments] of links.entries()) {
    const g = far.indexOf(j);
    for (const { piece, start, row: entries, factor } of segments) {
      const p = piece < 0 ? spans[j][0] : piece;
      const at = place(
        g < 0 ? rowOf[size - links.length + j] : firstRows[p] + g,
        p * block + start + (piece < 0 ? width : 0),
      );
      for (let c = 0; c < entries.length; c++) data[at + c] += factor * entries[c];
    }
    if (g < 0) continue;
    const unit = largestEntry(segments);
    for (let p = 0; p < pieces; p++) {
      const column = p * block + width + scalars + g;
      data[place(firstRows[p] + g, column)] = -unit;
      data[place(p < pieces - 1 ? firstRows[p + 1] + g : rowOf[size - links.length + j], column)] = unit;
    }
  }
  for (let p = 0; p < pieces - 1; p++) {
    for (let c = 0; c < scalars; c++) {
      const at = place(firstRows[p + 1] - scalars + c, p * block + width + c);
      data[at] = 1;
      data[at + block] = -1;
    }
  }
  return { matrix, block, rowOf, extents };
}
