import { BarycolError } from "@barycol/errors";
import { termsOf } from "@barycol/expression";
import { axpy, type ComplexVector, createComplexVector, normMax } from "@barycol/linalg";
import type { Grid } from "@barycol/tensor";
import type { SemiDiscrete } from "../space/semi-discrete";
import { fourierSymbol, multiplyModes } from "./fourier-symbol";
import { constantTerm, type Outset, spaceOrder } from "./semilinear";

/** An unknown with no time derivative, whose Fourier modes follow from the others', as a stream function's from the vorticity's. */
export interface Potential {
  /** How many derivatives of the others it amounts to. It is negative if it is smoother than they are. */
  readonly lift: number;
  /** Its modes at an instant, given those of each other unknown. The next call overwrites them. */
  readonly modes: (instant: number, modesOf: (unknown: number) => ComplexVector) => ComplexVector;
}

/** A mean below this many tolerances is an error of the grid (empirical). */
const SLACK = 10;

function potential(
  { evolution, statement }: SemiDiscrete,
  grid: Grid,
  { magnitudes }: Outset,
  k: number,
): Potential | undefined {
  const { problem, time, orders } = evolution;
  const all = termsOf(statement.equations[k].residual).map(constantTerm);
  const terms = all.filter((term) => term !== undefined);
  const isSource = (j: number): boolean => orders[j] === 1 && problem.quantities.some(({ re, im }) => re === j && !im);
  const fits = terms.every(({ leaf }) => leaf.orders[time] === 0 && (leaf.index === k || isSource(leaf.index)));
  if (terms.length < all.length || !fits) return undefined;
  const termsIn = (j: number): typeof terms => terms.filter(({ leaf }) => leaf.index === j);
  const orderIn = (j: number): number => Math.max(...termsIn(j).map(({ leaf }) => spaceOrder(leaf, time)));
  const symbolOf = (j: number): ComplexVector =>
    fourierSymbol(
      grid,
      true,
      termsIn(j).map(({ leaf, coefficient }) => ({ orders: leaf.orders, re: coefficient })),
    );
  const inverse = symbolOf(k);
  const floats = inverse.re[0] === 0;
  const scale = Math.max(normMax(inverse.re), normMax(inverse.im));
  for (let i = floats ? 1 : 0; i < inverse.re.length; i++) {
    const square = inverse.re[i] ** 2 + inverse.im[i] ** 2;
    if (!(square > (1e-14 * scale) ** 2)) return undefined;
    [inverse.re[i], inverse.im[i]] = [-inverse.re[i] / square, inverse.im[i] / square];
  }
  const sources = [...orders.keys()].filter((j) => j !== k && termsIn(j).length > 0);
  const symbols = sources.map(symbolOf);
  const [sum, part] = [0, 1].map(() => createComplexVector(inverse.re.length));
  const tolerance = SLACK * Math.max(problem.tolerance, 1e-12);
  /** Whether the mean of the sources is more than the tolerance, and than the aliasing of their shortest waves, explain. */
  const isUnbalanced = (): boolean => {
    const mean = Math.abs(sum.re[0]);
    const usual = sources.reduce((size, j, n) => size + Math.abs(symbols[n].re[0]) * magnitudes[j] * grid.size, 0);
    if (mean <= tolerance * usual) return false;
    return sum.re.every((re, i) => {
      const isShort = Math.hypot(inverse.re[i], inverse.im[i]) * scale < 4;
      return i === 0 || Math.hypot(re, sum.im[i]) * (isShort ? 1 : tolerance) < mean;
    });
  };
  return {
    lift: Math.max(0, ...sources.map(orderIn)) - orderIn(k),
    modes(instant, modesOf) {
      for (const [n, j] of sources.entries()) {
        multiplyModes(symbols[n], modesOf(j), n === 0 ? sum : part);
        if (n > 0) for (const plane of ["re", "im"] as const) axpy(1, part[plane], sum[plane]);
      }
      if (floats && isUnbalanced()) {
        const message = `The equation for ${problem.unknowns[k]} has no periodic solution, because its other terms do not average to zero. Subtract their mean.`;
        throw new BarycolError("SINGULAR", message, { figures: { time: instant } });
      }
      return multiplyModes(inverse, sum, part);
    },
  };
}

/** By unknown, each that has no time derivative. Undefined unless all follow from linear equations with constant coefficients. */
export function potentialsOf(system: SemiDiscrete, grid: Grid, outset: Outset): Map<number, Potential> | undefined {
  const found = new Map<number, Potential>();
  for (const [k, order] of system.evolution.orders.entries()) {
    if (order > 0) continue;
    const own =
      system.evolution.problem.quantities.some(({ re, im }) => re === k && !im) && potential(system, grid, outset, k);
    if (!own) return undefined;
    found.set(k, own);
  }
  return found;
}
