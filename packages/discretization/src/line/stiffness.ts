import type { LineSystem, LineTerm } from "./system";

/** How the fastest homogeneous solutions compare with what a piece can resolve. */
export interface Stiffness {
  /** Whether some of them vary too quickly for the piece. */
  readonly stiff: boolean;
  /** Whether those are barely damped waves, few enough to be resolved. */
  readonly waves: boolean;
  /** Where in [-1, 1] they slow down sharply: a turning point, at which a layer may lie. */
  readonly turning?: number;
  /** -1 or 1 if only one solution is fast and it grows towards that side throughout, so that the other has no layer. */
  readonly side?: number;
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

/** A pair λ = −γ ± iω makes the ratio 1 − ω² / κ² − 2iγ / κ. */
const isWave = (re: number, im: number): boolean => re < 0 && re > -1e9 && im * im < -0.01 * re;

/** Two pairs make it positive again, as in a complex equation. They show if the unknowns are hardly coupled. */
function areSeparateWaves(own: readonly number[], ratio: number): boolean {
  let [product, found] = [1, false];
  for (let j = 0; j < own.length; j += 2) {
    const size = Math.hypot(own[j], own[j + 1]);
    if (isWave(own[j], own[j + 1])) found = true;
    else if (size > 1.5) return false;
    product *= size;
  }
  return found && Math.abs(ratio / product - 1) < 0.02;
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
  // The same ratio for each unknown in its own equation, as real and imaginary parts.
  const own: number[] = [];
  const leads: number[] = [];
  const symbol = (point: number, maxLag: number): readonly [number, number] => {
    for (let j = 0; j < n * n; j++) re[j] = im[j] = 0;
    for (let t = 0; t < terms.length; t++) {
      const { equation, index, derivative, coefficient } = terms[t];
      if (derivative >= 0 && lags[t] <= maxLag)
        (lags[t] % 2 === 0 ? re : im)[equation * n + index] += factors[t] * coefficient[point];
    }
    for (let k = 0; k < n; k++) {
      const at = model.equationOf[k] * n + k;
      if (maxLag === 0) leads[k] = re[at];
      else [own[2 * k], own[2 * k + 1]] = [re[at] / leads[k], im[at] / leads[k]];
    }
    return n === 1 ? [re[0], im[0]] : determinant(re, im, n);
  };
  let drift = 0;
  let [logSum, least, most, slowest, waves] = [0, Number.POSITIVE_INFINITY, 0, 0, 0];
  for (let j = 0; j < count; j++) {
    const lead = symbol(piece * count + j, 0)[0];
    const [a, b] = symbol(piece * count + j, Number.POSITIVE_INFINITY);
    const ratio = Math.sqrt((a / lead) ** 2 + (b / lead) ** 2);
    if (!Number.isFinite(ratio)) return { stiff: false, waves: false };
    logSum += Math.log(ratio);
    most = Math.max(most, ratio);
    if (Math.abs(a) < 2 * Math.abs(lead) && Math.abs(b) > Math.abs(lead)) drift += Math.sign(b / lead);
    if (ratio < least) [least, slowest] = [ratio, j];
    if (isWave(a / lead, b / lead) || (n > 1 && areSeparateWaves(own, ratio))) waves++;
  }
  const stiff = logSum > count * Math.log(1.5);
  const side = Math.abs(drift) === count && model.orders.reduce((a, b) => a + b) <= 2 ? Math.sign(drift) : undefined;
  return { stiff, side, waves: waves > count / 4, turning: stiff && most > 6 * least ? nodes[slowest] : undefined };
}
