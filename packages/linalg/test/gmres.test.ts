import { factorComplexLU, factorLU, gmres, gmresComplex, multiplyComplexVector, multiplyVector } from "@barycol/linalg";
import { expect, test } from "vitest";
import { build, distance, randomComplexVector, randomVector } from "./samples";

const dominant = (n) => build(n, (i, j) => (i === j ? 2 + i : randomVector(1)[0] / Math.sqrt(n)));
const operatorOf = (a) => (x, out) => multiplyVector(a, x, out);

test("GMRES finds the solution that LU finds, with and without restarts", () => {
  for (const n of [1, 2, 7, 60]) {
    const [a, b] = [dominant(n), randomVector(n)];
    for (const restart of [5, 100]) {
      const { x, converged } = gmres(operatorOf(a), b, { restart });
      expect(converged).toBe(true);
      expect(distance(x, factorLU(a).solve(b))).toBeLessThan(1e-11);
    }
  }
});

test("an exact preconditioner takes one iteration, and an exact guess none", () => {
  const [a, b] = [dominant(30), randomVector(30)];
  const { x, iterations } = gmres(operatorOf(a), b, { precondition: factorLU(a).solve });
  expect(iterations).toBe(1);
  expect(gmres(operatorOf(a), b, { guess: x })).toMatchObject({ iterations: 0, converged: true, x });
});

test("complex GMRES takes as many iterations as there are distinct eigenvalues", () => {
  const n = 30;
  const diagonal = (entry) => build(n, (i, j) => (i === j ? entry(i % 3) : 0)).data;
  const a = { rows: n, columns: n, re: diagonal((k) => k - 1), im: diagonal((k) => 1 + k * k) };
  const b = randomComplexVector(n);
  const { x, iterations } = gmresComplex((v, out) => multiplyComplexVector(a, v, out), b);
  const exact = factorComplexLU(a).solve(b);
  expect(iterations).toBe(3);
  expect(Math.max(distance(x.re, exact.re), distance(x.im, exact.im))).toBeLessThan(1e-13);
});

test("GMRES reports failure, with a finite answer, for a singular, a stagnating and a broken operator", () => {
  const b = Float64Array.of(1, 0, 0, 0);
  const operators = [
    operatorOf(build(4, () => 1)),
    operatorOf(build(4, (i, j) => Number(i === (j + 1) % 4))),
    (_, out) => out.fill(NaN),
  ];
  for (const operator of operators) {
    const { x, converged, residual } = gmres(operator, b, { restart: 3 });
    expect(converged).toBe(false);
    expect(residual).toBeGreaterThan(0.8);
    expect(x.every(Number.isFinite)).toBe(true);
  }
});
