import { BarycolError } from "@barycol/errors";
import type { Formula, Integral } from "./formula";
import { isLeaf, type Leaf } from "./inspect";
import { keyOf } from "./key";
import { operationNamed } from "./operations";
import { integrate } from "./quadrature";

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

/** Kernels such as (t - s)^-0.5 need t - s to full relative precision, so it is taken from the quadrature. */
function evaluateIntegral(
  f: Integral,
  from: number,
  to: number,
  variables: readonly number[],
  leaf: LeafValue,
): number {
  const inner = [...variables];
  const [s, start, end] = [`x${f.variable}`, keyOf(f.from), keyOf(f.to)];
  const differences = [`-(${s},${start})`, `-(${start},${s})`, `-(${end},${s})`, `-(${s},${end})`];
  const { value, error } = integrate(
    (x, fromStart, toEnd) => {
      inner[f.variable] = x;
      return walk(
        f.integrand,
        inner,
        leaf,
        (node) => [fromStart, -fromStart, toEnd, -toEnd][differences.indexOf(keyOf(node))],
      );
    },
    from,
    to,
  );
  return Number.isFinite(error) ? value : NaN;
}

function walk(
  f: Formula,
  variables: readonly number[],
  leaf: LeafValue,
  difference?: (node: Formula) => number | undefined,
): number {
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
        if (node.name === "+") return value(a) + value(b);
        if (node.name === "-") return difference?.(node) ?? value(a) - value(b);
        if (node.name !== "if") return operationNamed(node.name)(...node.operands.map(value));
        const test = value(a);
        return Number.isNaN(test) ? NaN : value(test ? b : c);
      }
      default:
        if (node.kind !== "integral" || isLeaf(node as Formula)) return leaf(node);
        return evaluateIntegral(node, value(node.from), value(node.to), variables, leaf);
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
