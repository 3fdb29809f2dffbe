/** The layer rule: a package imports only packages listed before it, by their public entry, and declares them. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { importFault } from "./import-fault.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && name !== "dist" && !name.startsWith("."))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}

const files = ["packages", "apps"].flatMap((top) => filesUnder(join(root, top)));
const faults = files
  .filter((file) => file.endsWith("package.json"))
  .flatMap((manifestPath) => {
    const folder = manifestPath.slice(0, -"package.json".length);
    const manifest = JSON.parse(readFileSync(manifestPath, "utf8"));
    return files
      .filter((file) => file.startsWith(folder) && /\.(ts|mjs)$/.test(file))
      .flatMap((file) =>
        ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.flatMap(({ fileName }) => {
          const fault = importFault(manifest, relative(folder, file).replaceAll("\\", "/"), fileName);
          return fault ? [`${relative(root, file)}: "${fileName}" ${fault}`] : [];
        }),
      );
  });

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
