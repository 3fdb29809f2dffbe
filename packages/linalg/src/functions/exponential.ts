import { BarycolError } from "@barycol/errors";
import { checkCount, checkFinite, checkSquare } from "../dense/checks";
import type { ComplexMatrix, Matrix } from "../dense/matrix";
import { asComplex, asReal, type Operand, zerosLike } from "../dense/operand";
import { multiplyOperands } from "../dense/product";
import { axpy, normMax } from "../dense/vector";
import { inverseFactorials } from "./phi-values";

/** Twenty terms of the series reach rounding for a norm of at most 1. */
const BLOCKS = 5;
const BLOCK_TERMS = 4;

function addMultiple(alpha: number, x: Operand, y: Operand): Operand {
  axpy(alpha, x.re, y.re);
  if (x.im && y.im) axpy(alpha, x.im, y.im);
  return y;
}

function addIdentity(alpha: number, y: Operand): Operand {
  for (let i = 0; i < y.rows; i++) y.re[i * (y.rows + 1)] += alpha;
  return y;
}

/** Adds the omitted 1 to each diagonal entry that is below the limit. */
function restoreOnes({ rows: n, re }: Operand, omitted: Float64Array, limit: number): void {
  for (let i = 0; i < n; i++) {
    if (re[i * (n + 1)] >= limit) continue;
    re[i * (n + 1)] += omitted[i];
    omitted[i] = 0;
  }
}

function largestRowSum({ rows: n, re, im }: Operand): number {
  let largest = 0;
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let p = i * n; p < (i + 1) * n; p++) sum += Math.abs(re[p]) + (im ? Math.abs(im[p]) : 0);
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** Σ c[j] Xʲ, by Horner's rule in X⁴ (Paterson & Stockmeyer 1973). */
function polynomial(x: Operand, coefficients: Float64Array): Operand {
  const powers = [x];
  while (powers.length < BLOCK_TERMS) powers.push(multiplyOperands(x, powers[powers.length - 1]));
  let sum = zerosLike(x, x.rows, x.rows);
  for (let first = (BLOCKS - 1) * BLOCK_TERMS; first >= 0; first -= BLOCK_TERMS) {
    for (let j = BLOCK_TERMS - 1; j > 0; j--) addMultiple(coefficients[first + j], powers[j - 1], sum);
    addIdentity(coefficients[first], sum);
    if (first > 0) sum = multiplyOperands(powers[BLOCK_TERMS - 1], sum);
  }
  return sum;
}

/**
 * Scaling and squaring, with φₖ(2X) = 2⁻ᵏ (φ₀ φₖ + Σ φⱼ/(k − j)! over 1 ≤ j ≤ k) (Skaflestad & Wright 2009).
 * Until a diagonal entry of φ₀ has decayed, its 1 is kept apart, or it would round away a stiff matrix's slow modes.
 */
function phis(a: Operand, highest: number): Operand[] {
  checkCount("The highest index", highest);
  const norm = largestRowSum(a);
  checkFinite(norm);
  const doublings = Math.max(0, Math.ceil(Math.log2(norm)));
  const zeros = (): Operand => zerosLike(a, a.rows, a.rows);
  const x = addMultiple(2 ** -doublings, a, zeros());
  const top = Math.max(1, highest);
  const weights = inverseFactorials(top + BLOCKS * BLOCK_TERMS);
  const found = [polynomial(x, weights.subarray(top))];
  for (let k = top - 1; k >= 0; k--) found.unshift(addIdentity(k > 0 ? weights[k] : 0, multiplyOperands(x, found[0])));
  found.length = highest + 1;

  // φ₀ = found[0] + diag(omitted)
  const n = a.rows;
  const omitted = new Float64Array(n).fill(1);
  for (let step = 0; step < doublings; step++) {
    restoreOnes(found[0], omitted, -0.5);
    for (let k = highest; k >= 0; k--) {
      const shrink = 2 ** -k;
      const next = multiplyOperands(found[0], found[k], { alpha: shrink });
      const { re, im } = found[k];
      for (let i = 0, p = 0; i < n; i++) {
        for (let j = 0; j < n; j++, p++) {
          const factor = k === 0 ? omitted[i] + omitted[j] : omitted[i] * shrink;
          next.re[p] += factor * re[p];
          if (im && next.im) next.im[p] += factor * im[p];
        }
      }
      for (let j = 1; j <= k; j++) addMultiple(shrink * weights[k - j], found[j], next);
      found[k] = next;
    }
  }
  restoreOnes(found[0], omitted, Infinity);
  if (found.every(({ re, im = re }) => Number.isFinite(normMax(re) + normMax(im)))) return found;
  throw new BarycolError("NOT_FINITE", "The exponential of the matrix overflows. Scale the matrix by a shorter step.");
}

/** [φ₀(A), …, φ_highest(A)], where φₖ(z) = Σ zʲ/(j + k)!, so φ₀ = exp. A may be singular or defective. */
export function phiMatrices(a: Matrix, highest: number): Matrix[] {
  return phis(checkSquare(a), highest).map(asReal);
}

export function phiMatricesComplex(a: ComplexMatrix, highest: number): ComplexMatrix[] {
  return phis(asComplex(checkSquare(a)), highest).map(asComplex);
}

/** The matrix exponential. */
export function expm(a: Matrix): Matrix {
  return phiMatrices(a, 0)[0];
}

export function expmComplex(a: ComplexMatrix): ComplexMatrix {
  return phiMatricesComplex(a, 0)[0];
}
