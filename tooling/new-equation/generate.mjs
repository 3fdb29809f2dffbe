import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { pluginFiles } from "./plugin-files.mjs";

/**
 * @param {string} word
 * @returns {boolean}
 */
function isKeyword(word) {
  const token = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, word).scan();
  return token >= ts.SyntaxKind.FirstKeyword && token <= ts.SyntaxKind.LastKeyword;
}

/**
 * Writes the package of a new family and lists it in the facade, from which both apps learn of it.
 * @param {string} root
 * @param {string | undefined} name
 * @returns {string} The new folder, relative to the root.
 */
export function generate(root, name) {
  if (!name || !/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) {
    throw new Error('Give a name of lower-case words joined by hyphens, as in "pnpm new:equation gray-scott".');
  }
  const folder = `packages/equations/${name}`;
  if (existsSync(join(root, folder))) throw new Error(`${folder} exists already. Choose another name.`);
  const identifier = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const listPath = join(root, "packages/barycol/src/plugins.ts");
  const list = readFileSync(listPath, "utf8");
  if (
    isKeyword(identifier) ||
    ["family", "plugins"].includes(identifier) ||
    list.includes(`import { ${identifier} }`)
  ) {
    throw new Error(`The name "${identifier}" is taken in the code. Choose another, such as "${name}-equation".`);
  }

  const manifestPath = join(root, "packages/barycol/package.json");
  const facade = JSON.parse(readFileSync(manifestPath, "utf8"));
  for (const [path, text] of Object.entries(pluginFiles(name, identifier, facade.version))) {
    mkdirSync(dirname(join(root, folder, path)), { recursive: true });
    writeFileSync(join(root, folder, path), text);
  }
  const dependencies = Object.entries({ ...facade.dependencies, [`@barycol/eq-${name}`]: "workspace:^" }).sort();
  writeFileSync(
    manifestPath,
    `${JSON.stringify({ ...facade, dependencies: Object.fromEntries(dependencies) }, null, 2)}\n`,
  );
  writeFileSync(
    listPath,
    `import { ${identifier} } from "@barycol/eq-${name}";\n${list.replace(/,?\s*\];\s*$/, `, ${identifier}];\n`)}`,
  );
  return folder;
}
