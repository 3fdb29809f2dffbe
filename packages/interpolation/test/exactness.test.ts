import {
  chebyshevCoefficients,
  chebyshevSum,
  chebyshevValues,
  lagrangeInterpolant,
  rationalInterpolant,
  trigonometricInterpolant,
} from "@barycol/interpolation";
import { chebyshev1Nodes, chebyshev2Nodes } from "@barycol/nodes";
import fc from "fast-check";
import { expect, test } from "vitest";

const SEEDED = { seed: 2004, numRuns: 60 };
const unit = fc.integer({ min: -1000, max: 1000 }).map((k) => k / 1000);
const list = (minLength: number, maxLength: number): fc.Arbitrary<number[]> => fc.array(unit, { minLength, maxLength });
const offset = fc.constantFrom(0, 1e-300, 1e-15, 1e-9, 1e-4, 0.03);

function polynomial(coefficients: number[], x: number, order = 0): number {
  if (order > 0) return polynomial(coefficients.map((c, k) => k * c).slice(1), x, order - 1);
  return coefficients.reduceRight((sum, c) => sum * x + c, 0);
}

test("a polynomial and its derivatives are reproduced on, next to and between unsorted nodes", () => {
  const property = fc.property(list(10, 16), list(1, 10), offset, fc.nat(9), (jitter, c, h, node) => {
    const x = jitter.map((shift, j) => Math.cos((Math.PI * (j + 0.5 + 0.3 * shift)) / jitter.length));
    for (const form of ["barycentric", "modified"] as const) {
      const p = lagrangeInterpolant(
        x,
        x.map((s) => polynomial(c, s)),
        { form },
      );
      for (let order = 0; order <= 4; order++) {
        expect(Math.abs(p.derivative(x[node] + h, order) - polynomial(c, x[node] + h, order))).toBeLessThan(
          3e-14 * 100 ** order,
        );
      }
      expect(p.integral(0, 0.9)).toBeCloseTo(polynomial([0, ...c.map((term, k) => term / (k + 1))], 0.9), 13);
    }
  });
  fc.assert(property, SEEDED);
});

test("a Floater–Hormann interpolant reproduces polynomials up to its blend", () => {
  const property = fc.property(list(10, 40), list(1, 6), offset, fc.nat(8), (jitter, c, h, node) => {
    const x = jitter.map((shift, j) => (2 * j + 0.5 * shift) / jitter.length - 1);
    const p = rationalInterpolant(
      x,
      x.map((s) => polynomial(c, s)),
      { blend: c.length - 1 },
    );
    for (let order = 0; order <= 3; order++) {
      expect(Math.abs(p.derivative(x[node] + h, order) - polynomial(c, x[node] + h, order))).toBeLessThan(
        1e-13 * 100 ** order,
      );
    }
  });
  fc.assert(property, SEEDED);
});

test("a trigonometric polynomial is reproduced on odd and even counts of uneven nodes, in every period", () => {
  const property = fc.property(
    list(9, 20),
    list(1, 5),
    offset,
    fc.integer({ min: -2, max: 2 }),
    (jitter, c, h, turns) => {
      const f = (x: number, order = 0): number =>
        c.reduce((sum, term, k) => sum + term * k ** order * Math.cos(k * x + k + (order * Math.PI) / 2), 0);
      const x = jitter.map((shift, j) => (2 * Math.PI * (j + 0.3 * shift)) / jitter.length);
      const p = trigonometricInterpolant(
        x,
        x.map((s) => f(s)),
        { weights: "polynomial" },
      );
      const at = x[0] + h + 2 * Math.PI * turns;
      for (let order = 0; order <= 4; order++)
        expect(Math.abs(p.evaluate([at], order)[0] - f(at, order))).toBeLessThan(1e-13 * 10 ** order);
      expect(p.integral(-1, 4 * Math.PI - 1)).toBeCloseTo(4 * Math.PI * c[0], 12);
    },
  );
  fc.assert(property, SEEDED);
});

test("a Chebyshev series is sampled on any number of points of either kind, and recovered from enough of them", () => {
  const property = fc.property(
    list(1, 30),
    fc.integer({ min: 1, max: 40 }),
    fc.constantFrom(1 as const, 2 as const),
    (c, count, kind) => {
      const values = chebyshevValues(c, kind, count);
      const { nodes } = (kind === 1 ? chebyshev1Nodes : chebyshev2Nodes)(count);
      for (const [j, x] of nodes.entries()) expect(values[j]).toBeCloseTo(chebyshevSum(c, x), 12);
      if (count >= c.length)
        for (const [k, term] of chebyshevCoefficients(values, kind).entries()) expect(term).toBeCloseTo(c[k] ?? 0, 14);
    },
  );
  fc.assert(property, SEEDED);
});
