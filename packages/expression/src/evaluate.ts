import { BarycolError } from "@barycol/errors";
import type { Formula } from "./formula";
import { isLeaf, type Leaf } from "./inspect";
import { knownIntegral } from "./known-integral";
import { operationNamed } from "./operations";

export type LeafValue = (leaf: Leaf) => number;

function noLeaf(): never {
  throw new BarycolError(
    "INVALID_ARGUMENT",
    "The formula holds an unknown or a scalar. Pass a function that gives their values.",
  );
}

export function refuseImaginary(): never {
  throw new BarycolError(
    "INVALID_ARGUMENT",
    "The formula is complex. Split it with splitComplex and evaluate both parts.",
  );
}

function walk(f: Formula, variables: readonly number[], leaf: LeafValue, given?: ReadonlyMap<Formula, number>): number {
  let count = 0;
  let done: Map<Formula, number> | undefined;
  const compute = (node: Formula): number => {
    switch (node.kind) {
      case "constant":
        return node.value;
      case "variable":
        return variables[node.index];
      case "imaginary":
        return refuseImaginary();
      case "tabulated":
        return node.table.evaluate(value(node.argument), node.order);
      case "operation": {
        const [a, b, c] = node.operands;
        if (node.name === "*") return value(a) * value(b);
        if (node.name === "+") return given?.get(node) ?? value(a) + value(b);
        if (node.name === "-") return given?.get(node) ?? value(a) - value(b);
        if (node.name !== "if") return operationNamed(node.name)(...node.operands.map(value));
        const test = value(a);
        return Number.isNaN(test) ? NaN : value(test ? b : c);
      }
      default:
        if (node.kind !== "integral" || isLeaf(node as Formula)) return leaf(node);
        return knownIntegral(node, value(node.from), value(node.to), variables, (g, s, sums) => {
          const inner = [...variables];
          inner[node.variable] = s;
          return walk(g, inner, leaf, sums);
        });
    }
  };
  const value = (node: Formula): number => {
    // Only large formulas repay remembering their shared parts.
    if (++count < 200) return compute(node);
    done ??= new Map();
    const result = done.get(node) ?? compute(node);
    done.set(node, result);
    return result;
  };
  return value(f);
}

/** The value of a real formula at one point. Outside a function's domain it is NaN. */
export function evaluate(f: Formula, variables: readonly number[] = [], leaf: LeafValue = noLeaf): number {
  return f.kind === "constant" ? f.value : walk(f, variables, leaf);
}
