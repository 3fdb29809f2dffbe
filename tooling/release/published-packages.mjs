import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * The packages of the workspace that people can install.
 * @returns {{name: string, short: string, folder: string, isLibrary: boolean}[]}
 */
export function publishedPackages() {
  return ["packages", "packages/solvers", "packages/equations", "apps"]
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => join(root, parent, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .flatMap((folder) => {
      const { name, types, private: isPrivate } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      return isPrivate ? [] : [{ name, short: name.replace("@barycol/", ""), folder, isLibrary: types !== undefined }];
    });
}
