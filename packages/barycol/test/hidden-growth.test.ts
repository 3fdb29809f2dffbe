import { solve } from "barycol";
import { expect, test } from "vitest";
import { expectValue, line, ordinary, outcomeOf, rod } from "./trust-problems";

const { exp } = Math;
const loose = { tolerance: 1e-5 };

test("an unknown that decays far below the tolerance comes back", () => {
  expectValue(ordinary("u' = 800*(t - 0.5)*u", undefined, loose), { t: 1 }, 1);
  expectValue(rod("u_t = u_xx + (pi^2 + 800*(t - 0.5))*u", undefined, loose), { x: 0.5, t: 1 }, 1);
  const driven = {
    domain: { t: [0, 1] },
    equations: ["u' = 800*v*u", "v' = 1"],
    conditions: ["u(0) = 1", "v(0) = -0.5"],
  };
  expectValue({ ...driven, ...loose }, { t: 1 }, 1);
});

test("a disturbance below the tolerance leaves an unstable equilibrium", () => {
  const rough = { tolerance: 1e-3 };
  expectValue(ordinary("u' = 1000*(u - 1)*(2 - u)", ["u(0) = 1 + 1e-8"], rough), { t: 1 }, 2);
  expectValue(ordinary("u' = 1000*(u - 1)*(2 - u)", ["u(0) = 1 + 1e-8"], { ...rough, times: [1] }), { t: 1 }, 2);
  const field = rod("u_t = u_xx + 1000*(u - 1)*(2 - u)", ["u_n = 0 on boundary", "u(t=0) = 1 + 1e-8"], rough);
  expectValue(field, { x: 0.5, t: 1 }, 2);
  // A pendulum released at a small angle a from upright is at the bottom after log(8/a).
  const pendulum = ordinary("u'' = -sin(u)", ["u(0) = pi - 1e-6", "u'(0) = 0"], { ...rough, domain: { t: [0, 25] } });
  expect(solve(pendulum).roots("u")[0]).toBeCloseTo(Math.log(8e6), 2);
});

test("an epidemic that nearly dies out returns, and does not turn negative", () => {
  const solution = solve({
    domain: { t: [0, 600] },
    equations: ["u' = u*(3*s - 1)", "s' = 0.002*(1 - s) - 3*s*u"],
    conditions: ["u(0) = 1e-3", "s(0) = 1"],
    tolerance: 1e-4,
  });
  const logarithmic = solve({
    domain: { t: [0, 600] },
    equations: ["w' = 3*s - 1", "s' = 0.002*(1 - s) - 3*s*exp(w)"],
    conditions: ["w(0) = log(1e-3)", "s(0) = 1"],
  });
  expect(solution.status).toBe("converged");
  expect(solution.evaluate("s", { t: 600 })).toBeCloseTo(logarithmic.evaluate("s", { t: 600 }), 3);
});

test("a return that depends on lost digits is inaccurate", () => {
  for (const problem of [ordinary("u' = 8000*(t - 0.5)*u"), ordinary("u' = 800*(t - 0.5)*(u - 2)")])
    expect(outcomeOf({ ...problem, tolerance: 1e-3 })).toEqual(["inaccurate", "SENSITIVE"]);
});

const long = { domain: { x: [0, 1], t: [0, 60] }, tolerance: 1e-4 };
const insulated = ["u_n = 0 on boundary", "u(t=0) = 1 + 1e-7"];

test.each([undefined, [60]])("growth in a patch leaves a rest that is stable elsewhere (times: %j)", (times) => {
  const equation = "u_t = 0.01*(1 + x)*u_xx + (30*exp(-100*(x - 0.66)^2) - 5)*(u - 1)*(2 - u)";
  const steady = solve(
    line(equation.replace("u_t", "0"), ["u_n = 0 on boundary"], { guess: { u: "1 + exp(-30*(x - 0.66)^2)" } }),
  );
  const value = steady.evaluate("u", { x: 0.66 });
  expect(value).toBeGreaterThan(1.9);
  expectValue(rod(equation, insulated, { ...long, times }), { x: 0.66, t: 60 }, value);
});

test("a population that dies out everywhere returns in a patch", () => {
  const equation = "u_t = 0.01*(1 + x)*u_xx + (t*exp(-100*(x - 0.66)^2) - 12)*u*(1 - u)";
  const solution = solve(rod(equation, ["u_n = 0 on boundary", "u(t=0) = 0.5"], long));
  expect(solution.status).toBe("converged");
  expect(solution.evaluate("u", { x: 0.66, t: 60 })).toBeGreaterThan(0.9);
});

