import { solve } from "barycol";
import { expect, test } from "vitest";
import { expectValue, line, ordinary, outcomeOf, rod, square } from "./trust-problems";

const { PI, sqrt, exp, sin } = Math;
const loose = { tolerance: 1e-5 };

test("a narrow ridge of a kernel is found away from the diagonal, however its square is written", () => {
  for (const square of ["(s - 0.3 - 0.4*x)^2", "(s^2 - s*(0.6 + 0.8*x) + (0.3 + 0.4*x)^2)"]) {
    const equation = `u = 1 + integral(2500*exp(-${square}/1e-8)*u(s), s, 0, 1)`;
    expectValue(line(equation, [], loose), { x: 0.5 }, 1 / (1 - sqrt(PI) / 4));
  }
});

test("a spot in a kernel is found", () => {
  const equation = "u = 1 + integral(1000*exp(-((s - 0.3)^2 + (x - 0.7)^2)/1e-6)*u(s), s, 0, 1)";
  expectValue(line(equation, [], { tolerance: 1e-3 }), { x: 0.7 }, 1 + sqrt(PI));
});

test("switches too many to find are refused, and close ones are all found", () => {
  const pulses = (v: string): string => `heaviside(sin(1e5*${v}) - 0.9999)`;
  for (const problem of [
    ordinary(`u' = ${pulses("t")}`),
    line("u'' = sign(sin(1e6*x))"),
    square(`lap(u) = ${pulses("x")}`),
    line(`u'' = integral(${pulses("s")}, s, 0, 1)`),
  ])
    expect(outcomeOf(problem)).toEqual(["LIMIT"]);
  expectValue(ordinary("u' = heaviside((t - 0.3)*(t - 0.30001)*(t - 0.30003))"), { t: 1 }, 1.69998);
});

test("a narrow pulse in a table is found, and noise in one is pointed out", () => {
  const x = Array.from({ length: 1001 }, (_, j) => j / 1000);
  const data = { k: { x, y: x.map((at) => 1 + 100 * exp(-(((at - 0.3717) / 0.003) ** 2))) } };
  expectValue(ordinary("u' = k(t)", undefined, { data, ...loose }), { t: 1 }, 2 + 0.3 * sqrt(PI));
  expectValue(line("u' = k(x)", ["u(0) = 1"], { data, ...loose }), { x: 1 }, 2 + 0.3 * sqrt(PI));
  const noisy = { k: Array.from({ length: 40 }, (_, j): [number, number] => [j / 39, sin(j * j)]) };
  expect(outcomeOf(line("u'' = k(x)", undefined, { data: noisy, tolerance: 1e-3 }))).toContain("ROUGH_SAMPLES");
});

test("known integrals inside each other are taken until the work is too much", () => {
  expectValue(line("u' = integral(integral(a*b, a, 0, 1), b, 0, 1)", ["u(0) = 0"]), { x: 1 }, 1 / 4);
  const triple = "integral(integral(integral(sin(30*a*b*c*x), a, 0, 1), b, 0, 1), c, 0, 1)";
  expect(outcomeOf(line(`u'' = ${triple}`))).toEqual(["LIMIT"]);
});

test("the plateau between two layers is set by exponentially small terms", () => {
  const problem = (small: number) => line(`${small}*u'' = (x - 0.5)*u'`, ["u(0) = 1", "u(1) = 3"], loose);
  expectValue(problem(1e-3), { x: 0.5 }, 2);
  expect(outcomeOf(problem(1e-5))).toEqual(["inaccurate", "ILL_CONDITIONED"]);
});

test("a narrow peak that the solution passes between two points is not called converged", () => {
  for (const problem of [
    ordinary("u'' = 2e10*(u - 0.37)*exp(-((u - 0.37)/1e-4)^2)", ["u(0) = 0", "u'(0) = 1"]),
    ordinary("u' = if(abs(u - t/2 - 1.2) < 1e-5, 0.501, 1)"),
    line("u' = 1/(1 + 1e4*exp(-((u - 0.37)/1e-5)^2))", ["u(0) = 0"]),
  ])
    expect(outcomeOf(problem)).toEqual(["inaccurate", "UNRESOLVED"]);
});

test.each([undefined, [0.5, 1]])("nor is a peak between the instants that are kept (%j), or beside memory", (times) => {
  const window = "heaviside(u - 0.7345) - heaviside(u - 0.7346)";
  for (const problem of [
    ordinary(`u' = 1 + ${window}`, ["u(0) = 0"]),
    ordinary(`caputo(u, t, 0.9) = 1 + ${window}`, ["u(0) = 0"]),
    rod(`u_t = u_xx + 1 + ${window}`, ["u(t=0) = 0"], { periodic: ["x"] }),
    rod(`u_t = u_xx + 1 + integral(u(x, s), s, 0, t) + ${window}`, ["u(t=0) = 0", "u_n = 0 on boundary"]),
  ])
    expect(outcomeOf({ ...problem, times })).toEqual(["inaccurate", "UNRESOLVED"]);
  expectValue(ordinary("u' = 1 + abs(u - 0.5)", ["u(0) = 0"], { times }), { t: 1 }, exp(1) / 1.5 - 0.5);
});

