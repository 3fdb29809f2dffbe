import type { Problem } from "@barycol/problem";
import { expect, test } from "vitest";
import { solve, square } from "./box-problems";

function expectExact(problem: Problem): void {
  const { status, error, errorEstimate } = solve({ domain: square, tolerance: 1e-8, ...problem });
  expect(status).toBe("converged");
  expect(error).toBeLessThan(Math.max(1e-13, Number(errorEstimate)));
}

const definitions = { S: "sin(x + y)*exp(x*y/2)", U: "diff(S, y)", V: "-diff(S, x)", P: "cos(x*y)" };

test("a vorticity with no conditions is found with its stream function, and held to the tolerance", () => {
  expectExact({
    definitions: { ...definitions, W: "-lap(S)" },
    equations: ["lap(s) = -w", "s_y*w_x - s_x*w_y - lap(w) = U*diff(W, x) + V*diff(W, y) - lap(W)"],
    conditions: ["s = S on boundary", "s_x(x=0) = -V", "s_x(x=1) = -V", "s_y(y=0) = U", "w(y=1) = W"],
    exact: { s: "S", w: "W" },
  });
});

test("the fluxes of Darcy's law may have two conditions or none", () => {
  expectExact({
    definitions,
    equations: ["u + p_x = 0", "v + p_y = 0", "u_x + v_y = -lap(S)"],
    conditions: ["p(x=0) = S", "p(x=1) = S", "v(y=0) = -U", "v(y=1) = -U"],
    exact: { p: "S", u: "V", v: "-U" },
  });
});

test("a definition with a jump is not differentiated", () => {
  const equations = ["if(x < 0.5, 1, 2)*lap(u) = w", "lap(w) = 1"];
  const conditions = ["u = 0 on boundary", "u_n = 0 on boundary"];
  expect(() => solve({ domain: square, equations, conditions })).toThrow(/No side has a condition on w/);
});

const stokes = {
  definitions,
  equations: ["u_x + v_y = 0", "p_x - lap(u) = diff(P, x) - lap(U)", "p_y - lap(v) = diff(P, y) - lap(V)"],
  conditions: ["u = U on boundary", "v = V on boundary", "p(0, 0) = 1"],
  exact: { u: "U", v: "V", p: "P" },
};

test.each<[string, Problem]>([
  ["between walls", {}],
  ["in two pieces", { domain: { x: [0, 0.4, 1], y: [0, 1] } }],
  ["with an outlet", { conditions: ["v = V on boundary", "u(x=0) = U", "u(y=0) = U", "u(y=1) = U", "p(x=1) = P"] }],
  [
    "in a periodic channel",
    {
      domain: { x: [0, "2*pi"], y: [0, 1] },
      periodic: ["x"],
      definitions: { ...definitions, S: "sin(x + y)", P: "cos(x - y)" },
    },
  ],
])("Stokes flow %s has the right pressure", (_, keys) => expectExact({ ...stokes, ...keys }));

test("a flow without pressure, and a pressure without flow, converge", () => {
  for (const [u, p] of [
    ["y", "0"],
    ["0", "exp(y) - 1"],
  ]) {
    expectExact({
      equations: ["p_x = lap(u)", `p_y = lap(v) + diff(${p}, y)`, "u_x + v_y = 0"],
      conditions: [`u = ${u} on boundary`, "v = 0 on boundary", "p(0, 0) = 0"],
      exact: u === "0" ? { p } : { u },
    });
  }
});

test("more flowing in than out is refused", () => {
  const conditions = ["u = U - x on boundary", ...stokes.conditions.slice(1)];
  expect(() => solve({ ...stokes, domain: square, conditions, tolerance: 1e-4 })).toThrow(/off by the constant 1\./);
});

test("Kovasznay's flow solves the Navier–Stokes equations", () => {
  expectExact({
    domain: { x: [-0.5, 0.5], y: [0, 0.5] },
    parameters: { nu: 0.025, L: "20 - sqrt(400 + 4*pi^2)" },
    definitions: { U: "1 - exp(L*x)*cos(2*pi*y)", V: "L/(2*pi)*exp(L*x)*sin(2*pi*y)" },
    equations: ["u*u_x + v*u_y + p_x = nu*lap(u)", "u*v_x + v*v_y + p_y = nu*lap(v)", "u_x + v_y = 0"],
    conditions: ["u = U on boundary", "v = V on boundary", "p(0, 0) = 0"],
    exact: { u: "U", v: "V", p: "(1 - exp(2*L*x))/2" },
  });
});
