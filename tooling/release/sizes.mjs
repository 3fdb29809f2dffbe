/** Prints what each small program weighs in a browser bundle. The packages must be built. */
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { programs } from "./programs.mjs";
import { publishedPackages } from "./published-packages.mjs";

const alias = Object.fromEntries(publishedPackages().map(({ name, folder }) => [name, `${folder}/dist/index.js`]));

console.log("| packages | minified | gzipped |\n|---|---|---|");
for (const { packages, source } of programs) {
  const stdin = { contents: source, resolveDir: process.cwd() };
  const [{ contents }] = buildSync({
    stdin,
    alias,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  const sizes = [contents, gzipSync(contents)].map(({ length }) => `${Math.round(length / 1000)} kB`);
  console.log(`| ${packages.map((name) => `\`${name}\``).join(" with ")} | ${sizes.join(" | ")} |`);
}
