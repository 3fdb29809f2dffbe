import { type Problem, solve } from "barycol";
import { expect, test } from "vitest";

function ordinary(
  end: number | string,
  equations: string[],
  conditions: string[],
  more: Partial<Problem> = {},
): Problem {
  return { domain: { t: [0, end] }, equations, conditions, ...more };
}

test.each<[string, Problem]>([
  [
    "a fourth-order equation",
    ordinary(5, ["u_tttt = u"], ["u(0)=0", "u_t(0)=1", "u_tt(0)=0", "u_ttt(0)=-1"], { exact: { u: "sin(t)" } }),
  ],
  [
    "a stiff layer",
    ordinary(10, ["u' = -1e7*(u - cos(t)) - sin(t)"], ["u(0)=0"], { exact: { u: "cos(t) - exp(-1e7*t)" } }),
  ],
  ["an implicit equation", ordinary(2, ["u'^3 + u' = u^3 + u"], ["u(0)=1"], { exact: { u: "exp(t)" } })],
  ["a complex equation", ordinary(10, ["i*u' = -abs(u)^2*u"], ["u(0)=2"], { exact: { u: "2*exp(4*i*t)" } })],
  [
    "a constraint",
    ordinary(3, ["u' = -v", "v^3 + v = u^3 + u"], ["u(0)=2"], {
      unknowns: ["u", "v"],
      exact: { u: "2*exp(-t)", v: "2*exp(-t)" },
    }),
  ],
  [
    "coupled initial conditions",
    ordinary(3, ["u' = v", "v' = -u"], ["u(0) + v(0) = 1", "u(0) - v(0) = 1"], {
      exact: { u: "cos(t)", v: "-sin(t)" },
    }),
  ],
  [
    "a singular start",
    ordinary(3, ["u'' + 2/t*u' + u^5 = 0"], ["u(0)=1", "u'(0)=0"], { exact: { u: "1/sqrt(1 + t^2/3)" } }),
  ],
  ["a start like a root", ordinary(1, ["u' = sqrt(t)"], ["u(0)=0"], { exact: { u: "2/3*t^1.5" } })],
  [
    "a pulse a millionth of the interval long",
    ordinary(10, ["u' = exp(-((t - 6.123)/1e-5)^2)/(1e-5*sqrt(pi))"], ["u(0)=1"], {
      exact: { u: "1.5 + erf((t - 6.123)/1e-5)/2" },
      tolerance: 1e-9,
    }),
  ],
  [
    "a short switch",
    ordinary(10, ["u' = if(abs(t - 5) < 0.001, 500, 0)"], ["u(0)=0"], {
      exact: { u: "500*max(0, min(t - 4.999, 0.002))" },
    }),
  ],
  ["extreme scales", ordinary(1e-9, ["u' = -3e9*u"], ["u(0)=1e12"], { exact: { u: "1e12*exp(-3e9*t)" } })],
])("the tolerance is met with %s", (_, problem) => {
  const solution = solve(problem);
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(problem.tolerance ?? 1e-10);
});

test("Robertson's kinetics match the published values at t = 1e11", () => {
  const equations = ["a' = -0.04*a + 1e4*b*c", "b' = 0.04*a - 1e4*b*c - 3e7*b^2", "c' = 3e7*b^2"];
  const solution = solve(ordinary(1e11, equations, ["a(0)=1", "b(0)=0", "c(0)=0"]));
  expect(solution.status).toBe("converged");
  expect(solution.evaluate("a", { t: 1e11 })).toBeCloseTo(2.083340149701255e-8, 10);
});

test("chaos is reported as inaccurate, with the time up to which the answer holds", () => {
  const solution = solve(
    ordinary(32, ["u' = 10*(v-u)", "v' = u*(28-w)-v", "w' = u*v-8/3*w"], ["u(0)=-14", "v(0)=-15", "w(0)=20"], {
      tolerance: 1e-8,
    }),
  );
  expect(solution.status).toBe("inaccurate");
  expect(solution.errorEstimate).toBeGreaterThan(1e-6);
  expect(solution.warnings.map(({ code }) => code)).toEqual(["SENSITIVE"]);
  expect(solution.evaluate("w", { t: 9.1 })).toBeCloseTo(28.222527394052015, 7);
});

test.each<[string, string[], number]>([
  ["u' = u^2", ["u(0)=1"], 1],
  ["u' = exp(u)", ["u(0)=0"], 1],
  ["u'' = u^3", ["u(0)=1", "u'(0)=1/sqrt(2)"], Math.SQRT2],
])("%s blows up, and the error gives the time", (equation, conditions, time) => {
  expect(() => solve(ordinary(3, [equation], conditions))).toThrow(
    expect.objectContaining({ code: "BLOW_UP", figures: { time: expect.closeTo(time, 7) } }),
  );
});

test("a march reports its progress and can be cancelled", () => {
  const signal = { aborted: false };
  const fractions: number[] = [];
  const onProgress = ({ fraction = 0 }): void => {
    fractions.push(fraction);
    signal.aborted = fraction > 0.5;
  };
  expect(() => solve(ordinary(100, ["u'' = -u"], ["u(0)=1", "u'(0)=0"]), { onProgress, signal })).toThrow(
    expect.objectContaining({ code: "CANCELLED" }),
  );
  expect(fractions.length).toBeGreaterThan(10);
  expect(fractions.at(-1)).toBeLessThan(0.6);
});

test("a pendulum held by a constraint on its position keeps its energy", () => {
  const equations = ["p'' = -l*p", "q'' = -l*q - 1", "p^2 + q^2 = 1"];
  const solution = solve(
    ordinary(3, equations, ["p(0)=1", "q(0)=0", "p'(0)=0", "q'(0)=0"], { unknowns: ["p", "q", "l"], tolerance: 1e-6 }),
  );
  expect(solution.evaluate("(p_t^2 + q_t^2)/2 + q", { t: 2.5 })).toBeCloseTo(0, 6);
  expect(solution.evaluate("l + 3*q", { t: 2.5 })).toBeCloseTo(0, 5);
});

test("a force that jumps with the state is crossed without loss of velocity", () => {
  const solution = solve(ordinary("2*sqrt(2)", ["u'' = -sign(u)"], ["u(0)=1", "u'(0)=0"], { tolerance: 1e-8 }));
  expect(solution.evaluate("u", { t: 2 * Math.SQRT2 })).toBeCloseTo(-1, 8);
});

test("a body that friction holds is reported at the instant when it sticks", () => {
  const problem = ordinary(30, ["u'' + u + 0.1*sign(u') = 0"], ["u(0) = 0.25", "u'(0) = 0"]);
  expect(() => solve(problem)).toThrow(/From about t = 3\.14\d* the solution sticks/);
});
