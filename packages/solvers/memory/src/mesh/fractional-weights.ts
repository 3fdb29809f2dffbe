import { gamma } from "@barycol/expression";
import { createMatrix, type Matrix } from "@barycol/linalg";
import { Panel, wholePanel } from "./panel";
import { type Basis, distance, nodeSpots, type Piece, type Spot, spotAt } from "./piece";

/** Whether the power map, as a factor of the integrand, is too rough or too steep for one rule on this panel. */
function mapNeedsSplit({ piece, span, before, width, after, z, nodal }: Panel): boolean {
  const { power, mirrored } = piece;
  if (power === 1) return false;
  const near = mirrored ? 1 - span.end.z + after : span.start.z + before;
  const share = ((near + width) / (mirrored ? 1 : span.end.z)) ** power;
  if (share < 1e-18) return false;
  if (near > 0) return width > 2 * near || power * width > 4 * (near + width);
  if (nodal || 2 * power > z.length) return true;
  return !Number.isInteger(power) && share * z.length ** (-2 * power) > 1e-18;
}

/** Whether the kernel's singularity, `gap` beyond the span's end, is nearer in z than half the panel's width. */
function kernelNeedsSplit({ piece, span, before, width, after }: Panel, gap: number): boolean {
  if (gap === 0) return after === 0 ? piece.power !== 1 && before === 0 : width > 2 * after;
  const beyond = gap / (piece.to - piece.from);
  return width > 2 * (after + (piece.power === 1 ? beyond : (1 + beyond) ** (1 / piece.power) - span.end.z));
}

/**
 * The weights of a piece's nodes in ∫ (t - s)^(order - 1) v(s) ds / Γ(order) over that piece, with a row for each target
 * t in it or after it. Panels are graded towards t, and one that ends at t has the kernel in its Gauss–Jacobi weight.
 */
export function fractionalWeights(piece: Piece, targets: readonly Spot[], order: number): Matrix {
  const count = piece.basis.nodeSet.nodes.length;
  const matrix = createMatrix(targets.length, count);
  const exponent = order - 1;
  const smooth = Number.isInteger(order);
  const scale = 1 / gamma(order);
  const whole = wholePanel(piece);
  const kernel = new Float64Array(Math.max(count, piece.basis.gauss(0).nodes.length));
  const add = (panel: Panel, gap: number, offset: number): void => {
    if (mapNeedsSplit(panel) || (!smooth && kernelNeedsSplit(panel, gap))) {
      for (const half of panel.halves()) add(half, gap, offset);
      return;
    }
    const { toEnd, weights } = panel;
    for (let r = 0; r < toEnd.length; r++)
      kernel[r] = weights[r] * (exponent === 0 ? 1 : scale * (gap + toEnd[r]) ** exponent);
    panel.addWeights(kernel, 0, matrix.data, offset);
  };
  targets.forEach((target, i) => {
    if (target.left === 0 && target.piece === piece) return;
    const gap = target.piece === piece ? 0 : distance(whole.span.end, target);
    const end = target.piece === piece ? target : whole.span.end;
    add(
      gap > 0 ? whole : new Panel({ start: spotAt(piece, 0), end, exponents: [0, smooth ? 0 : exponent] }),
      gap,
      i * count,
    );
  });
  return matrix;
}

const unitMatrices = new WeakMap<Basis, Map<string, Matrix>>();

/** The weights for a piece's own nodes. Pieces with the same map differ only by the factor length^order. */
export function localWeights(piece: Piece, order: number): Matrix {
  const known = unitMatrices.get(piece.basis) ?? new Map<string, Matrix>();
  unitMatrices.set(piece.basis, known);
  const key = `${order} ${piece.power} ${piece.mirrored}`;
  const unit = { ...piece, from: 0, to: 1 };
  const matrix = known.get(key) ?? fractionalWeights(unit, nodeSpots(unit), order);
  known.set(key, matrix);
  const factor = (piece.to - piece.from) ** order;
  return { ...matrix, data: matrix.data.map((weight) => weight * factor) };
}
