import { checkCount, checkLength, checkPlanes, refuse } from "../dense/checks";
import type { ComplexVector } from "../dense/matrix";
import { axpy, norm2 } from "../dense/vector";
import { allocate } from "../kernels/workspace";
import { Arnoldi } from "./arnoldi";

/** Writes the image of x to `out`, which is another array with arbitrary contents. It must leave x as it is. */
export type LinearMap<Vector = Float64Array> = (x: Vector, out: Vector) => unknown;

export interface GmresOptions<Vector = Float64Array> {
  /** A fixed linear map near A⁻¹. It acts on the right, so the residual is that of the system as given. */
  readonly precondition?: LinearMap<Vector>;
  readonly guess?: Vector;
  /** The aim for ‖b − A x‖ / ‖b‖. By default 1e-12. */
  readonly tolerance?: number;
  /** The most basis vectors held at once. By default 50. */
  readonly restart?: number;
  /** By default 500. */
  readonly maxIterations?: number;
}

export interface GmresResult<Vector = Float64Array> {
  /** The best solution found. It is finite even if the operator was not. */
  readonly x: Vector;
  readonly converged: boolean;
  readonly iterations: number;
  /** ‖b − A x‖ / ‖b‖, computed from x and not from the recurrence. */
  readonly residual: number;
}

/** A complex vector is held as its real parts followed by its imaginary parts. */
function iterate(apply: LinearMap, b: Float64Array, options: GmresOptions, isComplex: boolean): GmresResult {
  const { precondition, guess, tolerance = 1e-12, restart = 50, maxIterations = 500 } = options;
  checkCount("restart", restart, 1);
  checkCount("maxIterations", maxIterations);
  if (!(tolerance >= 0)) refuse(`The tolerance is ${tolerance}. Give a number that is not negative.`);
  if (guess) checkLength("The guess", guess, b.length);
  const size = norm2(b);
  if (!Number.isFinite(size)) refuse("The right-hand side holds NaN or an infinity. Give finite numbers.");
  let x = allocate(b.length);
  if (size === 0) return { x, converged: true, iterations: 0, residual: 0 };

  const remainder = b.slice();
  let trial = allocate(b.length);
  let residual = 1;
  const acceptIfBetter = (): boolean => {
    apply(trial, remainder);
    for (let i = 0; i < b.length; i++) remainder[i] = b[i] - remainder[i];
    const found = norm2(remainder) / size;
    if (!(found < residual)) return false;
    [x, trial, residual] = [trial, x, found];
    return true;
  };
  if (guess) {
    trial.set(guess);
    if (!acceptIfBetter()) remainder.set(b);
  }

  const arnoldi = new Arnoldi(b.length, isComplex);
  const operator: LinearMap = (v, out) => {
    precondition?.(v, trial);
    apply(precondition ? trial : v, out);
  };
  let iterations = 0;
  while (residual > tolerance && iterations < maxIterations) {
    arnoldi.start(remainder, residual * size);
    const limit = Math.min(maxIterations, iterations + Math.min(restart, isComplex ? b.length / 2 : b.length));
    for (let isOpen = true; isOpen && iterations < limit; iterations++) {
      isOpen = arnoldi.extend(operator) && arnoldi.residual > tolerance * size;
    }
    const promised = arnoldi.residual / size;
    const before = residual;
    arnoldi.combine(precondition ? remainder : trial);
    precondition?.(remainder, trial);
    axpy(1, x, trial);
    if (!acceptIfBetter()) break;
    // Rounding in the operator sets a floor, which shows as a cycle that gains little of what it promised.
    if (residual > 0.5 * before && promised < 0.5 * residual) break;
  }
  return { x, converged: residual <= tolerance, iterations, residual };
}

/** Solves A x = b by restarted GMRES (Saad & Schultz 1986). It stops early, unconverged, when it stagnates. */
export function gmres(apply: LinearMap, b: Float64Array, options: GmresOptions = {}): GmresResult {
  return iterate(apply, b, options, false);
}

export function gmresComplex(
  apply: LinearMap<ComplexVector>,
  b: ComplexVector,
  options: GmresOptions<ComplexVector> = {},
): GmresResult<ComplexVector> {
  const n = b.re.length;
  const split = (v: Float64Array): ComplexVector => ({ re: v.subarray(0, n), im: v.subarray(n) });
  const join = (name: string, v: ComplexVector): Float64Array => {
    checkPlanes(name, v, n);
    const joined = allocate(2 * n);
    joined.set(v.re);
    joined.set(v.im, n);
    return joined;
  };
  const lift =
    (map: LinearMap<ComplexVector>): LinearMap =>
    (v, out) =>
      map(split(v), split(out));
  const { precondition, guess } = options;
  const settings = {
    ...options,
    precondition: precondition && lift(precondition),
    guess: guess && join("The guess", guess),
  };
  const result = iterate(lift(apply), join("The right-hand side", b), settings, true);
  return { ...result, x: split(result.x) };
}
