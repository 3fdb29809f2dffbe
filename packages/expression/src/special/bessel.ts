import { gamma, inverseGamma, logGamma, sinPi } from "./gamma";

/** Beyond this the recurrence would take too long. */
const LONGEST_RECURRENCE = 1e5;

function powerSeries(order: number, x: number): number {
  let [term, sum] = [1, 1];
  for (let k = 1; k < 30 - Math.min(order, 0); k++) {
    term *= (-x * x) / (4 * k * (k + order));
    sum += term;
  }
  return (
    sum *
    (order < 100 ? (x / 2) ** order * inverseGamma(order + 1) : Math.exp(order * Math.log(x / 2) - logGamma(order + 1)))
  );
}

/** Hankel's expansion. The phase is taken apart so that a large x is reduced exactly. */
function hankel(order: number, x: number): number {
  const sums = [1, 0, 0, 0];
  for (let k = 1, term = 1; k < 50 && Math.abs(term) > 1e-18; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k % 4] += term;
  }
  const [p, q] = [sums[0] - sums[2], sums[1] - sums[3]];
  const [sin, cos] = [sinPi(order / 2 + 0.25), sinPi(order / 2 + 0.75)];
  return Math.sqrt(2 / (Math.PI * x)) * ((p * cos + q * sin) * Math.cos(x) + (p * sin - q * cos) * Math.sin(x));
}

/** Miller's backward recurrence, scaled by (x/2)^μ = Σ (μ + 2k) Γ(μ + k) J_(μ+2k) / k!, with μ the fractional order. */
function miller(order: number, x: number): number {
  const whole = Math.floor(order);
  const mu = order - whole;
  const top = Math.ceil(Math.max(x, whole) + 25 + 12 * Math.cbrt(x));
  if (top - Math.min(whole, 0) > LONGEST_RECURRENCE) return NaN;
  let [above, current, sum, result] = [0, 1e-100, 0, 0];
  for (let n = top; n >= Math.min(whole, 0); n--) {
    if (n === whole) result = current;
    // Horner's rule in the ratio of successive Γ(μ + k)/k!.
    if (n > 0 && n % 2 === 0) sum = (mu + n) * current + (sum * (mu + n / 2)) / (n / 2 + 1);
    if (n === 0) sum += current;
    [above, current] = [current, ((2 * (mu + n)) / x) * current - above];
    if (Math.abs(current) > 1e100) [above, current, sum, result] = [above, current, sum, result].map((v) => v * 1e-100);
  }
  return ((result / sum) * (x / 2) ** mu) / gamma(mu + 1);
}

/** The Bessel function of the first kind, of any real order. A negative argument needs an integer order. */
export function besselj(order: number, x: number): number {
  if (!(Math.abs(order) < LONGEST_RECURRENCE) || !Number.isFinite(x)) return NaN;
  if (Number.isInteger(order) && (order < 0 || x < 0)) {
    return (order % 2 !== 0 && order < 0 !== x < 0 ? -1 : 1) * besselj(Math.abs(order), Math.abs(x));
  }
  if (x < 0) return NaN;
  if (x < 2) return powerSeries(order, x);
  return x > 25 + (order * order) / 2 ? hankel(order, x) : miller(order, x);
}
