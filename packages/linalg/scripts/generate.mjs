// Compiles assembly/ to WebAssembly and writes it, with the types of its exports, as a TypeScript module.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

// The compiler's declarations redefine globals such as `require` for all code, so the type checker must not follow this.
const compiler = "assemblyscript/asc";
const { default: asc } = await import(compiler);

const root = new URL("../", import.meta.url);
const sources = readdirSync(new URL("assembly", root)).map((name) => `assembly/${name}`);
const flags =
  "-O3 --noAssert --runtime stub --enable simd --disableWarning 112 --importMemory --noExportMemory --outFile kernels.wasm";

let binary = new Uint8Array();
const { error } = await asc.main(["assembly/index.ts", "--baseDir", fileURLToPath(root), ...flags.split(" ")], {
  stderr: process.stderr,
  writeFile: (/** @type {string} */ _, /** @type {string | Uint8Array} */ contents) => {
    if (typeof contents !== "string") binary = new Uint8Array(contents);
  },
  // TypeScript's grammar has no decorators on functions, so the sources carry this one as a comment.
  readFile: (/** @type {string} */ name, /** @type {string} */ folder) => {
    const path = resolve(folder, name);
    return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
  },
});
if (error) throw error;

const exported = new Set(WebAssembly.Module.exports(new WebAssembly.Module(binary)).map(({ name }) => name));
const signatures = sources
  .flatMap((path) => [...readFileSync(new URL(path, root), "utf8").matchAll(/export function (\w+)(\([^)]*\): \w+)/g)])
  .filter(([, name]) => exported.has(name))
  .map(
    ([, name, type]) => `  ${name}${type.replace(/\b(usize|i32|f64)\b/g, "number").replace(/\bbool\b/g, "boolean")};`,
  );

writeFileSync(
  new URL("src/kernels/binary.generated.ts", root),
  `export interface Kernels {\n${signatures.join("\n")}\n}\n
export const BINARY: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
