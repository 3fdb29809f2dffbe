import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { BarycolError } from "@barycol/errors";
import type { Plugin, Registry } from "@barycol/registry";
import { registry } from "barycol";
import { importModule } from "../import-module";

/** The file of a plugin that is named by its path, or as a package that is installed for the current folder. */
export function pluginFile(name: string): string {
  try {
    return createRequire(resolve("index.js")).resolve(existsSync(name) ? resolve(name) : name);
  } catch (cause) {
    const message = `The plugin ${name} is neither a module here nor an installed package. Give the path of its file.`;
    throw new BarycolError("INVALID_PLUGIN", message, { cause });
  }
}

async function loadPlugin(name: string): Promise<Plugin> {
  const exported = await importModule<Record<string, unknown>>(pathToFileURL(pluginFile(name)).href).catch((cause) => {
    const message = `The plugin ${name} failed to load: ${cause instanceof Error ? cause.message : String(cause)}`;
    throw new BarycolError("INVALID_PLUGIN", message, { cause });
  });
  const isPlugin = (value: unknown): boolean => ["families", "solvers", "methods"].some((key) => key in Object(value));
  // Imported CommonJS has all its exports under `default`.
  const candidates = [exported.default, ...Object.values(exported), ...Object.values(Object(exported.default))];
  const plugin = candidates.find(isPlugin) ?? exported.default;
  if (plugin !== undefined) return plugin as Plugin;
  const message = `${name} exports no plugin. End it with: export default { name: "…", families: […] }`;
  throw new BarycolError("INVALID_PLUGIN", message);
}

/** Everything that is built in, and the plugins of `--plugin`. */
export async function loadRegistry(plugins: readonly string[] = []): Promise<Registry> {
  return plugins.length === 0 ? registry : registry.use(...(await Promise.all(plugins.map(loadPlugin))));
}
