import type { Linearization } from "@barycol/discretization";

/** The part of a condition's row that lies in one piece, by power of the shift. */
export interface Share {
  readonly piece: number;
  readonly weights: (Float64Array | undefined)[];
}

/** A linearisation on one axis, sorted by piece. */
export interface PiecewiseOperator {
  readonly size: number;
  /** The highest power of the shift. */
  readonly degree: number;
  readonly pieces: readonly {
    /** Where its values lie in a state. */
    readonly entries: Int32Array;
    /** Its equations by power of the shift, with unit rows where conditions take their place. */
    readonly matrices: readonly (Float64Array | undefined)[];
    /** Its rows that conditions take, and the position of the first among all conditions. */
    readonly taken: readonly number[];
    readonly first: number;
  }[];
  readonly conditions: readonly { readonly row: number; readonly shares: readonly Share[] }[];
}

export function piecewiseOperator({ system, forms }: Linearization): PiecewiseOperator | undefined {
  const { space, unknowns, blocks, size } = system;
  const isLocal = forms.every(
    ({ terms, integrals }, b) => integrals.length === 0 && (b >= unknowns || terms.every(({ at }) => !at)),
  );
  if (space.grid?.axes.length !== 1 || !isLocal || system.scalars > 0 || system.rowCount > size) return undefined;
  const { starts, pieces: spans } = space.grid.axes[0];
  const isCondition = new Set(system.conditionRows);
  const conditions = new Map<number, { row: number; shares: Share[] }>();

  const pieces = spans.map((span, p) => {
    const count = starts[p + 1] - starts[p];
    const n = unknowns * count;
    const entries = new Int32Array(n).map((_, i) => Math.floor(i / count) * space.size + starts[p] + (i % count));
    const matrices: Float64Array[] = [new Float64Array(n * n)];
    for (let k = 0; k < unknowns; k++) {
      for (const { unknown, power, coefficient, orders } of forms[k].terms) {
        const order = orders[space.variables[0]];
        const derivative = order > 0 ? span.derivative(order).data : undefined;
        matrices[power] ??= new Float64Array(n * n);
        const matrix = matrices[power];
        for (let i = 0; i < count; i++) {
          const factor = typeof coefficient === "number" ? coefficient : coefficient[starts[p] + i];
          const at = (k * count + i) * n + unknown * count;
          if (derivative) for (let j = 0; j < count; j++) matrix[at + j] += factor * derivative[i * count + j];
          else matrix[at + i] += factor;
        }
      }
    }
    const first = conditions.size;
    const taken = [...entries.keys()].filter((i) => isCondition.has(entries[i]));
    for (const i of taken) {
      for (const matrix of matrices) matrix?.fill(0, i * n, (i + 1) * n);
      matrices[0][i * n + i] = 1;
      conditions.set(entries[i], { row: entries[i], shares: [] });
    }
    return { entries, matrices, taken, first };
  });

  const line = new Float64Array(space.size);
  for (let b = unknowns; b < blocks.length; b++) {
    const { rows, sites } = blocks[b];
    rows?.forEach((row, site) => {
      const shares = conditions.get(row)?.shares;
      for (const term of shares ? forms[b].terms : []) {
        sites.addRow(
          site,
          term,
          typeof term.coefficient === "number" ? term.coefficient : term.coefficient[site],
          line,
          0,
        );
        for (let i = 0, piece = 0; i < line.length; i++) {
          if (line[i] === 0) continue;
          while (i >= starts[piece + 1]) piece++;
          const count = starts[piece + 1] - starts[piece];
          const share = shares?.find((each) => each.piece === piece) ?? { piece, weights: [] };
          if (share.weights.length === 0) shares?.push(share);
          const weights = share.weights[term.power] ?? new Float64Array(unknowns * count);
          share.weights[term.power] = weights;
          for (; i < starts[piece + 1]; i++) weights[term.unknown * count + i - starts[piece]] += line[i];
          line.fill(0, starts[piece], i--);
        }
      }
    });
  }
  const degree = Math.max(0, ...forms.flatMap(({ terms }) => terms.map(({ power }) => power)));
  return { size, degree, pieces, conditions: [...conditions.values()] };
}
