import { gaussJacobi, lagrangeWeights } from "@barycol/nodes";
import { type Axis, barycentricPiece, createAxis } from "@barycol/tensor";

/**
 * An axis for an equation of order 2m. Collocation at the Gauss-Jacobi (m, m) points is Galerkin's method, and has no
 * spurious growing modes, as Chebyshev points have from order 6 on. The m nodes at each end only carry the conditions.
 */
export function galerkinAxis(ends: readonly number[], points: number, m: number): Axis {
  const inner = gaussJacobi(points - 2 * m, m, m, [0, 1]).nodes;
  const rim = Array.from({ length: m }, (_, j) => inner[0] * (j / m) ** 2);
  const unit = Float64Array.of(...rim, ...inner, ...rim.map((s) => 1 - s).reverse());
  const weights = lagrangeWeights(unit);
  return createAxis(
    ends
      .slice(1)
      .map((to, p) =>
        barycentricPiece({ nodes: unit.map((s) => (s === 1 ? to : ends[p] + s * (to - ends[p]))), weights }, [
          ends[p],
          to,
        ]),
      ),
  );
}
