import { chebyshev2Nodes } from "@barycol/nodes";
import { solve } from "barycol";
import { expect, test } from "vitest";
import { codeOf, line, sampled, square } from "./samples";

const sine = () => sampled(line, [Math.sin]);
const harmonic = () =>
  sampled({ ...square, exact: { u: "exp(x)*sin(y)" } }, [(x, y) => Math.exp(x) * Math.sin(y)], { points: 21 });

test("any formula in the unknown is evaluated between the nodes", () => {
  expect(sine().evaluate("u'^2 + u^2 + x", { x: 0.3 })).toBeCloseTo(1.3, 12);
  expect(sine().evaluate("u(1)")).toBeCloseTo(Math.sin(1), 14);
  expect(harmonic().evaluate("u_xy", { x: 0.3, y: 1.1 })).toBeCloseTo(Math.exp(0.3) * Math.cos(1.1), 11);
});

test("memory terms are evaluated", () => {
  expect(sine().evaluate("integral((x - s)*u(s), s, 0, x)", { x: 2 })).toBeCloseTo(2 - Math.sin(2), 12);
  const square = sampled(line, [(x) => x * x]);
  expect(square.evaluate("caputo(u, x, 0.5)", { x: 2 })).toBeCloseTo((8 * 2 ** 1.5) / (3 * Math.sqrt(Math.PI)), 11);
});

test("lists and grids agree with single points", () => {
  const solution = harmonic();
  const [x, y] = [
    [0.1, 0.9],
    [0.2, 2, 1.5],
  ];
  const grid = solution.evaluateGrid("u_y + x", { x, y });
  const list = solution.evaluateMany("u_y + x", { x: 0.9, y });
  y.forEach((each, j) => {
    expect(grid[3 + j]).toBeCloseTo(Math.exp(0.9) * Math.cos(each) + 0.9, 11);
    expect(list[j]).toBeCloseTo(grid[3 + j], 12);
  });
});

test("many points in no order, on many pieces, each get their own value", () => {
  const solution = solve({
    domain: { x: [0, 20] },
    equation: "u'' + u = 0",
    conditions: ["u(0) = 0", "u(20) = sin(20)"],
    method: { pieces: 10, points: 20 },
  });
  const x = Float64Array.from({ length: 20_000 }, (_, k) => (k < 11 ? 2 * k : 20 * ((k * Math.SQRT2) % 1)));
  const worst = (found: Float64Array, exact: (at: number) => number): number =>
    found.reduce((most, value, k) => Math.max(most, Math.abs(value - exact(x[k]))), 0);
  expect(worst(solution.evaluateMany("u", { x }), Math.sin)).toBeLessThan(1e-12);
  expect(worst(solution.evaluateMany("u'", { x: x.subarray(0, 200) }), Math.cos)).toBeLessThan(1e-11);
});

test("a complex unknown has complex values, and real ones only of real formulas", () => {
  const wave = sampled({ domain: { x: [0, 2] }, equation: "u' = i*u", conditions: ["u(0) = 1"] }, [Math.cos, Math.sin]);
  expect(wave.isComplex).toBe(true);
  expect(wave.evaluateComplex("u^2", { x: 0.4 }).im).toBeCloseTo(Math.sin(0.8), 14);
  expect(wave.evaluate("u*conj(u)", { x: 0.4 })).toBeCloseTo(1, 14);
  expect(codeOf(() => wave.evaluate("u", { x: 0.4 }))).toBe("INVALID_ARGUMENT");
  expect(sine().evaluateComplex("u", { x: 0.4 }).im).toBe(0);
});

test("integrals are exact to rounding, across kinks too", () => {
  expect(sine().integrate("u^2")).toBeCloseTo(2 - Math.sin(8) / 4, 13);
  expect(sine().integrate("abs(u)")).toBeCloseTo(3 + Math.cos(4), 11);
  expect(harmonic().integrate("u")).toBeCloseTo((Math.E - 1) * (1 - Math.cos(2)), 13);
  expect(harmonic().integrate("u", { x: 1 })).toBeCloseTo(Math.E * (1 - Math.cos(2)), 13);
});

