import { divide, multiply, negate } from "./construct";
import type { Caputo, Formula, Integral, Scalar, Unknown } from "./formula";
import { keyOf } from "./key";
import { memoize } from "./substitute";

/** A node whose value the caller supplies. */
export type Leaf = Unknown | Scalar | Caputo | Integral;

const NONE: readonly Formula[] = [];

export function childrenOf(f: Formula): readonly Formula[] {
  switch (f.kind) {
    case "operation":
      return f.operands;
    case "unknown":
      return f.at ? f.at.filter((position) => position !== undefined) : NONE;
    case "tabulated":
      return [f.argument];
    case "caputo":
      return [f.operand];
    case "integral":
      return [f.integrand, f.from, f.to];
    default:
      return NONE;
  }
}

/** Calls `enter` on the nodes from the top down, once for shared parts. It returns false to skip a node's children. */
export function visit(f: Formula | readonly Formula[], enter: (node: Formula) => unknown): void {
  let seen: Set<Formula> | undefined;
  let count = 0;
  const walk = (node: Formula): void => {
    // Small formulas are quicker to walk twice than to remember.
    if (++count > 64) {
      seen ??= new Set();
      if (seen.has(node)) return;
      seen.add(node);
    }
    if (enter(node) !== false) for (const child of childrenOf(node)) walk(child);
  };
  if ("kind" in f) walk(f);
  else for (const each of f) walk(each);
}

/** Whether any node passes the test, inside memory terms and positions too. */
export function dependsOn(f: Formula, test: (node: Formula) => boolean): boolean {
  let found = false;
  visit(f, (node) => {
    found ||= test(node);
    return !found;
  });
  return found;
}

export const holdsUnknown = (f: Formula): boolean => dependsOn(f, (node) => node.kind === "unknown");

export function isLeaf(f: Formula): f is Leaf {
  return (
    f.kind === "unknown" || f.kind === "scalar" || f.kind === "caputo" || (f.kind === "integral" && holdsUnknown(f))
  );
}

/** The distinct unknowns, scalars, Caputo derivatives and integrals of unknowns, in order of appearance. */
export function leavesOf(f: Formula | readonly Formula[]): Leaf[] {
  const leaves = new Map<string, Leaf>();
  visit(f, (node) => {
    if (!isLeaf(node)) return true;
    leaves.set(keyOf(node), node);
    return false;
  });
  return [...leaves.values()];
}

/** The free variables that are written in the formula, ascending. An unknown's own dependence does not count. */
export function variablesOf(f: Formula): number[] {
  const free = memoize<number[]>((node, recur) => {
    if (node.kind === "variable") return [node.index];
    const all =
      node.kind === "integral"
        ? [...recur(node.integrand).filter((j) => j !== node.variable), ...recur(node.from), ...recur(node.to)]
        : childrenOf(node).flatMap(recur);
    return all.length < 2 ? all : [...new Set(all)];
  });
  return free(f).sort((a, b) => a - b);
}

/** Terms whose sum is the formula. Signs and constant factors are carried into sums; nothing else is expanded. */
export function termsOf(f: Formula): Formula[] {
  // Sums that share their parts could otherwise give exponentially many terms.
  let budget = 20_000;
  const split = (node: Formula): Formula[] => {
    if (node.kind !== "operation" || budget-- < 0) return [node];
    const [a, b] = node.operands;
    if (node.name === "+") return [...split(a), ...split(b)];
    if (node.name === "-") return [...split(a), ...split(b).map(negate)];
    if (node.name === "negate") return split(a).map(negate);
    if (node.name === "*" && a.kind === "constant") return split(b).map((term) => multiply(a, term));
    if (node.name === "/" && b.kind === "constant") return split(a).map((term) => divide(term, b));
    return [node];
  };
  return split(f);
}

/** Whether the formula is affine in the chosen nodes together: by default, the unknowns and scalars. */
export function isLinear(
  f: Formula,
  chosen: (node: Formula) => boolean = (node) => node.kind === "unknown" || node.kind === "scalar",
): boolean {
  const degree = memoize<number>((node, recur) => {
    const degrees = childrenOf(node).map(recur);
    const [a, b, c] = degrees;
    const highest = Math.max(0, ...degrees);
    if (node.kind === "unknown") return highest > 0 ? 2 : +chosen(node);
    if (chosen(node)) return 1;
    if (highest === 0 || node.kind === "caputo") return highest;
    if (node.kind === "integral") return b + c > 0 ? 2 : a;
    if (node.kind !== "operation") return 2;
    if (node.name === "*") return Math.min(2, a + b);
    if (node.name === "/") return b > 0 ? 2 : a;
    if (node.name === "if") return a > 0 ? 2 : highest;
    return ["+", "-", "negate", "re", "im", "conj"].includes(node.name) ? highest : 2;
  });
  return degree(f) < 2;
}
