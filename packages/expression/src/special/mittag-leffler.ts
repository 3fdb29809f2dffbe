import { gamma, inverseGamma } from "./gamma";

/** The derivative of order k of Σ zⁿ / Γ(αn + β). */
function series(alpha: number, beta: number, z: number, k: number): number {
  let [sum, factor] = [0, gamma(k + 1)];
  for (let n = k; n < 1000; n++) {
    const term = factor * inverseGamma(alpha * n + beta);
    sum += term;
    if (alpha * n + beta > 0 && Math.abs(term) <= 1e-18 * Math.abs(sum)) break;
    factor *= (z * (n + 1)) / (n + 1 - k);
  }
  return sum;
}

/**
 * Inverts the Laplace transform s^(α−β) / (s^α − z) by the trapezoidal rule on the parabola s = μ(1 + iu)², and adds
 * the residues of the poles to its right (Weideman & Trefethen 2007; Garrappa 2015).
 */
function contour(alpha: number, beta: number, z: number): number {
  const radius = Math.abs(z) ** (1 / alpha);
  const angles: number[] = [];
  for (let turns = z > 0 ? 0 : 1; turns < alpha; turns += 2) angles.push((turns * Math.PI) / alpha);
  // A pole lies at the distance |Re √s / √μ − 1| from the real u-axis, and the branch cut at the distance 1.
  const offsets = (root: number): number[] =>
    angles.map((angle) => (Math.sqrt(radius) * Math.cos(angle / 2)) / root - 1);
  const clearance = (root: number): number => Math.min(0.7, ...offsets(root).map(Math.abs));
  const saddle = Math.sqrt(Math.max(1, beta - alpha));
  const root = [1, 0.85, 1.2, 0.7, 0.55, 0.4]
    .map((c) => c * saddle)
    .reduce((a, b) => (clearance(a) < 0.25 && clearance(b) > clearance(a) ? b : a));
  const mu = root * root;
  const step = (2 * Math.PI * Math.max(clearance(root), 0.01)) / (45 + 3 * Math.abs(beta));
  const reach = Math.sqrt(1 + (45 + 4 * Math.max(0, alpha - beta)) / mu);
  let sum = 0;
  for (let j = Math.ceil(reach / step); j >= 0; j--) {
    const u = j * step;
    const [logR, half] = [Math.log(mu * (1 + u * u)), Math.atan(u)];
    const size = Math.exp(alpha * logR);
    const [re, im] = [size * Math.cos(2 * alpha * half) - z, size * Math.sin(2 * alpha * half)];
    const phase = 2 * mu * u + (2 * (alpha - beta) + 1) * half - Math.atan2(im, re);
    sum +=
      ((j === 0 ? 1 : 2) * Math.exp(mu * (1 - u * u) + (alpha - beta + 0.5) * logR) * Math.cos(phase)) /
      Math.hypot(re, im);
  }
  let value = (sum * step * root) / Math.PI;
  for (const [j, offset] of offsets(root).entries()) {
    const angle = angles[j];
    const size = Math.exp(radius * (alpha === 2 && z < 0 ? 0 : Math.cos(angle)) + (1 - beta) * Math.log(radius));
    if (offset > 0)
      value += ((angle === 0 ? 1 : 2) / alpha) * size * Math.cos(radius * Math.sin(angle) + (1 - beta) * angle);
  }
  return value;
}

function value(alpha: number, beta: number, z: number): number {
  if (alpha === 1 && Number.isInteger(beta) && beta <= 1) return z ** (1 - beta) * Math.exp(z);
  // Where the term in 1/z vanishes, one step of E_(α,β) = (E_(α,β−α) − 1/Γ(β − α)) / z keeps the relative precision.
  return z < -2 && Number.isInteger(beta - alpha) && beta <= alpha
    ? contour(alpha, beta - alpha, z) / z
    : contour(alpha, beta, z);
}

/** The Mittag-Leffler function E_(α,β)(z) = Σ zⁿ / Γ(αn + β) for real z and α > 0, or a derivative of it in z. */
export function mittagLeffler(alpha: number, beta: number, z: number, order: number = 0): number {
  if (
    !(
      alpha > 0 &&
      alpha <= 100 &&
      Math.abs(beta) <= 100 &&
      Number.isFinite(z) &&
      Number.isInteger(order) &&
      order >= 0 &&
      order <= 64
    )
  )
    return NaN;
  if (alpha === 1 && beta === 1) return Math.exp(z);
  if (Math.abs(z) <= (alpha < 1 ? 0.7 : Math.max(1, beta / 2) ** alpha)) return series(alpha, beta, z, order);
  // αz E⁽ᵏ⁺¹⁾_β = E⁽ᵏ⁾_(β−1) − (β − 1 + αk) E⁽ᵏ⁾_β.
  const row = Array.from({ length: order + 1 }, (_, j) => value(alpha, beta - j, z));
  for (let k = 0; k < order; k++) {
    for (let j = 0; j < order - k; j++) row[j] = (row[j + 1] - (beta - j - 1 + alpha * k) * row[j]) / (alpha * z);
  }
  return row[0];
}
