import { type Problem, solve } from "barycol";
import { expect, test } from "vitest";

function line(equation: string, conditions: string[], more: Partial<Problem> = {}): Problem {
  return { domain: { x: [0, 1], t: [0, 1] }, equation, conditions: ["u(t=0) = sin(2*pi*x)", ...conditions], ...more };
}

const [WALLS, REST] = ["u = 0 on boundary", "u_t(t=0) = 0"];

test.each<[string, Problem, string, RegExp]>([
  ["backward diffusion", line("u_t = -u_xx", [WALLS]), "ILL_POSED", /k\^2.*backwards/],
  [
    "backward diffusion hidden by dispersion",
    line("u_t + u_xxx + u_xx = 0", [], { periodic: ["x"] }),
    "ILL_POSED",
    /k\^2/,
  ],
  ["a marched Laplace equation", line("u_tt + u_xx = 0", [WALLS, REST]), "ILL_POSED", /elliptic/],
  [
    "the wrong-sign Boussinesq equation, before its missing conditions",
    line("u_tt - u_xx - u_xxxx = 0", [WALLS, REST]),
    "ILL_POSED",
    /k\^2/,
  ],
  ["a condition at an outflow", line("u_t + u_x = 0", ["u(x=1) = 0"]), "CONDITIONS", /x = 1.*Move it to x = 0/],
  ["a missing wall", line("u_t = u_xx", ["u(x=0) = 0"]), "CONDITIONS", /needs 1 condition at x = 1/],
  [
    "a third condition on the wrong side",
    line("u_t + u_xxx = 0", [WALLS, "u_x(x=0) = 0"]),
    "CONDITIONS",
    /Move it to x = 1/,
  ],
  ["a missing velocity", line("u_tt = u_xx", [WALLS]), "CONDITIONS", /Add u_t\(t=0\)/],
  ["a surplus velocity", line("u_t = u_xx", [WALLS, REST]), "CONDITIONS", /too many/],
  [
    "exponential steps for a wave",
    line("u_tt = u_xx", [WALLS, REST], { method: { time: "etdrk4", steps: 5 } }),
    "UNSUPPORTED",
    /first order/,
  ],
])("%s is refused", (_, problem, code, message) => {
  expect(() => solve(problem)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

test("an ill-posed problem runs on pinned points, with a warning", () => {
  const solution = solve(line("u_t = -1e-3*u_xx", [WALLS], { method: { points: 12 } }));
  expect([solution.status, solution.warnings[0].code]).toEqual(["fixed", "ILL_POSED"]);
  expect(solution.evaluate("u", { x: 0.25, t: 1 })).toBeCloseTo(Math.exp(4e-3 * Math.PI ** 2), 3);
});

test("a reaction that outruns diffusion blows up no sooner than the reaction alone", () => {
  const problem = { ...line("u_t = u_xx + u^2", []), conditions: ["u(t=0) = 400*sin(pi*x)", WALLS], tolerance: 1e-5 };
  expect(() => solve(problem)).toThrow(
    expect.objectContaining({ code: "BLOW_UP", figures: { time: expect.closeTo(1.05 / 400, 3) } }),
  );
});

test("blow-up is recognised under exponential steps too", () => {
  const problem = {
    domain: { x: [0, 1], t: [0, 2] },
    periodic: ["x"],
    equation: "u_t = u_xx + u^2",
    conditions: ["u(t=0) = 1"],
    tolerance: 1e-7,
  };
  expect(() => solve(problem)).toThrow(
    expect.objectContaining({ code: "BLOW_UP", figures: { time: expect.closeTo(1, 5) } }),
  );
});
