import { type Basis, setNegativeSum, trigonometricMatrix } from "@barycol/interpolation";
import { identity, type Matrix } from "@barycol/linalg";
import { checkWholeNumber, refuseArgument } from "@barycol/nodes";

/**
 * The differentiation matrices of every order up to `maxOrder`, indexed by order: entry 0 is the identity.
 *
 * D⁽ᵐ⁾ᵢⱼ = m (wⱼ/wᵢ D⁽ᵐ⁻¹⁾ᵢᵢ - D⁽ᵐ⁻¹⁾ᵢⱼ) / (xᵢ - xⱼ) holds for polynomial and rational weights (Schneider & Werner 1986).
 * Each diagonal entry is minus the sum of its row, so that constants have no derivative (Baltensperger & Trummer 2003).
 */
export function differentiationMatrices(basis: Basis, maxOrder: number): Matrix[] {
  checkWholeNumber("order", maxOrder, 0);
  const { nodes, weights, period } = basis;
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
      const start = i * count;
      const x = nodes[i];
      const ratio = previous[start + i] / weights[i];
      for (let j = 0; j < count; j++)
        data[start + j] = (order * (weights[j] * ratio - previous[start + j])) / (x - nodes[j]);
      setNegativeSum(data.subarray(start, start + count), count, i);
      if (!Number.isFinite(data[start + i])) {
        refuseArgument(
          `The derivative of order ${order} overflows at node ${i}. Use distinct nodes, fewer of them, or rational weights.`,
        );
      }
    }
    matrices.push({ rows: count, columns: count, data });
  }
  return matrices;
}
