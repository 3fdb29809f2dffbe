import { optimalControl } from "@barycol/eq-optimal-control";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(optimalControl);
const example = (id) => registry.example(`optimal-control/${id}`).problem;

test.each([
  ["ex1-printed-data", 1087.03213851],
  ["ex2-printed-data", 94.91817645],
])("%s has the cost that an independent implementation found", (id, cost) => {
  expect(registry.solve(example(id)).diagnostics.cost / cost).toBeCloseTo(1, 9);
});

test("a weight of 1e-6 converges", () => {
  const solution = registry.solve({ ...example("ex2"), parameters: { weight: 1e-6 } });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-9);
});

test.each([
  ["-lap(v)", ["v = 0 on boundary"]],
  ["-diff((1 + x)*v_x, x) + v*v_x + v^3", ["v(0) = 1", "v(1) = 0"]],
  ["-(1 + x^2)*v_xx + 3*v_x + v", ["v_x(0) = 1", "v_x(1) + 2*v(1) + v(1)^3 = 0"]],
  ["-diff((1 + v^2)*v_x, x)", ["v(0) = 0", "v_x(1) = 0.3"]],
  ["-diff((1 + v^2)*v_x, x)", ["v_n + v = 1 on boundary"]],
])("no nearby control costs less under %s", (operator, conditions) => {
  const keys = { domain: { x: [0, 1] }, parameters: { weight: 0.01 }, conditions, tolerance: 1e-12 };
  const optimum = registry.solve({
    ...keys,
    family: "optimal-control",
    equation: `${operator} = u`,
    definitions: { target: "cos(3*x)" },
  });
  // The state under another control, whose optimal part is given as samples.
  const x = [...Array(65).keys()].map((j) => (1 - Math.cos((Math.PI * j) / 64)) / 2);
  const data = { best: { x, y: [...optimum.evaluateMany("u", { x })] } };
  const cost = (step) =>
    registry
      .solve({
        ...keys,
        data,
        unknowns: ["v"],
        definitions: { u: `best(x) + ${step}*exp(x)` },
        equation: `${operator} = u`,
      })
      .integrate("(v - cos(3*x))^2/2 + weight*u^2/2");
  const [below, at, above] = [-1e-3, 0, 1e-3].map(cost);
  expect(at).toBeCloseTo(optimum.diagnostics.cost, 10);
  expect(Math.min(below, above)).toBeGreaterThan(at);
  expect(Math.abs(above - below) / 2e-3).toBeLessThan(1e-6);
});

test("deriving twice changes nothing, and follows a changed parameter", () => {
  const once = registry.resolve(example("ex1"));
  expect(registry.resolve(once)).toEqual(once);
  expect(registry.solve({ ...once, parameters: { ...once.parameters, alpha: 0.7 } }).error).toBeLessThan(1e-9);
});

test.each([
  ["INVALID_PROBLEM", { parameters: { weight: 0 } }],
  ["INVALID_PROBLEM", { equation: "-lap(v) = 1" }],
  ["UNSUPPORTED", { equation: "-lap(v) = u^3" }],
])("%s for %o", (code, keys) => {
  expect(() => registry.solve({ family: "optimal-control", ...keys })).toThrow(expect.objectContaining({ code }));
});

test("the coarse published figures and the default settings hold", () => {
  const rows = [...reproduce(registry, { filter: ({ settings }) => !/ (1[4-9]|[2-9]\d)²/.test(settings) })];
  expect(rows.length).toBeGreaterThan(12);
  expect(rows.filter(({ verdict }) => verdict !== "agrees")).toEqual([]);
});
