import { gamma } from "@barycol/expression";
import { createMatrix, multiply } from "@barycol/linalg";
import { exponentialSum } from "./exponential-sum";
import { blockedHistory, type DistantPast, type L1HistoryFactory, type L1Shape, l1Weights } from "./l1-history";

/** Empirical block lengths, at which the direct sums and the products take similar times. */
const DIRECT_BLOCK = 96;
const FAST_BLOCK = 16;

/** Keeps every increment: K steps cost K² work and K memory. */
function storedPast(shape: L1Shape): DistantPast {
  const { steps, size } = shape;
  const backwards = l1Weights(shape, steps + DIRECT_BLOCK).reverse();
  const stored = new Float64Array(steps * size);
  const toeplitz = new Float64Array(steps * DIRECT_BLOCK);
  let count = 0;
  return (increments, out) => {
    stored.set(increments.data, count * size);
    count += DIRECT_BLOCK;
    for (let i = 0; i < DIRECT_BLOCK; i++) {
      const end = backwards.length - 1 - i;
      toeplitz.set(backwards.subarray(end - count, end), i * count);
    }
    const weights = createMatrix(DIRECT_BLOCK, count, toeplitz.subarray(0, DIRECT_BLOCK * count));
    multiply(weights, createMatrix(count, size, stored.subarray(0, count * size)), { out });
  };
}

/**
 * Writes the kernel t^(-α) as Σ cᵢ exp(-pᵢ t) and keeps one vector for each term: K log K work and log K memory. With
 * q = pτ, an increment `lag` steps back has the weight Σ cᵢ exp(-q lag) (1 - exp(-q)) / (q Γ(1 - α)).
 */
function compressedPast({ order, step, steps, size }: L1Shape): DistantPast {
  const { rates, weights } = exponentialSum(order, [step, (steps + 1) * step]);
  const count = rates.length;
  const absorb = createMatrix(count, FAST_BLOCK);
  const release = createMatrix(FAST_BLOCK, count);
  const divisor = gamma(1 - order);
  rates.forEach((rate, term) => {
    const q = rate * step;
    for (let i = 0; i < FAST_BLOCK; i++) {
      absorb.data[term * FAST_BLOCK + i] = (-Math.expm1(-q) / q) * decay(q * (FAST_BLOCK - 1 - i));
      release.data[i * count + term] = (weights[term] / divisor) * decay(q * (i + 1));
    }
  });
  const modes = createMatrix(count, size);
  return (increments, out) => {
    const { data } = modes;
    for (let term = 0; term < count; term++) {
      const factor = decay(rates[term] * step * FAST_BLOCK);
      for (let k = term * size; k < (term + 1) * size; k++) data[k] *= factor;
    }
    multiply(absorb, increments, { beta: 1, out: modes });
    multiply(release, modes, { out });
  };
}

/** exp(-x), cut off before it brings subnormal numbers, which are slow. */
const decay = (x: number): number => (x > 80 ? 0 : Math.exp(-x));

/** The ways to sum the L1 formula, by name. They agree to about 1e-12. */
export const l1Histories: Readonly<Record<"l1" | "fast-l1", L1HistoryFactory>> = {
  l1: (shape) => blockedHistory(shape, DIRECT_BLOCK, () => storedPast(shape)),
  "fast-l1": (shape) => blockedHistory(shape, FAST_BLOCK, () => compressedPast(shape)),
};
