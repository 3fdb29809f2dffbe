import type { ModalWeights, Spectrum } from "./modal-system";

export const HIGHEST_ORDER = 12;
const STRIDE = HIGHEST_ORDER + 2;

/**
 * The modified divided differences Φⱼ = ψ₁ ⋯ ψⱼ N[tₙ, …, tₙ₋ⱼ] of the forcing, with ψᵢ = tₙ - tₙ₋ᵢ (Shampine & Gordon
 * 1975, ch. 5). Those of one mode lie side by side, so that each pass reads the table once.
 */
export function createDifferences(forcing: Float64Array): Float64Array {
  const table = new Float64Array(forcing.length * STRIDE);
  for (let i = 0; i < forcing.length; i++) table[i * STRIDE] = forcing[i];
  return table;
}

/** out = e^(λh) modes + Σ gⱼ Φⱼ and extrapolated = Σ βⱼ Φⱼ, over the first `count` differences. */
export function propagate(
  { rowOf }: Spectrum,
  weights: ModalWeights,
  table: Float64Array,
  beta: Float64Array,
  count: number,
  modes: Float64Array,
  out: Float64Array,
  extrapolated: Float64Array,
): void {
  const { columns, data: re } = weights.re;
  const im = weights.im?.data;
  const half = rowOf.length;
  if (!im) {
    for (let i = 0; i < half; i++) {
      const row = rowOf[i] * columns + 1;
      const at = i * STRIDE;
      let sum = 0;
      let ahead = 0;
      for (let j = 0; j < count; j++) {
        const difference = table[at + j];
        sum += re[row + j] * difference;
        ahead += beta[j] * difference;
      }
      out[i] = re[row - 1] * modes[i] + sum;
      extrapolated[i] = ahead;
    }
    return;
  }
  for (let i = 0; i < half; i++) {
    const row = rowOf[i] * columns + 1;
    let sumRe = 0;
    let sumIm = 0;
    let aheadRe = 0;
    let aheadIm = 0;
    for (let j = 0; j < count; j++) {
      const a = table[i * STRIDE + j];
      const b = table[(half + i) * STRIDE + j];
      sumRe += re[row + j] * a - im[row + j] * b;
      sumIm += re[row + j] * b + im[row + j] * a;
      aheadRe += beta[j] * a;
      aheadIm += beta[j] * b;
    }
    out[i] = re[row - 1] * modes[i] - im[row - 1] * modes[half + i] + sumRe;
    out[half + i] = re[row - 1] * modes[half + i] + im[row - 1] * modes[i] + sumIm;
    extrapolated[i] = aheadRe;
    extrapolated[half + i] = aheadIm;
  }
}

/** Takes in the forcing at the new instant: Φ₀ = N and Φⱼ₊₁ = Φⱼ - βⱼ (old Φⱼ), up to Φ at `top`. */
export function pushForcing(table: Float64Array, beta: Float64Array, top: number, forcing: Float64Array): void {
  // Two modes go together, since each is one chain of subtractions. An odd one out is its own partner.
  for (let i = 0; i < forcing.length; i += 2) {
    const partner = Math.min(i + 1, forcing.length - 1);
    const at = i * STRIDE;
    const next = partner * STRIDE;
    let first = forcing[i];
    let second = forcing[partner];
    for (let j = 0; j < top; j++) {
      const factor = beta[j];
      const a = table[at + j];
      const b = table[next + j];
      table[at + j] = first;
      table[next + j] = second;
      first -= factor * a;
      second -= factor * b;
    }
    table[at + top] = first;
    table[next + top] = second;
  }
}

/** The sizes of Φ at order - 1, order and order + 1, with each mode weighted by how much it feels the forcing. */
export function differenceSizes(
  { rowOf }: Spectrum,
  weights: ModalWeights,
  table: Float64Array,
  order: number,
): Float64Array {
  const sizes = new Float64Array(3);
  for (const { columns, data } of weights.im ? [weights.re, weights.im] : [weights.re]) {
    for (let first = 0; first < table.length; first += rowOf.length * STRIDE)
      addSizes(rowOf, data, columns, table, first + order, sizes);
  }
  return sizes;
}

function addSizes(
  rowOf: Int32Array,
  weights: Float64Array,
  columns: number,
  table: Float64Array,
  first: number,
  sizes: Float64Array,
): void {
  for (let i = 0, at = first; i < rowOf.length; i++, at += STRIDE) {
    const weight = Math.abs(weights[rowOf[i] * columns + 1]);
    sizes[0] += weight * Math.abs(table[at - 1]);
    sizes[1] += weight * Math.abs(table[at]);
    sizes[2] += weight * Math.abs(table[at + 1]);
  }
}
