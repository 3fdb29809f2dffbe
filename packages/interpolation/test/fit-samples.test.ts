import { fitSamples } from "@barycol/interpolation";
import { chebyshev1Nodes, equispacedNodes, periodicNodes } from "@barycol/nodes";
import { expect, test } from "vitest";
import { codes, largestError, type Real, runge, scatter } from "./measures";

const wave: Real = (x) => Math.exp(Math.sin(x));

test("Chebyshev points get the polynomial, even when printed to six digits", () => {
  const x = chebyshev1Nodes(300).nodes.map((node) => Number(node.toFixed(6)));
  const fit = fitSamples(x, x.map(runge), { interval: [-1, 1] });
  expect([fit.basis, fit.description, fit.warnings]).toEqual([
    "lagrange",
    "polynomial of degree 299 through 300 samples",
    [],
  ]);
  expect(largestError(fit.value, runge)).toBeLessThan(1e-13);
});

test.each([
  [11, 0.08],
  [21, 0.01],
  [101, 1e-9],
  [2001, 1e-13],
])("%d equispaced samples get a rational interpolant without Runge's oscillation", (count, bound) => {
  const x = equispacedNodes(count).nodes.reverse();
  const fit = fitSamples(x, x.map(runge));
  expect([fit.basis, fit.warnings]).toEqual(["rational", []]);
  expect(largestError(fit.value, runge)).toBeLessThan(bound);
});

test("samples rounded to four digits get a blend low enough not to amplify the rounding", () => {
  const { nodes } = equispacedNodes(101, [0, 3]);
  expect(
    largestError(
      fitSamples(
        nodes,
        nodes.map((x) => Number(wave(x).toFixed(4))),
      ).value,
      wave,
      [0, 3],
    ),
  ).toBeLessThan(3e-4);
});

test("samples spread over decades are fitted as a map of even ones", () => {
  const x = equispacedNodes(25, [0, 4]).nodes.map((power) => 10 ** power);
  const fit = fitSamples(x, x.map(Math.log));
  expect(fit.description).toContain("graded");
  expect(
    largestError(
      (power) => fit.value(10 ** power),
      (power) => power * Math.LN10,
      [0, 4],
    ),
  ).toBeLessThan(1e-5);
});

test("one, two and three samples give a constant, a line and a parabola", () => {
  expect(fitSamples([1], [5]).value(1)).toBe(5);
  expect(fitSamples([0, 2], [1, 5]).derivative(0.3)).toBeCloseTo(2, 14);
  expect(fitSamples([0, 1, 3], [0, 1, 9]).value(2)).toBeCloseTo(4, 14);
});

test("a point beyond the samples is refused unless extrapolation is asked for", () => {
  expect(() => fitSamples([0, 1], [0, 1]).evaluate([0.5, 2])).toThrow(
    expect.objectContaining({ code: "OUT_OF_DOMAIN" }),
  );
  expect(fitSamples([0, 1], [0, 1], { extrapolate: true }).value(2)).toBeCloseTo(2, 14);
});

test.each([
  ["open", periodicNodes(40).nodes, true],
  ["closed", equispacedNodes(40, [0, 2 * Math.PI]).nodes, true],
  ["uneven", periodicNodes(41).nodes.map((x, j) => x + 0.04 * scatter(j)), 2 * Math.PI],
])("%s periodic samples are fitted to rounding error", (_, x, periodic) => {
  const fit = fitSamples(x, x.map(wave), { periodic });
  expect([fit.basis, fit.warnings]).toEqual(["trigonometric", []]);
  expect(largestError(fit.value, wave, [-7, 7])).toBeLessThan(1e-13);
});

test("a guessed period, and ends that disagree, are warned of", () => {
  expect(codes(fitSamples([0, 1, 2.5, 3], [0, 1, 2, 1], { periodic: true }))).toContain("PERIOD_GUESSED");
  expect(codes(fitSamples([0, 1, 2, 3], [0, 1, 2, 1], { periodic: 3 }))).toContain("NOT_PERIODIC");
});

test.each([false, true])("smoothing removes most noise from values and derivatives (periodic: %s)", (periodic) => {
  const { nodes } = periodicNodes(200);
  const y = nodes.map((x, j) => wave(x) + 0.1 * scatter(j));
  const fit = fitSamples(nodes, y, { periodic, smooth: true });
  expect(codes(fitSamples(nodes, y, { periodic }))).toEqual(["ROUGH_SAMPLES"]);
  expect(largestError(fit.value, wave, [0.3, 6])).toBeLessThan(0.04);
  expect(
    largestError(
      (x) => fit.derivative(x),
      (x) => Math.cos(x) * wave(x),
      [0.3, 6],
    ),
  ).toBeLessThan(0.2);
});

test("options that contradict each other are refused", () => {
  const fitting = (options: object) => () => fitSamples([0, 1, 2, 3], [0, 1, 0, 1], options);
  expect(fitting({ basis: "spline" })).toThrow("lagrange, rational, trigonometric");
  expect(fitting({ basis: "lagrange", periodic: true })).toThrow("not periodic");
  expect(fitting({ basis: "lagrange", blend: 2 })).toThrow("blend belongs");
  expect(fitting({ smooth: -1 })).toThrow("smooth is -1");
});
