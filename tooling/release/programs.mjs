/** Small programs that each use one part of Barycol and print a number that is known. */
export const programs = [
  {
    packages: ["@barycol/nodes"],
    prints: 2 / 3,
    source: `import { gaussLegendre } from "@barycol/nodes";
      const { nodes, weights } = gaussLegendre(5);
      console.log(weights.reduce((sum, weight, j) => sum + weight * nodes[j] ** 2, 0));`,
  },
  {
    packages: ["@barycol/interpolation"],
    prints: 2.25,
    source: `import { fitSamples } from "@barycol/interpolation";
      console.log(fitSamples([0, 1, 2, 3], [0, 1, 4, 9]).value(1.5));`,
  },
  {
    packages: ["@barycol/eq-helmholtz", "@barycol/registry"],
    prints: 1,
    source: `import { helmholtz } from "@barycol/eq-helmholtz";
      import { createRegistry } from "@barycol/registry";
      const registry = createRegistry().use(helmholtz);
      console.log(registry.solve(registry.example("helmholtz/ex1").problem).evaluate("u", { x: 0.5, y: 0.5 }));`,
  },
  {
    packages: ["barycol"],
    prints: Math.E,
    source: `import { solve } from "barycol";
      const solution = solve({ domain: { t: [0, 1] }, equation: "u' = u", conditions: ["u(0) = 1"] });
      console.log(solution.evaluate("u", { t: 1 }));`,
  },
];
