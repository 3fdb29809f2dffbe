import { type BoxSpace, boxSpace, type Derivative, type RowBlock, type Sites } from "@barycol/discretization";
import { keyOf } from "@barycol/expression";
import { createMatrix, multiply } from "@barycol/linalg";
import type { Axis } from "@barycol/tensor";

/** Single points of a line as one set. Each reads only the values of its own piece. */
function gathered(members: readonly Sites[], size: number): Sites {
  const known: { first: number; weights: Float64Array }[][] = [];
  const rowsOf = (derivative: Derivative): (typeof known)[number] => {
    known[derivative.orders[0]] ??= members.map((member) => {
      const row = new Float64Array(size);
      member.addRow(0, derivative, 1, row, 0);
      let [first, last] = [0, size - 1];
      while (first < last && row[first] === 0) first++;
      while (last > first && row[last] === 0) last--;
      return { first, weights: row.slice(first, last + 1) };
    });
    return known[derivative.orders[0]];
  };
  return {
    count: members.length,
    input: (leaf) =>
      members[0].input(leaf) === undefined
        ? undefined
        : Float64Array.from(members, (member) => Number(member.input(leaf))),
    sample(values, derivative, out = new Float64Array(members.length)) {
      const rows = rowsOf(derivative);
      for (let site = 0; site < rows.length; site++) {
        const { first, weights } = rows[site];
        const offset = derivative.orders[0] > 0 ? values[first] : 0;
        let sum = 0;
        for (let j = 0; j < weights.length; j++) sum += weights[j] * (values[first + j] - offset);
        out[site] = sum;
      }
      return out;
    },
    addRow(site, derivative, factor, row, offset) {
      const { first, weights } = rowsOf(derivative)[site];
      for (let j = 0; j < weights.length; j++) row[offset + first + j] += factor * weights[j];
    },
  };
}

/**
 * A line in pieces with the same number of Chebyshev points, on which a residual costs time linear in the pieces: one
 * small matrix differentiates them all, and the joins with one formula make one block.
 */
export function piecedLine(axis: Axis): BoxSpace {
  const space = boxSpace([axis]);
  const { pieces, count } = axis;
  const points = count / pieces.length;
  const lengths = pieces.map(({ interpolation: { from, to } }) => to - from);
  // The nodes of the longest piece have the most digits.
  const model = lengths.indexOf(Math.max(...lengths));
  const scales: number[][] = [];
  const sample: Sites["sample"] = (values, derivative, out) => {
    const [order] = derivative.orders;
    if (derivative.at) return space.points.sample(values, derivative, out);
    if (order === 0) return values;
    const result = out ?? new Float64Array(count);
    // Rounding is in proportion to the values, and within a short piece they are nearly all offset.
    for (let first = 0; first < count; first += points)
      for (let i = first; i < first + points; i++) result[i] = values[i] - values[first];
    const matrix = createMatrix(pieces.length, points, result);
    multiply(matrix, pieces[model].derivative(order), { transposeB: true, out: matrix });
    scales[order] ??= lengths.map((length) => (lengths[model] / length) ** order);
    const factors = scales[order];
    for (let p = 0, i = 0; p < factors.length; p++) for (const end = i + points; i < end; i++) result[i] *= factors[p];
    return result;
  };
  const place: BoxSpace["place"] = (layout) => {
    const groups = new Map<string, RowBlock[]>();
    for (const block of space.place(layout)) {
      const key = `${block.unknown} ${keyOf(block.formula)}`;
      const group = groups.get(key) ?? [];
      group.push(block);
      groups.set(key, group);
    }
    return [...groups.values()].map((group) => {
      if (group.length === 1) return group[0];
      const { formula, unknown } = group[0];
      return {
        formula,
        unknown,
        sites: gathered(
          group.map(({ sites }) => sites),
          count,
        ),
        rows: Int32Array.from(group, ({ rows }) => rows?.[0] ?? -1),
      };
    });
  };
  return { ...space, points: { ...space.points, sample }, place };
}
