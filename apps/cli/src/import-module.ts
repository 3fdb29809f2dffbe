import { createRequire } from "node:module";

/** `import()` for an ES module outside the bundle. The launcher, which the build names `main.js`, does it for us. */
export function importModule<Exports>(specifier: string): Promise<Exports> {
  return createRequire(import.meta.url)("./main.js").importModule(specifier);
}
