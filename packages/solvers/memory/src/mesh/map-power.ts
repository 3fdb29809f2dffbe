/** Beyond this, the first node of a mapped piece underflows. */
const MAX_POWER = 100;

/**
 * The least q for which x = z^q turns every x^exponent, and x itself, into a whole power of z or one of at least
 * `smoothness`. Sums of the exponents, which a solution also holds, then have the same property.
 */
export function mapPower(exponents: readonly number[], smoothness: number): number {
  const all = [1, ...exponents.filter((exponent) => exponent > 0)];
  const serves = (q: number) =>
    all.every((e) => q * e > smoothness - 1e-9 || Math.abs(q * e - Math.round(q * e)) < 1e-12);
  const candidates = all.flatMap((e) => Array.from({ length: smoothness }, (_, k) => (k + 1) / e));
  const power = Math.min(MAX_POWER, ...candidates.filter((q) => q >= 1 && serves(q)));
  return Math.abs(power - Math.round(power)) < 1e-12 ? Math.round(power) : power;
}

/** The shortest piece whose nodes are still distinct numbers, and whose first node does not underflow. */
export function shortestPiece(at: number, power: number): number {
  return Math.max(2048 * Number.EPSILON * Math.abs(at), Math.min(1e-20, 1e-290 * 1e3 ** power));
}
