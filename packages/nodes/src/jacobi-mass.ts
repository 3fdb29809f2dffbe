/** Bernoulli numbers B₂ₖ / (2k (2k - 1)) of Stirling's series, which reaches 1e-17 from 12 up. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

/** Γ(x) for 0 < x ≤ 2. */
function smallGamma(x: number): number {
  const z = x + 12;
  let product = x;
  for (let k = 1; k < 12; k++) product *= z - k;
  const series = STIRLING.reduceRight((sum, term) => sum / (z * z) + term, 0) / z;
  return (Math.sqrt((2 * Math.PI) / z) * z ** z * Math.exp(-z) * Math.exp(series)) / product;
}

/**
 * ∫ (length - t)^alpha t^beta dt over [0, length]. The exponents are lowered one at a time, the larger first, which
 * neither overflows as Γ would nor loses digits as log Γ would.
 */
export function jacobiMass(alpha: number, beta: number, length: number): number {
  let [high, low] = [Math.max(alpha, beta), Math.min(alpha, beta)];
  let factor = 1;
  while (high > 0) {
    factor *= (length * high) / (high + low + 1);
    [high, low] = [Math.max(high - 1, low), Math.min(high - 1, low)];
  }
  const [p, q] = [high + 1, low + 1];
  if (p === 1) return (factor * length ** q) / q;
  return (factor * length ** (p + q - 1) * smallGamma(p) * smallGamma(q)) / smallGamma(p + q);
}
