/**
 * Keeps each package's public interface in `api/`, so that a change to it shows in review.
 * With `--check` it fails where a report is out of date; without, it writes them. The declarations must be built.
 */
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { publishedPackages, root } from "./published-packages.mjs";

const folder = join(root, "tooling/release/api");

/**
 * The declarations without comments, sorted, with one exported name to a line, so that only real changes differ.
 * @param {string} path
 * @returns {string}
 */
function reportOf(path) {
  const source = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const lines = source.statements.flatMap((statement) => {
    if (ts.isImportDeclaration(statement)) return [];
    const text = printer.printNode(ts.EmitHint.Unspecified, statement, source);
    if (!ts.isExportDeclaration(statement) || !statement.exportClause || !ts.isNamedExports(statement.exportClause))
      return [text];
    return statement.exportClause.elements.map(({ name }) => `export ${name.text}`);
  });
  return `${lines.sort().join("\n")}\n`;
}

const reports = new Map(
  publishedPackages()
    .filter(({ isLibrary }) => isLibrary)
    .map(({ short, folder: home }) => [`${short}.txt`, reportOf(join(home, "dist/index.d.ts"))]),
);
const stale = [...new Set([...reports.keys(), ...readdirSync(folder)])].filter((name) => {
  const path = join(folder, name);
  return !existsSync(path) || readFileSync(path, "utf8") !== reports.get(name);
});

if (process.argv.includes("--check")) {
  for (const name of stale) console.error(`The public interface differs from tooling/release/api/${name}.`);
  if (stale.length > 0) console.error('Run "pnpm reports" and read the difference: what is released may only gain.');
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  for (const name of stale) {
    const report = reports.get(name);
    if (report === undefined) rmSync(join(folder, name));
    else writeFileSync(join(folder, name), report);
  }
}