test("nor is a peak inside an integral", () => {
  const peak = (argument) => `1e3*exp(-(${argument})^2/1e-10)`;
  const ramp = ["u(x=0) = 0", "u(x=1) = 1", "u(t=0) = x"];
  for (const problem of [
    line(`u = x + integral(${peak("u(s) - 0.5")}, s, 0, 1)`, []),
    line(`u = x + integral(${peak("u(s) - u(x) - 0.1")}, s, 0, 1)`, []),
    line(`u = x + integral(${peak("u(s) - s^2 - 0.1")}/sqrt(abs(x - s)), s, 0, 1)`, []),
    line("u = x + integral(heaviside(u(s) - 0.3) - heaviside(u(s) - 0.3001), s, 0, 1)", []),
    line("u' = 1", [`u(0) = integral(${peak("u(s) - 0.371")}, s, 0, 1)`]),
    rod(`u_t = u_xx + integral(${peak("u(s, t) - 0.371")}, s, 0, 1)`, ramp, { times: [1] }),
    rod(`u_t = u_xx + 1 + integral((t - s)*${peak("u(x, s) - 0.371")}, s, 0, t)`, [
      "u(t=0) = 0",
      "u_n = 0 on boundary",
    ]),
    square(`lap(u) = integral(integral(${peak("u(a, b) - 0.371")}, a, 0, 1), b, 0, 1)`, ["u = x on boundary"]),
  ])
    expect(outcomeOf({ ...problem, tolerance: 1e-7 })).toEqual(["inaccurate", "UNRESOLVED"]);
});

test("a kink inside an integral is no missed peak, even where the kernel is singular", () => {
  const more = { tolerance: 1e-7 };
  expectValue(line("u = x - 0.66 + integral(abs(u(s)), s, 0, 1)", [], more), { x: 1 }, 0.6);
  const equation = "u = x - (x^1.5 + (1 - x)^1.5)/15 + 0.1*integral(abs(u(s) - u(x))/sqrt(abs(x - s)), s, 0, 1)";
  expectValue(line(equation, [], more), { x: 0.7 }, 0.7);
});

test.each([0.5, 300])("a threshold at %d does not hide the singularity of a kernel", (level) => {
  const equation = `u = ${level} + x - 4/3*x^1.5 + integral(max(u(s) - ${level}, 0)/sqrt(x - s), s, 0, x)`;
  expectValue(line(equation, [], { tolerance: 1e-8 }), { x: 1 }, level + 1);
});

test("a jump that the steps have closed in on is no missed peak", () => {
  const more = { domain: { t: [0, 12] }, tolerance: 1e-7 };
  expectValue(ordinary("u'' + u + 0.1*sign(u') = 0", ["u(0) = 1", "u'(0) = 0"], more), { t: 3 * PI }, -0.4);
});

test("an integral of the solution follows a weight that is sharper than the grid", () => {
  const level = solve(square("lap(u) = 0", ["u = 1 on boundary"]));
  expect(level.integrate("u*exp(-1e4*((x - 0.3)^2 + (y - 0.4)^2))") * 1e4).toBeCloseTo(PI, 10);
  expect(level.integrate("u*sin(300*x)", { y: 0.5 }) * 300).toBeCloseTo(1 - Math.cos(300), 10);
});

test("a kernel in space may hold any function of its own variable", () => {
  const equation = "u_t = u_xx - u*integral(exp(cos(2*pi*(x - s)))*u(s, t), s, 0, 1)";
  // The mean of the kernel is the Bessel value I₀(1).
  expectValue(rod(equation, ["u(t=0) = 1", "u_n = 0 on boundary"], loose), { x: 0.3, t: 1 }, 1 / 2.266065877752);
});

test("a march does not step over a weak pole", () => {
  expect(outcomeOf(ordinary("u' = 1 + 1e-9/(t - 0.37)^2", undefined, loose))[0]).not.toBe("converged");
});

test("a wave that no grid resolves is given no digit", () => {
  const wave = "sin(3000*x)*sin(3000*y)";
  const solution = solve(square(`lap(u) = -1.8e7*${wave}`, [`u = ${wave} on boundary`]));
  expect(solution.errorEstimate).toBeGreaterThanOrEqual(1);
  expect(solution.warnings.map(({ code }) => code)).toContain("NO_DIGITS");
});
