import { readFileSync } from "node:fs";
import { BarycolError } from "@barycol/errors";
import { checkProblem, type Problem, problemSchema, typesetProblem, validateShape } from "@barycol/problem";
import fc from "fast-check";
import { expect, test } from "vitest";

const line = { domain: { x: [0, 1] }, equation: "u'' = 1", conditions: ["u(0) = 0", "u(1) = 0"] };

function faultOf(problem: unknown): BarycolError | undefined {
  try {
    typesetProblem(checkProblem(problem as Problem));
    return undefined;
  } catch (error) {
    if (error instanceof BarycolError) return error;
    throw error;
  }
}

test.each([
  [{ tolerence: 1 }, "INVALID_PROBLEM", "tolerence", "Did you mean tolerance?"],
  [{ method: { points: 2.5 } }, "INVALID_PROBLEM", "method.points", "whole number"],
  [{ method: { points: { y: 9 } } }, "UNKNOWN_NAME", "method.points.y", "variables are: x"],
  [{ method: { points: 1e9 } }, "LIMIT", "method.points", "Lower it"],
  [{ domain: { x: [1, 0] } }, "INVALID_PROBLEM", "domain.x", "from below to"],
  [{ parameters: { a: "b", b: "a" } }, "INVALID_PROBLEM", "parameters.a", "a → b → a"],
  [{ parameters: { a: "1/0" } }, "INVALID_PROBLEM", "parameters.a", "not a finite number"],
  [{ equation: "u'' + uu_x = 1" }, "UNKNOWN_NAME", "equation", "u*u_x"],
  [{ equation: "u'' = k*u" }, "UNKNOWN_NAME", "equation", "parameters"],
  [{ equation: "u'' = u(x - 1)" }, "UNSUPPORTED", "equation", "Delays"],
  [{ equation: "u''" }, "SYNTAX", "equation", "equals sign"],
  [{ equation: "u'' = sign(sin(4000*x))" }, "LIMIT", "domain.x", "smooth"],
  [{ unknowns: ["u", "v"] }, "INVALID_PROBLEM", "equation", "1 equation for 2 unknowns"],
  [{ conditions: ["u(2) = 0"] }, "CONDITIONS", "conditions.0", "outside the domain"],
  [{ conditions: ["u = 0"] }, "CONDITIONS", "conditions.0", "on boundary"],
  [{ conditions: ["u = 0 on top"] }, "SYNTAX", "conditions.0", "not a place"],
  [{ conditions: ["u(0) + u(1) = x"] }, "CONDITIONS", "conditions.0", "no single value"],
  [{ scalars: { p: 1 } }, "INVALID_PROBLEM", "scalars.p", "nothing determines it"],
  [{ exact: { u: "u" } }, "INVALID_PROBLEM", "exact.u", "holds an unknown"],
  [{ data: { k: "k.csv" } }, "INVALID_PROBLEM", "data.k", "inline"],
  [{ region: { radius: "cos(theta)" } }, "INVALID_PROBLEM", "region.radius", "positive"],
  [
    {
      region: {
        polygon: [
          [0, 0],
          [1, 1],
          [1, 0],
          [0, 1],
        ],
      },
    },
    "INVALID_PROBLEM",
    "region.polygon",
    "cross",
  ],
])("%j is refused with its place and a cure", (change, code, path, cure) => {
  const fault = faultOf({ ...line, ...change });
  expect([fault?.code, fault?.place?.path?.join(".")]).toEqual([code, path]);
  expect(fault?.message).toContain(cure);
});

test("numbers in quotes, empty keys and a single condition are accepted", () => {
  expect(validateShape({ tolerance: "1e-8", method: { points: "33" }, guess: null, conditions: "u(0) = 1" })).toEqual({
    tolerance: 1e-8,
    method: { points: 33 },
    conditions: ["u(0) = 1"],
  });
});

test("the published schema is that of the code; pnpm schema rewrites it", () => {
  expect(JSON.parse(readFileSync(new URL("../schema.json", import.meta.url), "utf8"))).toEqual(problemSchema);
});

test("any value under any key gives a problem or a coded error", () => {
  const name = fc.constantFrom(
    "x",
    "y",
    "t",
    "u",
    "k",
    "__proto__",
    "constructor",
    "radius",
    "polygon",
    "points",
    "near",
    "name",
    "k(x)",
    "",
  );
  const piece = fc.constantFrom(
    ..."()=+*/^',xytuki01",
    "u(0)",
    "u(x=1)",
    "u_x",
    "u_n",
    "u_t",
    " = ",
    " = 0",
    " on boundary",
    " at x = ",
    "abs(u)",
    "integral(u, x, 0, 1)",
    "caputo(u, x, 0.5)",
  );
  const text = fc.string({ unit: piece, maxLength: 5 });
  const statement = fc.tuple(text, text).map((sides) => sides.join(" = "));
  const leaf = fc.oneof(text, statement, name, fc.integer({ min: -1, max: 3 }), fc.double());
  const value = fc.oneof(
    leaf,
    fc.array(leaf, { maxLength: 3 }),
    fc.dictionary(name, fc.oneof(leaf, fc.array(leaf, { maxLength: 3 })), { maxKeys: 2 }),
    fc.anything(),
  );
  const key = fc.constantFrom(...Object.keys(problemSchema.properties as object));
  const change = fc.oneof(
    fc.dictionary(key, value, { minKeys: 1, maxKeys: 2 }),
    fc.dictionary(fc.constantFrom("equation", "conditions"), statement, { minKeys: 1 }),
  );
  const property = fc.property(change, (keys) => {
    expect(faultOf({ ...line, ...keys })?.message ?? "").not.toContain("[object");
  });
  fc.assert(property, { seed: 20_262, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) * 4 });
});
