/** exp(−x²), with x split so that the rounding of its square is not magnified. */
function bell(x: number): number {
  const head = Math.round(x * 64) / 64;
  return Math.exp(-head * head) * Math.exp((head - x) * (head + x));
}

/** The error function, by the series of positive terms (2/√π) e^(−x²) Σ 2ⁿ x²ⁿ⁺¹ / (2n + 1)!!. */
export function erf(x: number): number {
  if (!(Math.abs(x) < 2)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 1;
  for (let n = Math.ceil(10 + 12 * Math.abs(x)); n > 0; n--) sum = 1 + (sum * 2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * x * bell(x) * sum;
}

/** 1 − erf(x) to full relative precision, by the even part of Laplace's continued fraction. */
export function erfc(x: number): number {
  if (x < 1) return x > -2 ? 1 - erf(x) : 2 - erfc(-x);
  if (x > 27.3) return 0;
  let tail = 0;
  for (let n = Math.ceil(8 + 110 / (x * x)); n > 0; n--) tail = (n * (n - 0.5)) / (x * x + 2 * n + 0.5 - tail);
  return (x * bell(x)) / (Math.sqrt(Math.PI) * (x * x + 0.5 - tail));
}
