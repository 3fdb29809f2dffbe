import { fileURLToPath } from "node:url";
import { defineConfig } from "tsup";

/** Every library is built alike: one entry, as ESM and CJS. Declarations are a task of their own, being slower. */
export default defineConfig({
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "es2023",
  platform: "neutral",
  tsconfig: fileURLToPath(new URL("tsconfig.json", import.meta.url)),
  silent: true,
});
