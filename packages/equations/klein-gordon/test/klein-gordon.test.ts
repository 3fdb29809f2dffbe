import { kleinGordon } from "@barycol/eq-klein-gordon";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(kleinGordon);

test("the published figures up to T = 3 hold", () => {
  const rows = [...reproduce(registry, { filter: ({ settings }) => /T = [123],/.test(settings) })];
  expect(rows.filter(({ verdict }) => verdict === "agrees").length).toBeGreaterThanOrEqual(10);
  expect(rows.filter(({ verdict, failure }) => verdict === "miss" || failure)).toEqual([]);
});

test("the first example is still within 1e-10 at t = 100", () => {
  const { problem } = registry.example("klein-gordon/ex1");
  const solution = registry.solve({ ...problem, domain: { x: [-1, 1], t: [0, 100] } });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-10);
});

test("the energy is conserved under a force that is no polynomial", () => {
  const definitions = { g: "sinh(u)", u0: 0, v0: "3*sin(pi*x)" };
  const solution = registry.solve({
    family: "klein-gordon",
    domain: { x: [-1, 1], t: [0, 1] },
    definitions,
    tolerance: 1e-8,
  });
  for (const t of [0, 0.5, 1]) expect(solution.diagnosticsAt({ t }).energy).toBeCloseTo(4.5, 6);
});

test("a positive gamma is refused as ill-posed", () => {
  const refusal = { code: "ILL_POSED", message: expect.stringMatching(/gamma = 1, the equation is elliptic/) };
  expect(() => registry.solve({ family: "klein-gordon", parameters: { gamma: 1 } })).toThrow(
    expect.objectContaining(refusal),
  );
});