test("extrema are found inside and on the boundary", () => {
  const { min, max } = sine().extrema("u");
  expect([max.value, min.value, min.at.x]).toEqual([expect.closeTo(1, 14), expect.closeTo(Math.sin(4), 14), 4]);
  expect(max.at.x).toBeCloseTo(Math.PI / 2, 6);
  expect(harmonic().extrema("u").max.value).toBeCloseTo(Math.E, 13);
});

test("roots include ends, double roots and close pairs, but no poles", () => {
  const near = (roots, digits) => roots.map((root) => expect.closeTo(root, digits));
  expect(sine().roots("u")).toEqual(near([0, Math.PI], 13));
  expect(sine().roots("u - 1")).toEqual(near([Math.PI / 2], 6));
  const level = 1 - 1e-8;
  expect(sine().roots(`u - ${level}`)).toEqual(near([Math.asin(level), Math.PI - Math.asin(level)], 9));
  expect(sine().roots("1/u'")).toEqual([]);
});

test("the true error is measured between the nodes", () => {
  const coarse = sampled({ ...line, exact: { u: "sin(x)" } }, [Math.sin], { points: 6 });
  expect(coarse.error).toBeGreaterThan(1e-4);
  expect(harmonic().error).toBeLessThan(1e-14);
  expect(sine().error).toBeUndefined();
});

test("a local estimate covers the error of values and of derivatives", () => {
  const exact = sampled({ ...line, exact: { u: "sin(x)" } }, [Math.sin], { points: 10 });
  const coarse = sampled(line, [Math.sin], { points: 10, errorEstimate: exact.error });
  for (const x of [0.01, 1.3, 4]) {
    expect(coarse.estimateAt("u", { x })).toBeGreaterThan(Math.abs(coarse.evaluate("u - sin(x)", { x })));
    expect(coarse.estimateAt("u'", { x })).toBeGreaterThan(Math.abs(coarse.evaluate("u' - cos(x)", { x })));
    expect(coarse.estimateAt("u'", { x })).toBeLessThan(1e-4);
  }
});

test.each([
  ["OUT_OF_DOMAIN", "u", { x: 4.1 }],
  ["INVALID_ARGUMENT", "u", {}],
  ["INVALID_ARGUMENT", "u", { x: Number.NaN }],
  ["INVALID_ARGUMENT", "u", { x: [1, 2] }],
  ["UNKNOWN_NAME", "u", { z: 1 }],
  ["UNKNOWN_NAME", "w", { x: 1 }],
  ["NOT_FINITE", "1/x", { x: 0 }],
])("%s for %s at %o", (code, formula, at) => {
  expect(codeOf(() => sine().evaluate(formula, at))).toBe(code);
});

test("the status follows from the estimate and what is pinned", () => {
  expect(sine().status).toBe("converged");
  for (const errorEstimate of [1e-9, null, Number.NaN]) {
    const solution = sampled(line, [Math.sin], { errorEstimate });
    expect([solution.status, solution.warnings.length]).toEqual(["inaccurate", 1]);
    expect(solution.errorEstimate).toBeGreaterThan(1e-10);
  }
  expect(sampled({ ...line, method: { points: 33 } }, [Math.sin]).status).toBe("fixed");
  expect(codeOf(() => sampled(line, [(x) => 1 / x]))).toBe("NOT_FINITE");
});

test("where one unknown of a system is lost, no other is vouched for", () => {
  const system = { domain: { x: [0, 4] }, equations: ["u' = v", "v' = -u"], conditions: ["u(0) = 0", "v(0) = 1"] };
  const nodes = chebyshev2Nodes(33, [0, 4]);
  const axes = [{ variable: 0, pieces: [{ kind: "barycentric", from: 0, to: 4, ...nodes }] }];
  const companion = { kind: "box", patches: [{ axes, values: [nodes.nodes.map(Math.sin), nodes.nodes.map(() => 0)] }] };
  expect(
    sampled(system, [Math.sin, Math.cos], { errorEstimate: 1, companion }).estimateAt("u", { x: 3 }),
  ).toBeGreaterThan(0.5);
});
