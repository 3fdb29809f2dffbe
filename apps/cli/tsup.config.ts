import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "tsup";

/** The libraries that are built in ask that their licences travel with them. */
async function writeLicences(): Promise<void> {
  const inputs = Object.keys(JSON.parse(readFileSync("dist/metafile-esm.json", "utf8")).inputs);
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, name), "utf8")}`),
  );
  writeFileSync("dist/LICENCES.txt", notices.join("\n\n"));
  rmSync("dist/metafile-esm.json");
}

/** One bundle, split so that a command loads only what it uses. Only `dependencies` stay outside it. */
export default defineConfig({
  entry: { main: "src/main.ts", "sweep-worker": "src/sweep/worker.ts" },
  format: "esm",
  target: "node20",
  splitting: true,
  minify: true,
  clean: true,
  silent: true,
  metafile: true,
  onSuccess: writeLicences,
  // The libraries that are CommonJS ask for Node's own modules through `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  esbuildOptions(options) {
    // Their ES builds lose what is unused; they are marked for browsers but need nothing of one.
    options.mainFields = ["module", "main"];
  },
});
