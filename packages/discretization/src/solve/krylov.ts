import { axpy, type ComplexVector, gmres, gmresComplex, normMax } from "@barycol/linalg";
import { applyLinearization, highestPower, shiftPowers } from "../system/apply-linearization";
import type { Linearization } from "../system/system";
import { bordered, type Preconditioner } from "./bordered";
import { factorizationOf } from "./factorization";
import type { Factorization, SolverOptions, SplitVector } from "./linear-solver";

/** The Krylov basis holds at most so many numbers, 160 MB, unless that leaves it under 16 vectors. */
const BASIS_ROOM = 2e7;
/** An iteration that rounding stops at this relative error has done what can be done. */
const STAGNATION = 1e-9;

/**
 * GMRES on P⁻¹ J x = P⁻¹ b. With the preconditioner on the left the residual is close to the error, whatever the
 * scale of each row.
 */
export function krylovFactorization(
  linearization: Linearization,
  [re, im]: readonly [number, number],
  preconditioner: Preconditioner,
  { interrupt, scales }: SolverOptions,
  maxIterations: number,
): Factorization {
  const { size, scalars, unknowns, space } = linearization.system;
  const powers = shiftPowers(re, im, highestPower(linearization.forms));
  const precondition = scalars > 0 && im === 0 ? bordered(linearization, powers.re, preconditioner) : preconditioner;
  const restart = Math.max(16, Math.min(300, Math.floor(BASIS_ROOM / (im === 0 ? size : 2 * size))));
  const rescale = (vector: Float64Array, exponent: number): Float64Array => {
    scales?.forEach((scale, j) => {
      const start = j < unknowns ? j * space.size : unknowns * space.size + j - unknowns;
      const factor = scale ** exponent;
      for (let i = start, end = start + (j < unknowns ? space.size : 1); i < end; i++) vector[i] *= factor;
    });
    return vector;
  };
  const unscaled = (vector: Float64Array): Float64Array => (scales ? rescale(vector.slice(), 1) : vector);
  const times = (vector: Float64Array, weights: readonly number[]): Float64Array =>
    applyLinearization(linearization, vector, weights);
  const reduced = (rightSide: SplitVector): SplitVector => {
    const result = precondition(rightSide);
    return { re: rescale(result.re, -1), im: result.im && rescale(result.im, -1) };
  };
  const realMap = (x: Float64Array, out: Float64Array): unknown =>
    interrupt?.() ? out.fill(Number.NaN) : out.set(reduced({ re: times(unscaled(x), powers.re) }).re);
  const complexMap = (x: ComplexVector, out: ComplexVector): unknown => {
    if (interrupt?.()) return out.re.fill(Number.NaN);
    const [a, b] = [unscaled(x.re), unscaled(x.im)];
    const image = reduced({
      re: axpy(-1, times(b, powers.im), times(a, powers.re)),
      im: axpy(1, times(a, powers.im), times(b, powers.re)),
    });
    out.re.set(image.re);
    return out.im.set(image.im ?? []);
  };
  return factorizationOf(im === 0, (rightSide, tolerance) => {
    const start = reduced(rightSide);
    if (!Number.isFinite(normMax(start.re) + (start.im ? normMax(start.im) : 0))) return { ...start, converged: false };
    const settings = { tolerance, restart, maxIterations };
    const enough = Math.max(tolerance, STAGNATION);
    if (!start.im) {
      const { x, residual } = gmres(realMap, start.re, settings);
      return { re: rescale(x, 1), converged: residual <= enough };
    }
    const { x, residual } = gmresComplex(complexMap, { re: start.re, im: start.im }, settings);
    return { re: rescale(x.re, 1), im: rescale(x.im, 1), converged: residual <= enough };
  });
}
