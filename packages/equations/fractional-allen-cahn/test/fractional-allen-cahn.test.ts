import { fractionalAllenCahn } from "@barycol/eq-fractional-allen-cahn";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(fractionalAllenCahn);

test("the direct and the fast scheme give the paper's error for 2500 steps", () => {
  const rows = [...reproduce(registry, { filter: ({ settings }) => /0\.5, .* 2500 steps/.test(settings) })];
  expect(rows).toHaveLength(2);
  for (const { ours, published } of rows) expect((ours ?? 0) / (published ?? 1)).toBeCloseTo(1, 4);
});

test("the energy of the four cells falls to its known value", () => {
  const { problem } = registry.example("fractional-allen-cahn/ex5");
  const solution = registry.solve({
    ...problem,
    domain: { ...problem.domain, t: [0, 10] },
    method: { ...problem.method, steps: 1000 },
  });
  const energies = [0, 1, 3, 10].map((t) => solution.diagnosticsAt({ t }).energy);
  expect(energies).toEqual(energies.toSorted((a, b) => b - a));
  expect(energies[0]).toBeCloseTo(0.902162, 5);
  expect(energies[3]).toBeCloseTo(0.63275, 2);
});
