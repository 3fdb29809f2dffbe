import { posix } from "node:path";

/** Packages from the bottom up. All equation plugins share one place, so none imports another. */
const ORDER = [
  ...["errors", "nodes", "linalg", "expression"],
  ...["interpolation", "differentiation", "tensor", "elements", "rbf", "integrators"],
  ...["problem", "solution", "registry"],
  ...["discretization", "solver-steady", "solver-evolution", "solver-eigen", "solver-memory"],
  "eq-",
  ...["io", "plot", "barycol"],
  ...["demo", "cli"],
];

/**
 * @param {string} name
 * @returns {number}
 */
function placeOf(name) {
  const short = name.replace("@barycol/", "");
  return ORDER.indexOf(short.startsWith("eq-") ? "eq-" : short);
}

/**
 * Why an import breaks the layer rule, if it does.
 * @param {{name: string, dependencies?: Record<string, string>, devDependencies?: Record<string, string>}} manifest
 * @param {string} file The importing file, relative to its package.
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function importFault(manifest, file, specifier) {
  const isSource = file.startsWith("src/");
  const isApp = placeOf(manifest.name) > placeOf("barycol");
  if (specifier.startsWith(".")) {
    return posix.join(posix.dirname(file), specifier).startsWith("..") ? "reaches outside its package" : undefined;
  }
  if (specifier.startsWith("node:")) {
    return isSource && manifest.name !== "@barycol/cli" ? "does not run in a browser" : undefined;
  }
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const isOurs = name === "barycol" || name.startsWith("@barycol/");
  if (isOurs) {
    if (specifier !== name && !specifier.endsWith("/package.json")) return "is not the package's public entry";
    // Tests may solve whole problems, so they reach every layer.
    if (file.startsWith("test/")) return undefined;
    if (name === manifest.name) return isSource ? "is the package itself" : undefined;
    if (placeOf(name) < 0 || placeOf(manifest.name) < 0) return "involves a package that has no layer";
    if (placeOf(name) >= placeOf(manifest.name)) return `is not in a layer below ${manifest.name}`;
  } else if (!isSource) return undefined;
  // Apps are bundled, so they may also build in what they list for development.
  const declared = { ...manifest.dependencies, ...((isApp || !isSource) && manifest.devDependencies) };
  return Object.hasOwn(declared, name) ? undefined : "is missing from the dependencies in package.json";
}
