import { type Formula, visit } from "@barycol/expression";

/** For each column, its row in an assignment of greatest total weight (Kuhn 1955, by shortest augmenting paths). */
export function heaviestAssignment(weights: readonly (readonly number[])[]): number[] {
  const n = weights.length;
  const rowOf = new Array<number>(n + 1).fill(-1);
  const rowPrice = new Float64Array(n);
  const columnPrice = new Float64Array(n + 1);
  for (let row = 0; row < n; row++) {
    const slack = new Float64Array(n).fill(Number.POSITIVE_INFINITY);
    const from = new Int32Array(n);
    const seen = new Set<number>();
    let column = n;
    for (rowOf[n] = row; rowOf[column] >= 0; ) {
      seen.add(column);
      const i = rowOf[column];
      let next = -1;
      for (let j = 0; j < n; j++) {
        if (seen.has(j)) continue;
        const cost = -weights[i][j] - rowPrice[i] - columnPrice[j];
        if (cost < slack[j]) [slack[j], from[j]] = [cost, column];
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      for (const j of seen) {
        rowPrice[rowOf[j]] += step;
        columnPrice[j] -= step;
      }
      for (let j = 0; j < n; j++) slack[j] -= step;
      column = next;
    }
    for (; column !== n; column = from[column]) rowOf[column] = rowOf[from[column]];
  }
  return rowOf.slice(0, n);
}

/** For each unknown, the equation that holds its highest derivatives along the given variables, and then in time. */
export function pairEquations(equations: readonly Formula[], variables: readonly number[]): number[] {
  if (equations.length === 1) return [0];
  const weights = equations.map((equation, e) => {
    const row = equations.map(() => -100);
    visit(equation, (node) => {
      if (node.kind !== "unknown") return;
      const weight = node.orders.reduce((sum, order, v) => sum + (variables.includes(v) ? 1 : 0.1) * order, 0);
      // Ties go to the order in which the equations were typed.
      row[node.index] = Math.max(row[node.index], weight + (node.index === e ? 1e-3 : 0));
    });
    return row;
  });
  return heaviestAssignment(weights);
}
