import { heaviestAssignment } from "../system/pair-equations";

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

/**
 * Pryce's (2001) structural analysis. `signature[i][k]` is the highest derivative of unknown k in equation i, or -1 if
 * it is absent. Undefined if the equations cannot be matched with the unknowns.
 */
export function analyzeStructure(signature: readonly (readonly number[])[]): Structure | undefined {
  const n = signature.length;
  const equationOf =
    n === 1 ? [0] : heaviestAssignment(signature.map((row) => row.map((order) => (order < 0 ? -ABSENT : order))));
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