test.each([
  ["a flux", "u_t = (1 + x)*u_xx", ["u_x(x=0) = 0", "u_x(x=1) = 3*(u(x=1) - 1)*(2 - u(x=1))", insulated[1]]],
  ["a flux at the other end", "u_t = (1 + x)*u_xx", ["u_n = 3*(u - 1)*(2 - u) on x=0", "u_x(x=1) = 0", insulated[1]]],
  [
    "a side's own dynamics",
    "u_t = (1 + x)*u_xx",
    ["u_x(x=0) = 0", "u_t(x=1) = 3*(u(x=1) - 1)*(2 - u(x=1))", insulated[1]],
  ],
  ["an integral", "u_t = (1 + x)*u_xx + 3*(2 - u)*integral(u(s, t) - 1, s, 0, 1)", insulated],
])("growth that %s drives is followed from below the tolerance", (_, equation, conditions) => {
  for (const times of [undefined, [60]])
    expectValue(rod(equation, conditions, { ...long, times }), { x: 0.5, t: 60 }, 2);
});

test("an initial value problem in x leaves an unstable rest, from either end", () => {
  const logistic = 1 + 1 / (1 + 1e9 * exp(-20));
  for (const length of [200, 2000]) {
    const more = { domain: { x: [0, length] }, ...loose };
    expectValue(line("u' = (u - 1)*(2 - u)", ["u(0) = 1 + 1e-9"], more), { x: 20 }, logistic);
    expectValue(line("u' = (1 - u)*(2 - u)", [`u(${length}) = 1 + 1e-9`], more), { x: length - 20 }, logistic);
    expectValue(line("u' = (u - 1)*(2 - u)", ["u(0) = 1"], more), { x: length }, 1);
  }
  const system = {
    domain: { x: [0, 200] },
    equations: ["u' = v*(2 - u)", "v = u - 1"],
    conditions: ["u(0) = 1 + 1e-9"],
  };
  expectValue({ ...system, ...loose }, { x: 20 }, logistic);
});

test("growth that no condition holds down, and that no pieces can follow, is inaccurate", () => {
  for (const problem of [
    line("u' = 1000*(u - 1)", ["u(0) = 1 + 1e-9"], loose),
    line("u'' - 3000*u' + 2e6*(u - 1) = 0", ["u(0) = 1 + 1e-9", "u(1) = 1"], loose),
  ])
    expect(outcomeOf(problem)).toEqual(["inaccurate", "ILL_CONDITIONED"]);
});

test("a disturbance grows in an integral equation that is solved over the whole interval", () => {
  // The integral differs from 1 by 2e-9.
  const equation = "u' = (u - 1)*integral(u(s), s, 0, 1)";
  const more = { domain: { x: [0, 24] }, tolerance: 1e-3 };
  expectValue(line(equation, ["u(0) = 1 + 1e-9"], more), { x: 24 }, 1 + 1e-9 * exp(24));
  for (const problem of [
    line("u' = 200*(u - 1)*(2 - u)*integral(u(s), s, 0, 1)", ["u(0) = 1 + 1e-9"], loose),
    line("u' = 200*(1 - u)*(2 - u)*integral(u(s), s, 0, 1)", ["u(1) = 1 + 1e-9"], loose),
  ])
    expect(outcomeOf(problem)).toEqual(["inaccurate", "SENSITIVE"]);
});

test.each([
  ["u_t = u_xx + 50/3*(u - u^3)", 1e-5],
  ["u_t = u_xx + 70/3*(u - u^3)", 1e-9],
  ["u_t = u_xx + 50/3*(u - u^3) - integral(exp(10*(s - t))*u(x, s), s, 0, t)", 1e-5],
])("passes that rounding takes off a symmetric state do not agree by chance: %s", (equation, tolerance) => {
  // By symmetry u stays 0 in the middle. A disturbance takes it to 1 or -1.
  const more = { domain: { x: [0, 1], t: [0, 30] }, times: [30], tolerance };
  const problem = rod(equation, ["u_n = 0 on boundary", "u(t=0) = cos(pi*x)"], more);
  expect(outcomeOf(problem)).toEqual(["inaccurate", "SENSITIVE"]);
});

test("growth is followed where diffusion carries nearly all of it away", () => {
  const equation = "u_t = (1 + (u - 1)^2)*u_xx + 9.9*(u - 1)*(2 - u)";
  const more = { domain: { x: [0, 1], t: [0, 3000] }, tolerance: 1e-5 };
  const problem = rod(equation, ["u = 1 on boundary", "u(t=0) = 1 + 1e-9*sin(pi*x)"], more);
  // The amplitude of the first mode, to first order in the distance from its threshold.
  expectValue(problem, { x: 0.5, t: 3000 }, 1 + ((3 * Math.PI) / 8) * (1 - Math.PI ** 2 / 9.9));
});
