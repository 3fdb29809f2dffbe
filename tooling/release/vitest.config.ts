import { defineConfig } from "vitest/config";

/** These checks install from the registry and take minutes, so they are apart from the tests. */
export default defineConfig({
  test: { include: ["checks/*.check.ts"], fileParallelism: false, testTimeout: 900_000, hookTimeout: 900_000 },
});
