/**
 * The files of a working plugin, by path. Its equation is a reaction and diffusion with a known solution.
 * @param {string} name
 * @param {string} identifier
 * @param {string} version
 * @returns {Record<string, string>}
 */
export function pluginFiles(name, identifier, version) {
  const title = name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");
  const build = "tsup --config ../../../tooling/build/tsup.config.ts";
  const manifest = {
    name: `@barycol/eq-${name}`,
    version,
    description: `${title}: an equation family for Barycol`,
    license: "MIT",
    type: "module",
    sideEffects: false,
    engines: { node: ">=20" },
    main: "./dist/index.cjs",
    types: "./dist/index.d.cts",
    exports: {
      ".": {
        import: { types: "./dist/index.d.ts", default: "./dist/index.js" },
        require: { types: "./dist/index.d.cts", default: "./dist/index.cjs" },
      },
    },
    files: ["dist"],
    scripts: { build, types: `${build} --dts-only` },
    dependencies: { "@barycol/registry": "workspace:^", "@barycol/solver-evolution": "workspace:^" },
  };

  const source = `import type { Family, Plugin } from "@barycol/registry";
import { evolution } from "@barycol/solver-evolution";

const family: Family = {
  name: "${name}",
  title: "${title}",
  summary: "A substance that diffuses and decays.",
  defaults: {
    domain: { x: [0, "pi"], t: [0, 1] },
    parameters: { nu: 0.1, rate: 1 },
    equation: "u_t = nu*u_xx - rate*u",
    conditions: ["u(t=0) = sin(x)", "u = 0 on boundary"],
  },
  parameters: {
    nu: { summary: "the diffusivity", range: [0.01, 1] },
    rate: { summary: "the rate of decay", range: [0, 5] },
  },
  diagnostics: { mass: (solution, at) => solution.integrate("u", at) },
  examples: [
    {
      name: "${name}/ex1",
      title: "One decaying mode",
      problem: { family: "${name}", exact: { u: "exp(-(nu + rate)*t)*sin(x)" } },
    },
  ],
};

export const ${identifier}: Plugin = { name: "eq-${name}", requires: [evolution], families: [family] };
`;

  const test = `import { createRegistry } from "@barycol/registry";
import { expect, test } from "vitest";
import { ${identifier} as plugin } from "../src/index";

const registry = createRegistry().use(plugin);

test.each(registry.examples)("$name converges, to its exact solution if it has one", ({ problem }) => {
  const solution = registry.solve(problem);
  expect(solution.status).toBe("converged");
  if (problem.exact) expect(solution.error).toBeLessThan(10 * solution.problem.tolerance);
});
`;

  const readme = `# @barycol/eq-${name}

${manifest.description}.

\`\`\`js
import { ${identifier} } from "@barycol/eq-${name}";
import { createRegistry } from "@barycol/registry";

const registry = createRegistry().use(${identifier});
console.log(registry.solve(registry.example("${name}/ex1").problem).diagnostics);
\`\`\`
`;

  return {
    "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    "README.md": readme,
    "src/index.ts": source,
    [`test/${name}.test.ts`]: test,
  };
}
