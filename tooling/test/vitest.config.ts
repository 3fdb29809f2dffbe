import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** Tests import packages by name and get their sources, so that none runs against a stale build. */
export default defineConfig({
  root,
  resolve: {
    alias: [
      { find: /^barycol$/, replacement: `${root}packages/barycol/src/index.ts` },
      { find: /^@barycol\/eq-([\w-]+)$/, replacement: `${root}packages/equations/$1/src/index.ts` },
      { find: /^@barycol\/solver-([\w-]+)$/, replacement: `${root}packages/solvers/$1/src/index.ts` },
      { find: /^@barycol\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["{packages,apps,tooling}/**/test/**/*.test.ts"],
    exclude: ["**/node_modules/**", "**/templates/**"],
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
