import { applyLinearization, krylovBasis, scatter } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { createMatrix, dot, eigen } from "@barycol/linalg";
import type { SemiDiscrete } from "../space/semi-discrete";

/** So many Arnoldi steps single out a mode whose rate is within a factor `RUNG` of the shift. */
const STEPS = 14;
const RUNG = 5;

/** The largest modulus among the Ritz values of an operator, on the Krylov space of the image of a scattered vector. */
function ritzRadius(apply: (vector: Float64Array) => Float64Array, size: number): number {
  const images: Float64Array[] = [];
  const first = apply(new Float64Array(size).map((_, i) => scatter(i)));
  const { basis, isSound } = krylovBasis(first, STEPS, (vector) => {
    const image = apply(vector);
    images.push(image);
    return image.slice();
  });
  if (!isSound) return Number.POSITIVE_INFINITY;
  const projected = Float64Array.from(basis.flatMap((vector) => images.map((image) => dot(vector, image))));
  const { re, im } = eigen(createMatrix(basis.length, basis.length, projected)).values;
  return Math.max(0, ...re.map((value, j) => Math.hypot(value, im[j])));
}

/**
 * Whether a single equation of first order in time, linearised at a state, has no mode that grows at a rate between
 * `least` and `most`. A rate λ is an eigenvalue σ / (σ − λ) of σ (J₀ + σ J₁)⁻¹ J₁, and the shift σ descends through that
 * range. The fastest mode of such an equation seldom oscillates, which real shifts could miss.
 */
export function isCalm(system: SemiDiscrete, t: number, state: Float64Array, least: number, most: number): boolean {
  const linearization = system.discrete().linearize(state, { time: t });
  try {
    const solver = system.solver()(linearization, {});
    for (let shift = 1.5 * Math.max(most, 2 * least); shift > 1.5 * least; shift /= RUNG) {
      const factors = solver.factor(shift);
      const apply = (vector: Float64Array) =>
        factors.solve(applyLinearization(linearization, vector, [0, shift]), 1e-8);
      if (ritzRadius(apply, state.length) > shift / (shift - least) || !factors.converged()) return false;
    }
    return true;
  } catch (error) {
    // A shift that cannot be solved with is close to a rate, or tells nothing.
    if (error instanceof BarycolError) return false;
    throw error;
  }
}
