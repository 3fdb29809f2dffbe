import type { Factorization, SplitVector } from "./linear-solver";

/** A factorisation from one solve, which at a real shift is asked for real right sides only. */
export function factorizationOf(
  isReal: boolean,
  solve: (rightSide: SplitVector, tolerance: number) => SplitVector & { readonly converged: boolean },
): Factorization {
  let converged = true;
  return {
    solve(rightSide, tolerance = 1e-10) {
      const result = solve({ re: rightSide }, tolerance);
      converged = result.converged;
      return result.re;
    },
    solveComplex(re, im, tolerance = 1e-10) {
      const first = solve(isReal ? { re } : { re, im }, tolerance);
      const second = isReal ? solve({ re: im }, tolerance) : undefined;
      converged = first.converged && (second?.converged ?? true);
      return { re: first.re, im: second?.re ?? first.im ?? new Float64Array(first.re.length) };
    },
    converged: () => converged,
  };
}
