import { multiplyVector, normMax } from "@barycol/linalg";
import { type KernelName, kernels, nearestOnEdge, polygonNodes, rbfBasis, surfaceSpline } from "@barycol/rbf";
import { expect, test } from "vitest";

// biome-ignore format: one outline to a line
const ELL = [[-1, -1], [0, -1], [0, 0], [1, 0], [1, 1], [-1, 1]];
const { points } = polygonNodes(ELL, 0.2);
const sample = (f: (x: number, y: number) => number, at: Float64Array = points): Float64Array =>
  new Float64Array(at.length / 2).map((_, j) => f(at[2 * j], at[2 * j + 1]));
const wave = (x: number, y: number): number => Math.sin(x + 2 * y);

test("the multiquadric and the thin-plate spline have their known Laplacians", () => {
  const [square, shift] = [0.49, 0.3];
  const q = square + shift ** 2;
  const laplacian = (name: KernelName): number =>
    4 * kernels[name].derivative(1)(q) + 4 * square * kernels[name].derivative(2)(q);
  expect(laplacian("multiquadric")).toBeCloseTo((square + 2 * shift ** 2) / q ** 1.5, 13);
  expect(laplacian("thin-plate")).toBeCloseTo(2 * Math.log(q) + 2 + (2 * square) / q, 13);
  expect(surfaceSpline(3, 2).derivative(0)(q)).toBeCloseTo((q * q * Math.log(q)) / 2, 14);
});

test.each(Object.keys(kernels) as KernelName[])(
  "the %s kernel interpolates, and its derivatives are those of its values",
  (kernel) => {
    const basis = rbfBasis(points, { kernel });
    const at = basis.interpolant(sample(wave));
    expect(basis.warnings).toEqual([]);
    expect(normMax(at(points).map((value, j) => value - sample(wave)[j]))).toBeLessThan(1e-8);
    expect(at([-0.43, 0.51])[0]).toBeCloseTo(wave(-0.43, 0.51), 3);
    const [below, above] = at([-0.43, 0.509, -0.43, 0.511], [2, 0]);
    expect(at([-0.43, 0.51], [2, 1])[0]).toBeCloseTo((above - below) / 2e-3, 3);
  },
);

test("a differentiation matrix is exact on the polynomials that are added", () => {
  const matrix = rbfBasis(points, { kernel: "cubic", shift: 0, degree: 5 }).matrix([1, 1]);
  const exact = sample((x, y) => 6 * x * x * y);
  const ours = multiplyVector(
    matrix,
    sample((x, y) => x ** 3 * y * y),
  );
  expect(normMax(ours.map((value, j) => value - exact[j]))).toBeLessThan(1e-9);
});

test("a large shift brings a warning, and the default shift falls where centres crowd", () => {
  expect(rbfBasis(points, { shift: 5 }).warnings[0].code).toBe("ILL_CONDITIONED");
  const crowded = rbfBasis([...points, ...points.slice(0, 20).map((x) => 0.99999 * x)]);
  expect(crowded.warnings).toEqual([]);
  expect(crowded.shift).toBeLessThan(0.7 * rbfBasis(points).shift);
});

test.each(["equispaced", "scattered", "layered"] as const)(
  "%s nodes start with the edge, and the rest lie inside",
  (layout) => {
    const nodes = polygonNodes(ELL, 0.25, layout);
    const depths = sample((x, y) => nearestOnEdge(ELL, x, y).depth, nodes.points);
    expect(nodes.starts).toEqual([0, 4, 8, 12, 16, 24, 32]);
    expect(normMax(depths.subarray(0, 32))).toBeLessThan(1e-15);
    expect(depths.length).toBeGreaterThan(55);
    expect(Math.min(...depths.subarray(32))).toBeGreaterThan(0.06);
  },
);

test("bad centres, values and settings are refused with the cause", () => {
  expect(() => rbfBasis([0, 0, 1, 1, 0, 0])).toThrow(/comes twice/);
  expect(() => rbfBasis([0, 0, 1, Number.NaN])).toThrow(/finite/);
  expect(() => rbfBasis([0, 0, 1, 0, 2, 0, 3, 0], { kernel: "cubic" })).toThrow(/singular/);
  expect(() => rbfBasis(points, { shift: -1 })).toThrow(/shift/);
  expect(() => rbfBasis(points).interpolant([1, 2])).toThrow(/one finite value for each/);
  expect(() => rbfBasis(points, { kernel: "thin-plate", shift: 0 }).matrix([2, 0])).toThrow(/infinite at a centre/);
  expect(() =>
    polygonNodes(
      [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
      0.1,
    ),
  ).toThrow(/no area/);
});
