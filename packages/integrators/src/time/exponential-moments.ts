/** Products are quicker than quotients. A series has at most this many terms, since |z| is below the count. */
const RECIPROCALS = Float64Array.from({ length: 96 }, (_, j) => 1 / j);

/**
 * Writes eᶻ, and then Iₘ = ∫ e^((1 - θ) z) θᵐ dθ over [0, 1] for m below `count`, from `at` on. Iₘ is m! φₘ₊₁(z).
 * The recurrence z Iₘ = m Iₘ₋₁ - 1 is stable upwards while m < |z| and downwards beyond, from the series of the last.
 */
export function realMoments(z: number, count: number, out: Float64Array, at: number): void {
  const exp = z < -50 ? 0 : Math.exp(z);
  const upwards = Math.min(count, Math.floor(Math.abs(z)));
  const inverse = 1 / z;
  out[at] = exp;
  for (let m = 0, moment = 0; m < upwards; m++) {
    moment = ((m === 0 ? exp : m * moment) - 1) * inverse;
    out[at + 1 + m] = moment;
  }
  if (upwards === count) return;
  let moment = 1 / count;
  for (let j = count + 1, term = moment; Math.abs(term) > 1e-18; j++) {
    term *= z * RECIPROCALS[j];
    moment += term;
  }
  for (let m = count - 1; m >= upwards; m--) {
    out[at + 1 + m] = moment;
    moment = (z * moment + 1) * RECIPROCALS[m];
  }
}

/** `realMoments` at z = x + i y. */
export function complexMoments(
  x: number,
  y: number,
  count: number,
  re: Float64Array,
  im: Float64Array,
  at: number,
): void {
  const radius = x < -50 ? 0 : Math.exp(x);
  const square = x * x + y * y;
  const upwards = Math.min(count, Math.floor(Math.sqrt(square)));
  let a = radius * Math.cos(y);
  let b = radius * Math.sin(y);
  re[at] = a;
  im[at] = b;
  for (let m = 0; m < upwards; m++) {
    const p = (m || 1) * a - 1;
    const q = (m || 1) * b;
    re[at + 1 + m] = a = (p * x + q * y) / square;
    im[at + 1 + m] = b = (q * x - p * y) / square;
  }
  if (upwards === count) return;
  a = 1 / count;
  b = 0;
  for (let j = count + 1, p = a, q = 0; Math.abs(p) + Math.abs(q) > 1e-18; j++) {
    const next = (p * x - q * y) / j;
    q = (p * y + q * x) / j;
    p = next;
    a += p;
    b += q;
  }
  for (let m = count - 1; m >= upwards; m--) {
    re[at + 1 + m] = a;
    im[at + 1 + m] = b;
    const next = (a * x - b * y + 1) / m;
    b = (a * y + b * x) / m;
    a = next;
  }
}
