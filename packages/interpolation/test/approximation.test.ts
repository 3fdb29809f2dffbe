import { aaa, aaaComplex, approximate, regularize } from "@barycol/interpolation";
import { equispacedNodes, periodicNodes } from "@barycol/nodes";
import { expect, test } from "vitest";
import { codes, largestError, type Real, runge, scatter } from "./measures";

test.each<[string, Real, number]>([
  ["a constant", () => 3, 1],
  ["the exponential", Math.exp, 15],
  ["Runge's function", runge, 170],
  ["a wave that aliases to a constant", (x) => Math.cos(32 * Math.acos(x)), 33],
  ["a bump between the first nodes", (x) => Math.exp(-1e5 * (x - 0.1) ** 2), 4000],
])("%s is approximated to the tolerance with few points", (_, f, most) => {
  const p = approximate(f, { tolerance: 1e-12 });
  expect(p.converged).toBe(true);
  expect(p.nodes.length).toBeLessThanOrEqual(most);
  expect(largestError(p.value, f)).toBeLessThan(3e-12);
});

test.each<[string, Real]>([
  ["a kink", (x) => Math.abs(x - 0.1)],
  ["a jump", (x) => Math.sign(x - 0.1001)],
])("%s is reported as unresolved, with an estimate above the error", (_, f) => {
  const p = approximate(f, { maxPoints: 1025 });
  expect([p.converged, codes(p)]).toEqual([false, ["UNRESOLVED"]]);
  expect(p.errorEstimate).toBeGreaterThan(largestError(p.value, f));
});

test("a tolerance below rounding error ends early with the best result", () => {
  const p = approximate((x) => Math.sin(100 * x), { tolerance: 1e-17 });
  expect(p.warnings[0].message).toContain("rounding");
  expect(p.errorEstimate).toBeLessThan(1e-13);
  expect(p.nodes.length).toBeLessThan(600);
});

test("a function that is not finite is refused with the place", () => {
  expect(() => approximate((x) => 1 / x)).toThrow("Infinity at 0");
});

test("AAA finds the poles, residues and zeros of the tangent beyond its samples", () => {
  const { nodes } = equispacedNodes(200, [-1.4, 1.4]);
  const r = aaa(nodes, nodes.map(Math.tan));
  expect(r.warnings).toEqual([]);
  for (const pole of [-Math.PI / 2, Math.PI / 2]) {
    const k = r.poles.findIndex(({ re, im }) => Math.hypot(re - pole, im) < 1e-10);
    expect(r.residues[k].re).toBeCloseTo(-1, 8);
  }
  expect(Math.min(...r.zeros.map(({ re, im }) => Math.hypot(re, im)))).toBeLessThan(1e-13);
  expect(r.derivative(0.3)).toBeCloseTo(1 / Math.cos(0.3) ** 2, 11);
});

test("AAA recovers a rational function with its exact degree, from complex samples", () => {
  const { nodes } = periodicNodes(50);
  const [re, im] = [nodes.map(Math.cos), nodes.map(Math.sin)];
  const square = (j: number): number => (re[j] - 0.2) ** 2 + (im[j] - 0.3) ** 2;
  const r = aaaComplex(
    { re, im },
    { re: im.map((y, j) => 1 + (y - 0.3) / square(j)), im: re.map((x, j) => (x - 0.2) / square(j)) },
  );
  expect(r.poles).toEqual([{ re: expect.closeTo(0.2, 13), im: expect.closeTo(0.3, 13) }]);
  expect(r.residues).toEqual([{ re: expect.closeTo(0, 13), im: expect.closeTo(1, 13) }]);
  expect(r.at({ re: 0.2, im: 2.3 }).re).toBeCloseTo(1.5, 13);
});

test("AAA resolves a square root on clustered samples, with its poles on the branch cut", () => {
  const x = equispacedNodes(400, [-12, 0]).nodes.map((power) => 10 ** power);
  const r = aaa(x, x.map(Math.sqrt), { tolerance: 1e-10 });
  expect(r.warnings).toEqual([]);
  expect(
    largestError(
      (power) => r.value(10 ** power),
      (power) => 10 ** (power / 2),
      [-11.99, -0.01],
    ),
  ).toBeLessThan(1e-9);
  expect(r.poles.every(({ re, im }) => re < 0 && im === 0)).toBe(true);
});

test("cleaning removes the spurious poles that chase errors in the last digits", () => {
  const { nodes } = equispacedNodes(300);
  const y = nodes.map((x, j) => Math.exp(x) + (j % 100 === 50 ? 5e-14 : 0));
  const [raw, clean] = [false, true].map((cleanup) => aaa(nodes, y, { tolerance: 3e-15, maxTerms: 20, cleanup }));
  const spurious = ({ residues }: typeof raw): number =>
    residues.filter(({ re, im }) => Math.hypot(re, im) < 1e-14).length;
  expect(spurious(raw)).toBeGreaterThanOrEqual(3);
  expect(spurious(clean)).toBe(0);
  expect(clean.error).toBeLessThan(1e-12);
});

test("AAA warns of a real pole and of a lone spike, copes with constants, and refuses repeated points", () => {
  const { nodes } = equispacedNodes(40);
  expect(
    codes(
      aaa(
        nodes,
        nodes.map((x) => 1 / (x - 0.01)),
      ),
    ),
  ).toEqual(["REAL_POLE"]);
  expect(
    codes(
      aaa(
        nodes,
        nodes.map((x) => 1 / x),
      ),
    ),
  ).toEqual(["REAL_POLE"]);
  expect(
    aaa(
      nodes,
      nodes.map(() => 2),
    ),
  ).toMatchObject({ poles: [], error: expect.closeTo(0, 15) });
  expect(
    codes(
      aaa(
        nodes,
        nodes.map((x) => Number(x === 1)),
      ),
    ),
  ).toEqual(["UNRESOLVED"]);
  expect(() => aaaComplex({ re: [0, 1, 0], im: [1, 1, 1] }, { re: [1, 2, 3] })).toThrow("z[0] and z[2]");
});

test.each(["chebyshev1", "chebyshev2", "legendre"] as const)(
  "without a penalty, regularising on %s nodes keeps the values",
  (nodes) => {
    const values = Array.from({ length: 9 }, (_, j) => scatter(j));
    expect([...regularize(values, { nodes, penalty: "l1", lambda: 0 }).values]).toEqual(
      values.map((value) => expect.closeTo(value, 14)),
    );
    expect(() => regularize(values, { nodes, penalty: "l2", lambda: -1 })).toThrow("lambda is -1");
  },
);

test("AAA keeps the conjugate poles of a real function off the axis", () => {
  const { nodes } = equispacedNodes(40);
  const heights = aaa(nodes, nodes.map(runge)).poles.map(({ im }) => im);
  expect(heights.sort((a, b) => a - b)).toEqual([expect.closeTo(-0.2, 13), expect.closeTo(0.2, 13)]);
});
