/** The Bernoulli numbers B₂, B₄, …, B₂₀. */
const BERNOULLI = [
  1 / 6,
  -1 / 30,
  1 / 42,
  -1 / 30,
  5 / 66,
  -691 / 2730,
  7 / 6,
  -3617 / 510,
  43867 / 798,
  -174611 / 330,
];

/** sin(πx), exact at the integers. */
export function sinPi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
}

/** The correction in Stirling's series for log Γ, good to rounding from x = 10. */
function stirling(x: number): number {
  return BERNOULLI.reduceRight((sum, b, j) => sum / (x * x) + b / ((2 * j + 2) * (2 * j + 1)), 0) / x;
}

/** Γ(x), by recurrence up to Stirling's series and by reflection below zero. It is NaN at the poles. */
export function gamma(x: number): number {
  if (x > 171.7) return Infinity;
  if (Number.isInteger(x)) {
    let factorial = x > 0 ? 1 : NaN;
    for (let k = 2; k < x; k++) factorial *= k;
    return factorial;
  }
  if (x < 0) return -Math.PI / (x * sinPi(x) * gamma(-x));
  const shift = Math.max(0, Math.ceil(10 - x));
  let product = 1;
  for (let k = 0; k < shift; k++) product *= x + k;
  const z = x + shift;
  // Γ′/Γ ≈ log z − 1/2z makes up for the digits of x that the shift rounds away.
  const lost = (x - (z - shift)) * (Math.log(z) - 0.5 / z);
  const root = z ** (z / 2 - 0.25);
  return (root * Math.exp(-z) * root * Math.sqrt(2 * Math.PI) * Math.exp(stirling(z) + lost)) / product;
}

/** log Γ(x) for x > 0. */
export function logGamma(x: number): number {
  return x < 100 ? Math.log(gamma(x)) : (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirling(x);
}

/** 1/Γ(x), which is zero at the poles. */
export const inverseGamma = (x: number): number => (x <= 0 && Number.isInteger(x) ? 0 : 1 / gamma(x));

/** The derivative of order n + 1 of log Γ, by recurrence up to its asymptotic series. */
export function polygamma(n: number, x: number): number {
  if (!(x > -200 && n >= 0 && n <= 100 && Number.isInteger(n)) || (x <= 0 && Number.isInteger(x))) return NaN;
  let [z, sum] = [x, 0];
  for (; z < 15 + n; z++) sum += z ** -(n + 1);
  let series = n === 0 ? -Math.log(z) : z ** -n / n;
  series += z ** -(n + 1) / 2;
  let factor = ((n + 1) / 2) * z ** -(n + 2);
  for (const [j, b] of BERNOULLI.entries()) {
    series += b * factor;
    factor *= ((n + 2 * j + 2) * (n + 2 * j + 3)) / ((2 * j + 3) * (2 * j + 4) * z * z);
  }
  return (n % 2 === 0 ? -1 : 1) * gamma(n + 1) * (sum + series);
}
