/** How the equations of a system determine its unknowns. */
export interface Structure {
  /** The equation that is solved for each unknown's highest derivative. */
  readonly equationOf: readonly number[];
  /** How often each equation would have to be differentiated for that. It is 0 unless the system has a constraint. */
  readonly offsets: readonly number[];
  /** The highest derivative of each unknown after that. The system takes Σ orders − Σ offsets conditions. */
  readonly orders: readonly number[];
}

const ABSENT = 1e6;

/** The assignment of rows to columns with the least cost, as the row of each column (Kuhn 1955, by shortest paths). */
function assign(cost: (row: number, column: number) => number, n: number): number[] {
  const filled = (value: number): number[] => new Array<number>(n + 1).fill(value);
  const [rowPrice, columnPrice, rowOf, previous] = [filled(0), filled(0), filled(-1), filled(n)];
  for (let row = 0; row < n; row++) {
    const distance = filled(Number.POSITIVE_INFINITY);
    const reached = new Set<number>();
    let column = n;
    for (rowOf[n] = row; rowOf[column] >= 0; ) {
      reached.add(column);
      let nearest = n;
      for (let j = 0; j < n; j++) {
        if (reached.has(j)) continue;
        const reduced = cost(rowOf[column], j) - rowPrice[rowOf[column]] - columnPrice[j];
        if (reduced < distance[j]) [distance[j], previous[j]] = [reduced, column];
        if (distance[j] < distance[nearest]) nearest = j;
      }
      const step = distance[nearest];
      for (let j = 0; j <= n; j++) {
        if (reached.has(j)) {
          rowPrice[rowOf[j]] += step;
          columnPrice[j] -= step;
        } else distance[j] -= step;
      }
      column = nearest;
    }
    for (; column !== n; column = previous[column]) rowOf[column] = rowOf[previous[column]];
  }
  return rowOf.slice(0, n);
}

/**
 * Pryce's (2001) structural analysis. `signature[i][k]` is the highest derivative of unknown k in equation i, or -1 if
 * it is absent. Undefined if the equations cannot be matched with the unknowns.
 */
export function analyzeStructure(signature: readonly (readonly number[])[]): Structure | undefined {
  const n = signature.length;
  const equationOf = n === 1 ? [0] : assign((i, k) => (signature[i][k] < 0 ? ABSENT : -signature[i][k]), n);
  if (equationOf.some((i, k) => signature[i][k] < 0)) return undefined;
  const offsets = signature.map(() => 0);
  for (;;) {
    const orders = equationOf.map((_, k) =>
      Math.max(...signature.map((row, i) => (row[k] < 0 ? 0 : row[k] + offsets[i]))),
    );
    if (equationOf.every((i, k) => offsets[i] === orders[k] - signature[i][k])) return { equationOf, offsets, orders };
    for (const [k, i] of equationOf.entries()) offsets[i] = orders[k] - signature[i][k];
  }
}
