import { type Method, type Problem, solve } from "barycol";
import { expect, test } from "vitest";

const conditions = ["u = 0 on boundary"];
const problems = {
  "a box": { domain: { x: [0, 1], y: [0, 1] }, equation: "lap(u) = 1", conditions },
  "a disc": { region: { radius: 1 }, equation: "lap(u) = 1", conditions },
  "an eigenproblem": { domain: { x: [0, 1] }, equation: "-u'' = lambda*u", conditions, eigenvalue: { count: 1 } },
  "a march": {
    domain: { x: [0, 1], t: [0, 1] },
    equation: "u_t = u_xx + 1",
    conditions: [...conditions, "u(t=0) = 0"],
  },
  "a relaxation": { domain: { t: [0, 1] }, equation: "caputo(u, t, 0.5) = -u^2", conditions: ["u(0) = 1"] },
} satisfies Record<string, Problem>;

test.each<[Method, keyof typeof problems, keyof Method]>([
  [{ join: "matching" }, "a box", "join"],
  [{ time: "radau" }, "a box", "time"],
  [{ steps: 10 }, "a disc", "steps"],
  [{ boundary: "append" }, "an eigenproblem", "boundary"],
  [{ boundary: "append" }, "a march", "boundary"],
  [{ time: "radau", linearization: "direct" }, "a march", "linearization"],
  [{ time: "crank-nicolson", stages: 3 }, "a march", "stages"],
  [{ linearization: "partial" }, "a relaxation", "linearization"],
])("%j would go unheeded on %s, and is refused", (method, name, key) => {
  expect(() => solve({ ...problems[name], method })).toThrow(
    expect.objectContaining({ code: "UNSUPPORTED", place: { path: ["method", key] } }),
  );
});

test("a choice that names what the solver does anyway is accepted", () => {
  expect(solve({ ...problems["a relaxation"], method: { linearization: "newton" } }).status).toBe("converged");
});
