import { loadSolution, type Problem, solve } from "barycol";
import { expect, test } from "vitest";

const DISC = { radius: 1 };
const ELLIPSE = { radius: "1/sqrt(cos(theta)^2/4 + sin(theta)^2)" };
const ZERO = "u = 0 on boundary";
const CENTRE = { x: 0, y: 0 };
const J0 = 2.404825557695773;

const made = (keys: Problem): Problem => ({
  region: DISC,
  definitions: { U: "exp(x)*sin(2*y + 1)" },
  equation: "lap(u) = lap(U)",
  conditions: ["u = U on boundary"],
  exact: { u: "U" },
  ...keys,
});

test.each<[string, Problem]>([
  ["a nonlinear equation on a disc", { equation: "lap(u) + exp(u) = lap(U) + exp(U)" }],
  ["a mixed derivative and convection", { equation: "lap(u) + u_xy + u_y = lap(U) + diff(diff(U, x) + U, y)" }],
  [
    "a wavy ring off the origin",
    { region: { radius: "1 + 0.1*sin(3*theta)", innerRadius: "0.4 + 0.1*cos(theta)", center: [1, -2] } },
  ],
  [
    "a Robin edge on an ellipse",
    { region: ELLIPSE, conditions: ["u_n + u = (x*diff(U, x) + 4*y*diff(U, y))/sqrt(x^2 + 16*y^2) + U on boundary"] },
  ],
  [
    "a flux into a hole",
    {
      region: { radius: 2, innerRadius: 1 },
      conditions: ["u = U on outer boundary", "u_n = -x*diff(U, x) - y*diff(U, y) on inner boundary"],
    },
  ],
  [
    "fluxes alone and a value at the centre",
    { conditions: ["u_n = x*diff(U, x) + y*diff(U, y) on boundary", "u(x=0, y=0) = sin(1)"] },
  ],
  [
    "a wave of the data that is constant on the first rays",
    { equation: "lap(u) = 0", definitions: { U: "x + 1e-7*cos(72*atan2(y, x))*(x^2 + y^2)^36" } },
  ],
  [
    "a nonlinear march in time",
    {
      domain: { t: [0, 1] },
      definitions: { U: "sin(x + t)*cos(y)" },
      equation: "u_t - lap(u) + u^3 = diff(U, t) - lap(U) + U^3",
      conditions: ["u = U on boundary", "u(t=0) = U"],
    },
  ],
  [
    "a vibrating drum",
    {
      domain: { t: [0, 2] },
      definitions: { U: `besselj(0, ${J0}*sqrt(x^2 + y^2))*cos(${J0}*t)` },
      equation: "u_tt = lap(u)",
      conditions: [ZERO, "u(t=0) = U", "u_t(t=0) = 0"],
    },
  ],
  [
    "a march on a star shape",
    {
      region: { radius: "1 + 0.1*cos(3*theta)" },
      domain: { t: [0, 0.2] },
      definitions: { U: "exp(-t)*sin(x + 1)" },
      equation: "u_t = lap(u)",
      conditions: ["u = U on boundary", "u(t=0) = U"],
    },
  ],
])("%s is solved to the tolerance", (_, keys) => {
  const solution = solve(made(keys));
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-10);
});

test("a plane wave in the amoeba is found from its values on the curve", () => {
  const solution = solve(
    made({
      region: { radius: "exp(sin(theta))*sin(2*theta)^2 + exp(cos(theta))*cos(2*theta)^2" },
      definitions: { U: "sin(5*(x + y)/sqrt(2))" },
      equation: "lap(u) + 25*u = 0",
    }),
  );
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-11);
});

test("a clamped plate is solved as a system whose conditions both hold one unknown", () => {
  const plate = solve({
    region: DISC,
    equations: ["lap(u) = v", "lap(v) = 64"],
    conditions: [ZERO, "u_n = 0 on boundary"],
  });
  expect(plate.evaluate("u", { x: 0.3, y: 0.4 })).toBeCloseTo(0.75 ** 2, 12);
});

test("the drum's frequencies are the zeros of Bessel functions, with multiplicity", () => {
  const drum = solve({
    region: DISC,
    equation: "-lap(u) = L*u",
    conditions: [ZERO],
    eigenvalue: { name: "L", count: 4 },
  });
  for (const [k, zero] of [J0, 3.8317059702075125, 3.8317059702075125, 5.135622301840683].entries())
    expect(Math.sqrt(drum.eigenvalues[k].re)).toBeCloseTo(zero, 11);
});

test("a loaded solution gives derivatives at the centre, integrals, and extrema on the curved edge", () => {
  const solution = loadSolution(JSON.parse(JSON.stringify(solve(made({ region: ELLIPSE })))));
  expect(solution.evaluate("u_y", CENTRE)).toBeCloseTo(2 * Math.cos(1), 10);
  expect(solution.evaluate("u_xy", CENTRE)).toBeCloseTo(2 * Math.cos(1), 8);
  expect(solution.integrate("x^2 + u - U")).toBeCloseTo(2 * Math.PI, 11);
  expect(solution.integrate("u", { y: 0.5 })).toBeCloseTo(2 * Math.sinh(Math.sqrt(3)) * Math.sin(2), 10);
  expect(solution.extrema("x + y + u - U").max.value).toBeCloseTo(Math.sqrt(5), 10);
  expect(() => solution.evaluate("u", { x: 1.9, y: 0.9 })).toThrow(/outside the region/);
});

test("a radius with corners converges slowly to the right value, and says so", () => {
  const region = { radius: "1/max(abs(cos(theta)), abs(sin(theta)))" };
  const square = solve({ region, equation: "-lap(u) = 1", conditions: [ZERO], tolerance: 0.03 });
  const error = Math.abs(square.evaluate("u", CENTRE) / 0.2946854131260553 - 1);
  expect(square.errorEstimate).toBeGreaterThan(error);
  expect(square.errorEstimate).toBeLessThan(0.03);
});

test("initial data that break the condition on the edge are reported", () => {
  const conditions = [ZERO, "u(t=0) = 1"];
  const cooled = solve({
    region: DISC,
    domain: { t: [0, 0.1] },
    equation: "u_t = lap(u)",
    conditions,
    method: { points: 12 },
    tolerance: 1e-6,
  });
  expect(cooled.warnings[0].code).toBe("DISAGREEING_DATA");
  expect(cooled.evaluate("u", { ...CENTRE, t: 0.1 })).toBeCloseTo(0.8483551133, 5);
});

test.each<[string, Problem]>([
  ["CONDITIONS", { region: { radius: 2, innerRadius: 1 }, conditions: ["u = 0 on outer boundary"] }],
  ["UNSUPPORTED", { equation: "lap(lap(u)) = 1" }],
  ["ILL_POSED", { equation: "u_xx = u_yy" }],
  ["SINGULAR", { equation: `lap(u) + ${J0}^2*u = 1` }],
  ["OUT_OF_DOMAIN", { conditions: ["u_n = 0 on boundary", "u(x=0.9, y=0.9) = 0"] }],
])("a problem on a region can be refused as %s", (code, keys) => {
  expect(() => solve(made(keys))).toThrow(expect.objectContaining({ code }));
});
