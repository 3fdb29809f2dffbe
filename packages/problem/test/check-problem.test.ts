import { evaluate, formatFormula } from "@barycol/expression";
import { checkProblem, type Problem, typesetProblem } from "@barycol/problem";
import { expect, test } from "vitest";

const line: Problem = { domain: { x: [0, 1] }, equation: "u'' = 1" };
const heat: Problem = { domain: { t: [0, 1], x: [0, 2] }, equation: "u_t = u_xx" };
const square: Problem = { domain: { x: [0, 1], y: [0, 1] }, equation: "lap(u) = 1" };

/** Each condition as "where: residual". */
function conditionsOf(problem: Problem, ...conditions: string[]): string[] {
  const checked = checkProblem({ ...problem, conditions });
  const variables = checked.variables.map(({ name }) => name);
  return checked.conditions.map(({ location: at, residual }) => {
    const where = at.kind === "side" ? `${variables[at.variable]}${at.end}` : at.kind === "edge" ? at.edge : at.kind;
    return `${where}: ${formatFormula(residual, { variables, unknowns: checked.quantities.map(({ name }) => name) })}`;
  });
}

test("a condition on a side takes that side's value and normal", () => {
  expect(conditionsOf(heat, "u(x,0) = x + t", "u_n(0,t) = u", "u_x = x*t at x = 2")).toEqual([
    "t0: u - x",
    "x0: -u_x - u",
    "x1: u_x - 2*t",
  ]);
  expect(conditionsOf({ ...line, domain: { x: [0, 0.3] } }, "u(0) = u(0.1*3) = 5")).toEqual(["x0: u - 5", "x1: u - 5"]);
});

test("both ends, inner points and integrals make general conditions", () => {
  expect(conditionsOf(line, "u(0) = u'(1)", "u(0.5) = x", "integral(u, x, 0, 1) = 1")).toEqual([
    "general: u(x=0) - u_x(x=1)",
    "general: u(x=0.5) - 0.5",
    "general: integral(u(x=s), s, 0, 1) - 1",
  ]);
});

test("on boundary skips periodic sides and sides with their own condition", () => {
  expect(conditionsOf({ ...square, periodic: ["y"] }, "u = 0 on boundary", "u_x(x=1) = 1")).toEqual([
    "x0: u",
    "x1: u_x - 1",
  ]);
});

test("on boundary stays beside a side's own condition where the order leaves room", () => {
  const beam = { ...line, equation: "u'''' = 1" };
  expect(conditionsOf(beam, "u = 0 on boundary", "u_n = 0 on the boundary", "u''(1) = 0")).toEqual([
    "x0: u",
    "x1: u",
    "x0: -u_x",
    "x1: u_xx",
  ]);
  const pair = { domain: line.domain, equations: ["u'' = v", "v'' = u"] };
  expect(conditionsOf(pair, "u = v = 0 on boundary", "v'(0) = u(0)")).toEqual([
    "x0: u",
    "x1: u",
    "x1: v",
    "x0: v_x - u",
  ]);
});

test("a region has edges, and a box around it", () => {
  const ring = { equation: "lap(u) = 0", region: { radius: "2 + cos(theta)", innerRadius: 0.5, center: [1, 0] } };
  expect(conditionsOf(ring, "u = 0 on boundary", "u = x on inner boundary")).toEqual(["outer: u", "inner: u - x"]);
  expect(checkProblem(ring).variables[0].to).toBeCloseTo(4, 3);
});

test("t comes last, and is marched unless something lies in its future", () => {
  const timeOf = (equation: string, ...conditions: string[]) => checkProblem({ ...heat, equation, conditions }).time;
  expect(timeOf("u_t = integral(u(x, t - s), s, 0, t)", "u(t=0) = 1", "u(0, t) = u(2, t)")).toBe(1);
  expect(timeOf("u_t = integral(u(x, s), s, 0, 1)", "u(t=0) = 1")).toBeUndefined();
  expect(timeOf("u_tt = u", "u(t=0) = 1", "u(t=1) = 1")).toBeUndefined();
  expect(timeOf("u_t = u", "u(t=0) = u(t=0.5)")).toBeUndefined();
});

