import { type Basis, setNegativeSum, trigonometricMatrix } from "@barycol/interpolation";
import { identity, type Matrix } from "@barycol/linalg";
import { checkWholeNumber, refuseArgument } from "@barycol/nodes";

/** Row i of one order from that of the order below, which for the first order is left out. The diagonal is not set. */
function nextRow({ nodes, weights }: Basis, order: number, i: number, row: Float64Array, below?: Float64Array): void {
  const x = nodes[i];
  const ratio = (below ? below[i] : 1) / weights[i];
  if (!below) for (let j = 0; j < row.length; j++) row[j] = (weights[j] * ratio) / (x - nodes[j]);
  else for (let j = 0; j < row.length; j++) row[j] = (order * (weights[j] * ratio - below[j])) / (x - nodes[j]);
}

/**
 * The differentiation matrices of every order up to `maxOrder`, indexed by order: entry 0 is the identity.
 *
 * D⁽ᵐ⁾ᵢⱼ = m (wⱼ/wᵢ D⁽ᵐ⁻¹⁾ᵢᵢ - D⁽ᵐ⁻¹⁾ᵢⱼ) / (xᵢ - xⱼ) holds for polynomial and rational weights (Schneider & Werner 1986).
 * Each diagonal entry is minus the sum of its row, so that constants have no derivative (Baltensperger & Trummer 2003).
 */
export function differentiationMatrices(basis: Basis, maxOrder: number): Matrix[] {
  checkWholeNumber("order", maxOrder, 0);
  const { nodes, period } = basis;
  if (period !== undefined)
    return Array.from({ length: maxOrder + 1 }, (_, order) =>
      order === 0 ? identity(nodes.length) : trigonometricMatrix(basis, period, nodes, order),
    );
  const count = nodes.length;
  const matrices = [identity(count)];
  for (let order = 1; order <= maxOrder; order++) {
    const previous = matrices[order - 1].data;
    const data = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      const row = data.subarray(i * count, (i + 1) * count);
      nextRow(basis, order, i, row, order > 1 ? previous.subarray(i * count, (i + 1) * count) : undefined);
      setNegativeSum(row, count, i);
      if (!Number.isFinite(row[i])) {
        refuseArgument(
          `The derivative of order ${order} overflows at node ${i}. Use distinct nodes, fewer of them, or rational weights.`,
        );
      }
    }
    matrices.push({ rows: count, columns: count, data });
  }
  return matrices;
}
