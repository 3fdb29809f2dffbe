import { chebyshev2Nodes } from "@barycol/nodes";
import { createRegistry, gridErrors, methodKind, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const offsets = methodKind("boundary", "constants");

/** Answers every problem with the constant `level`, plus the offset that `method.boundary` names. */
const constants = {
  name: "constants",
  methods: [offsets.entry("raised", "one more", 1)],
  solvers: [
    {
      name: "constant",
      summary: "a constant",
      accepts: (problem) => problem.variables.length === 1,
      solve(problem, context) {
        context.report({ stage: "filling" });
        const { boundary } = problem.method;
        const level = problem.parameters.get("level") + (boundary ? context.method(offsets, boundary) : 0);
        const axes = [
          { variable: 0, pieces: [{ kind: "barycentric", from: 0, to: 1, ...chebyshev2Nodes(3, [0, 1]) }] },
        ];
        const field = { kind: "box", patches: [{ axes, values: [Float64Array.of(level, level, level)] }] };
        return { field, errorEstimate: 0, points: { x: 3 }, method: "constant", warnings: [] };
      },
    },
  ],
};

const figure = (published, kind, level) => ({
  ...{ example: "flat/one", table: "1", settings: "", metric: "max", published, independent: null, kind },
  measure: (solve) => gridErrors(solve({ family: "flat", parameters: { level }, exact: { u: 1 } }), "u").max,
});

const flat = {
  name: "flat",
  title: "Flat",
  summary: "No slope.",
  defaults: {
    domain: { x: [0, 1] },
    parameters: { level: 2, slope: 0 },
    equation: "u' = slope",
    conditions: ["u(0) = level"],
  },
  check: (problem) => (problem.parameters.get("level") < 0 ? [{ code: "LOW", message: "Below zero." }] : []),
  diagnostics: { mass: (solution) => solution.integrate("u") },
  examples: [{ name: "flat/one", title: "One", problem: { family: "flat", exact: { u: 2 } } }],
  figures: () => [
    figure(1, "truncation", 2.05),
    figure(1, "truncation", 1.5),
    figure(1e-9, "rounding", 1),
    figure(1e-9, "rounding", 1.1),
    figure(5, "irreproducible", 2),
  ],
};
const plugin = { name: "eq-flat", requires: [constants], families: [flat] };
const registry = createRegistry().use(plugin);
const failing = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });

test("a family supplies defaults, checks and diagnostics, and other keys override it", () => {
  const solution = registry.solve({ family: "flat", parameters: { level: -3 } });
  expect(solution.problem.parameters.get("slope")).toBe(0);
  expect(solution.warnings[0].code).toBe("LOW");
  expect(solution.diagnostics.mass).toBeCloseTo(-3, 14);
  expect(registry.loadSolution(JSON.stringify(solution)).diagnostics).toEqual(solution.diagnostics);
});

test("use returns a new registry and brings requirements once", () => {
  const empty = createRegistry();
  expect(empty.use(constants, plugin, plugin).plugins.map(({ name }) => name)).toEqual(["constants", "eq-flat"]);
  expect(empty.plugins).toEqual([]);
});

test("methods are found by name, and a misspelt name gets the nearest", () => {
  expect(registry.solve({ family: "flat", method: { boundary: "raised" } }).evaluate("u", { x: 0.5 })).toBeCloseTo(
    3,
    14,
  );
  expect(() => registry.solve({ family: "flat", method: { boundary: "rased" } })).toThrow(
    failing("UNKNOWN_NAME", '"raised"'),
  );
  expect(() => registry.solve({ family: "flot" })).toThrow(failing("UNKNOWN_NAME", '"flat"'));
});

test("clashes and malformed plugins are refused with the cause", () => {
  expect(() => registry.use({ name: "other", families: [flat] })).toThrow(
    failing("INVALID_PLUGIN", 'the family "flat"'),
  );
  expect(() => registry.use({ name: "other", families: [{ name: "x" }] })).toThrow(
    failing("INVALID_PLUGIN", "families[0].title"),
  );
  expect(() => registry.use({ name: "other", familys: [] })).toThrow(failing("INVALID_PLUGIN", "familys"));
  expect(() => registry.use(undefined)).toThrow(failing("INVALID_PLUGIN", "must be an object"));
});

test("a problem that no solver takes is unsupported", () => {
  const problem = { domain: { x: [0, 1], y: [0, 1] }, equation: "lap(u) = 1", conditions: ["u = 0 on boundary"] };
  expect(() => registry.solve(problem)).toThrow(failing("UNSUPPORTED", "constant"));
});

test("the signal is polled after each report of progress", () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "filling" && controller.abort();
  expect(() => registry.solve({ family: "flat" }, { onProgress, signal: controller.signal })).toThrow(
    failing("CANCELLED", ""),
  );
});

test("truncation figures must match, rounding figures only bound, and the default settings get a row", () => {
  expect([...reproduce(registry)].map(({ verdict }) => verdict)).toEqual([
    "agrees",
    "miss",
    "agrees",
    "miss",
    "no-target",
    "agrees",
  ]);
});