test("unknowns are inferred in the order of their equations", () => {
  const unknownsOf = (...equations: string[]) => checkProblem({ domain: heat.domain, equations }).unknowns;
  expect(unknownsOf("a_t = c_x", "b_t = a", "c_t = b")).toEqual(["a", "b", "c"]);
  expect(unknownsOf("u_t = w", "w = u^3")).toEqual(["u", "w"]);
  expect(unknownsOf("Y = 1 + integral(Y(x, s), s, 0, t)")).toEqual(["Y"]);
});

test("orders, linearity and memory are found", () => {
  expect(checkProblem({ ...heat, equation: "caputo(u, t, 1.5) = diff(x*u_x, x)" })).toMatchObject({
    orders: [[2, 2]],
    linear: true,
    memory: true,
    pinned: false,
  });
  expect(checkProblem({ ...line, conditions: ["u(0)^2 = 1"], method: { points: { x: 9 } } })).toMatchObject({
    linear: false,
    memory: false,
    pinned: true,
  });
});

test("a complex equation becomes two real ones, except in an eigenproblem", () => {
  const { unknowns, equations, conditions, exact } = checkProblem({
    ...heat,
    equation: "i*u_t = u_xx",
    conditions: ["u(t=0) = 1"],
    exact: { u: "2 + 3i" },
  });
  expect(unknowns).toEqual(["re(u)", "im(u)"]);
  const texts = [...equations, ...conditions].map(({ residual }) =>
    formatFormula(residual, { variables: ["x", "t"], unknowns: ["a", "b"] }),
  );
  expect(texts).toEqual(["-b_t - a_xx", "a_t - b_xx", "a - 1", "b"]);
  expect(exact.map((part) => part && evaluate(part))).toEqual([2, 3]);
  expect(checkProblem({ ...line, equation: "u'' = i*lambda*u", eigenvalue: { near: "1 + 2i" } })).toMatchObject({
    unknowns: ["u"],
    eigenvalue: { near: { re: 1, im: 2 } },
  });
});

test("jumps and kinks of the data become breakpoints, however close together", () => {
  const equation = "u'' = if(abs(x - 0.3) < 1e-7, 1, 0) + max(x^2, 0.5) + sign(sin(2*pi*x)) + abs(u - x)";
  const { breakpoints } = checkProblem({ domain: { x: [0, 0.9, 1] }, equation }).variables[0];
  expect(breakpoints).toEqual([0.2999999, 0.3, 0.3000001, 0.5, Math.SQRT1_2, 0.9].map((x) => expect.closeTo(x, 15)));
});

test("parameters resolve in any order, and any word can be a name", () => {
  const parameters = JSON.parse('{"constructor": "2*__proto__", "__proto__": "gamma(ν)", "nu": "4", "gamma": 1}');
  const checked = checkProblem({
    domain: { toString: [0, "constructor"] },
    parameters,
    equation: "valueOf'' = 1",
    method: { points: {} },
  });
  expect(checked.variables).toEqual([
    { name: "toString", from: 0, to: 12, breakpoints: [], periodic: false, method: {} },
  ]);
  expect(checked.unknowns).toEqual(["valueOf"]);
});

test("samples act as a function, with derivatives", () => {
  const { read } = checkProblem({ ...line, data: { k: [0, 0.25, 0.5, 0.75, 1].map((x) => [x, x * x]) } });
  expect(evaluate(read("k(x) + k'(x)"), [0.3])).toBeCloseTo(0.69, 13);
});

test("a problem is typeset with the names that were typed", () => {
  const checked = checkProblem({
    ...line,
    equation: "u'' = nu(1 + x)",
    parameters: { nu: 1 },
    conditions: ["u = 0 on boundary"],
  });
  expect(typesetProblem(checked)).toEqual({
    equations: ["{u}'' = \\nu  \\, \\left(1 + x\\right)"],
    conditions: ["u = 0 \\quad \\text{on } \\text{boundary}"],
  });
});
