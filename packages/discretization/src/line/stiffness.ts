import type { LineSystem, LineTerm } from "./system";

/** How the fastest homogeneous solutions compare with what a piece can resolve. */
export interface Stiffness {
  /** Whether some of them vary too quickly for the piece. */
  readonly stiff: boolean;
  /** Whether those are barely damped waves, few enough to be resolved. */
  readonly waves: boolean;
  /** Where in [-1, 1] they slow down sharply: a turning point, at which a layer may lie. */
  readonly turning?: number;
}

/** The determinant of a complex matrix, which is overwritten. */
function determinant(re: Float64Array, im: Float64Array, n: number): readonly [number, number] {
  let [a, b] = [1, 0];
  const size = (at: number): number => Math.abs(re[at]) + Math.abs(im[at]);
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (size(i * n + k) > size(pivot * n + k)) pivot = i;
    for (let j = k; pivot !== k && j < n; j++) {
      for (const part of [re, im]) [part[k * n + j], part[pivot * n + j]] = [-part[pivot * n + j], part[k * n + j]];
    }
    const [c, d] = [re[k * n + k], im[k * n + k]];
    [a, b] = [a * c - b * d, a * d + b * c];
    for (let i = k + 1; i < n && size(k * n + k) > 0; i++) {
      const f = (re[i * n + k] * c + im[i * n + k] * d) / (c * c + d * d);
      const g = (im[i * n + k] * c - re[i * n + k] * d) / (c * c + d * d);
      for (let j = k + 1; j < n && (f !== 0 || g !== 0); j++) {
        re[i * n + j] -= f * re[k * n + j] - g * im[k * n + j];
        im[i * n + j] -= f * im[k * n + j] + g * re[k * n + j];
      }
    }
  }
  return [a, b];
}

/**
 * With frozen coefficients the homogeneous solutions are exp(λⱼ x). The determinant of the symbol at iκ, over that of its
 * leading part, is Π (1 − λⱼ / iκ): near 1 if every |λⱼ| is below κ, the highest wavenumber that the piece resolves.
 */
export function stiffnessOf({ model, grid }: LineSystem, terms: readonly LineTerm[], piece: number): Stiffness {
  const { count, nodes } = grid.rule;
  const n = model.orders.length;
  const wavenumber = count / (2 * grid.halfWidths[piece]);
  const [re, im] = [new Float64Array(n * n), new Float64Array(n * n)];
  const lags = terms.map(
    ({ equation, index, derivative }) => model.orders[index] - derivative - model.offsets[equation],
  );
  const factors = lags.map((lag) => (lag % 4 === 0 || lag % 4 === 3 ? 1 : -1) / wavenumber ** lag);
  const symbol = (point: number, maxLag: number): readonly [number, number] => {
    for (let j = 0; j < n * n; j++) re[j] = im[j] = 0;
    for (let t = 0; t < terms.length; t++) {
      const { equation, index, derivative, coefficient } = terms[t];
      if (derivative >= 0 && lags[t] <= maxLag)
        (lags[t] % 2 === 0 ? re : im)[equation * n + index] += factors[t] * coefficient[point];
    }
    return n === 1 ? [re[0], im[0]] : determinant(re, im, n);
  };
  let [logSum, least, most, slowest, waves] = [0, Number.POSITIVE_INFINITY, 0, 0, 0];
  for (let j = 0; j < count; j++) {
    const lead = symbol(piece * count + j, 0)[0];
    const [a, b] = symbol(piece * count + j, Number.POSITIVE_INFINITY);
    const ratio = Math.sqrt((a / lead) ** 2 + (b / lead) ** 2);
    if (!Number.isFinite(ratio)) return { stiff: false, waves: false };
    logSum += Math.log(ratio);
    most = Math.max(most, ratio);
    if (ratio < least) [least, slowest] = [ratio, j];
    // A pair λ = −γ ± iω makes the product 1 − ω² / κ² − 2iγ / κ.
    if (a / lead < 0 && Math.abs(b / lead) < 0.1 * Math.sqrt(ratio) && ratio < 1e9) waves++;
  }
  const stiff = logSum > count * Math.log(1.5);
  return { stiff, waves: waves > count / 4, turning: stiff && most > 6 * least ? nodes[slowest] : undefined };
}
