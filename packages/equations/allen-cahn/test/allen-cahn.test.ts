import { allenCahn } from "@barycol/eq-allen-cahn";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(allenCahn);

test("the published figures with few steps hold", () => {
  const rows = [
    ...reproduce(registry, {
      filter: ({ example, settings }) => example.startsWith("allen-cahn/") && /, (16|32|64) steps/.test(settings),
    }),
  ];
  expect(rows.filter(({ verdict }) => verdict === "agrees").length).toBeGreaterThanOrEqual(6);
  expect(rows.filter(({ verdict, failure }) => verdict === "miss" || failure)).toEqual([]);
});

test("the forced wave is found within 1e-11, with the energy of the exact solution", () => {
  const solution = registry.solve({ ...registry.example("allen-cahn/ex1-2d").problem, tolerance: 1e-11 });
  expect(solution.error).toBeLessThan(1e-11);
  const c2 = Math.cos(1) ** 2;
  expect(solution.diagnostics.energy).toBeCloseTo(Math.PI ** 2 * c2 + ((9 / 16) * c2 ** 2 - 2 * c2 + 4) / 0.36, 9);
});

test("the dumbbell pinches near t = 0.039 and vanishes near 0.148, and its energy falls", () => {
  const times = [0.0375, 0.0405, 0.1, 0.146, 0.151];
  const solution = registry.solve({ ...registry.example("allen-cahn/ex2").problem, times });
  expect(times.slice(0, 2).map((t) => solution.evaluate("u", { x: 0, y: 0, t }) > 0)).toEqual([true, false]);
  expect(times.slice(3).map((t) => solution.extrema("u", { y: 0, t }).max.value > 0)).toEqual([true, false]);
  const energies = times.map((t) => solution.diagnosticsAt({ t }).energy);
  expect(energies).toEqual(energies.toSorted((a, b) => b - a));
  expect(energies[2]).toBeCloseTo(41.06, 0);
});

test("a flat interface in three variables stays put, with the energy 2√2/(3 eps) for each unit of area", () => {
  const { diagnostics } = registry.solve({
    family: "allen-cahn",
    domain: { x: [-2, 2], y: [0, 1], z: [0, 1], t: [0, 0.01] },
    definitions: { g: "tanh(x/(sqrt(2)*eps))", u0: "g" },
    method: { points: { x: 49, y: 4, z: 4 }, time: "etdrk4", steps: 5 },
  });
  expect(diagnostics.energy).toBeCloseTo((2 * Math.SQRT2) / 0.9, 4);
  expect(diagnostics.volume).toBeCloseTo(2, 8);
});

test("a negative width is refused", () => {
  expect(() => registry.solve({ family: "allen-cahn", parameters: { eps: -0.1 } })).toThrow(/Make it positive/);
});
