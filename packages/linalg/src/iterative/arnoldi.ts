import { axpy, dot, norm2 } from "../dense/vector";
import { allocate } from "../kernels/workspace";

/** (x, y) ← (c x + s y, c y − s̄ x) on the complex entries k and k + 1 of an interleaved array. */
function rotate(v: number[], k: number, [c, sr, si]: readonly number[]): void {
  const xr = v[2 * k];
  const xi = v[2 * k + 1];
  const yr = v[2 * k + 2];
  const yi = v[2 * k + 3];
  v[2 * k] = c * xr + sr * yr - si * yi;
  v[2 * k + 1] = c * xi + sr * yi + si * yr;
  v[2 * k + 2] = c * yr - sr * xr - si * xi;
  v[2 * k + 3] = c * yi - sr * xi + si * xr;
}

/**
 * An orthonormal Krylov basis by modified Gram–Schmidt, with its least-squares problem kept triangular by rotations.
 * A complex vector is its real parts followed by its imaginary parts. Vectors are allocated as they are needed.
 */
export class Arnoldi {
  /** The least residual over the space so far. */
  residual = 0;
  private readonly basis: Float64Array[] = [];
  private columns: number[][] = [];
  private rotations: number[][] = [];
  private target: number[] = [];

  constructor(
    private readonly length: number,
    private readonly isComplex: boolean,
  ) {}

  start(first: Float64Array, size: number): void {
    this.setScaled(this.vector(0), first, size);
    this.columns = [];
    this.rotations = [];
    this.target = [size, 0];
    this.residual = size;
  }

  /** Adds a direction, and returns whether another can follow. */
  extend(operator: (v: Float64Array, out: Float64Array) => unknown): boolean {
    const { basis, target } = this;
    const k = this.columns.length;
    const w = this.vector(k + 1);
    operator(basis[k], w);
    const column: number[] = [];
    let largest = 0;
    for (let j = 0; j <= k; j++) {
      const re = dot(basis[j], w);
      const im = this.isComplex ? this.imaginaryDot(basis[j], w) : 0;
      this.addMultiple(-re, -im, basis[j], w);
      column.push(re, im);
      largest = Math.max(largest, Math.abs(re), Math.abs(im));
    }
    const below = norm2(w);
    column.push(below, 0);
    for (let j = 0; j < k; j++) rotate(column, j, this.rotations[j]);
    const modulus = Math.hypot(column[2 * k], column[2 * k + 1]);
    const pivot = Math.hypot(modulus, below);
    if (!(pivot > Number.EPSILON * largest && pivot < Infinity)) return false;
    const sine = below / pivot;
    const rotation =
      modulus === 0
        ? [0, 1, 0]
        : [modulus / pivot, (sine * column[2 * k]) / modulus, (sine * column[2 * k + 1]) / modulus];
    target.push(0, 0);
    rotate(column, k, rotation);
    rotate(target, k, rotation);
    this.rotations.push(rotation);
    this.columns.push(column);
    this.residual *= sine;
    if (below <= Number.EPSILON * largest) return false;
    this.setScaled(w, w, below);
    return true;
  }

  /** Writes the combination of the basis that has the least residual. */
  combine(out: Float64Array): void {
    const { columns, target } = this;
    out.fill(0);
    for (let k = columns.length - 1; k >= 0; k--) {
      const column = columns[k];
      const modulus = Math.hypot(column[2 * k], column[2 * k + 1]);
      const c = column[2 * k] / modulus;
      const s = column[2 * k + 1] / modulus;
      const re = (target[2 * k] * c + target[2 * k + 1] * s) / modulus;
      const im = (target[2 * k + 1] * c - target[2 * k] * s) / modulus;
      for (let p = 0; p < 2 * k; p += 2) {
        target[p] -= re * column[p] - im * column[p + 1];
        target[p + 1] -= re * column[p + 1] + im * column[p];
      }
      this.addMultiple(re, im, this.basis[k], out);
    }
  }

  private vector(k: number): Float64Array {
    this.basis[k] ??= allocate(this.length);
    return this.basis[k];
  }

  private setScaled(out: Float64Array, v: Float64Array, divisor: number): void {
    for (let i = 0; i < v.length; i++) out[i] = v[i] / divisor;
  }

  private imaginaryDot(v: Float64Array, w: Float64Array): number {
    const n = this.length / 2;
    let sum = 0;
    for (let i = 0; i < n; i++) sum += v[i] * w[n + i] - v[n + i] * w[i];
    return sum;
  }

  private addMultiple(re: number, im: number, v: Float64Array, w: Float64Array): void {
    if (im === 0) {
      axpy(re, v, w);
      return;
    }
    const n = this.length / 2;
    for (let i = 0; i < n; i++) {
      w[i] += re * v[i] - im * v[n + i];
      w[n + i] += re * v[n + i] + im * v[i];
    }
  }
}
