import { scalar, variable } from "./construct";
import { evaluate, refuseImaginary } from "./evaluate";
import type { Formula } from "./formula";
import { isLeaf, type Leaf, leavesOf, variablesOf } from "./inspect";
import { type Kernel, kernelNamed, pointwise } from "./kernels";
import { keyOf } from "./key";
import { memoize } from "./substitute";

export type Instruction =
  | { readonly kind: "constant" | "variable" | "leaf"; readonly value: number }
  | { readonly kind: "kernel"; readonly kernel: Kernel; readonly operands: readonly number[] };

/** Formulas as a list in which each distinct subexpression stands once, after its operands. */
export interface Listing {
  readonly instructions: readonly Instruction[];
  readonly outputs: readonly number[];
  readonly leaves: readonly Leaf[];
}

export function listInstructions(formulas: readonly Formula[]): Listing {
  const instructions: Instruction[] = [];
  const leaves: Leaf[] = [];
  const positions = new Map<string, number>();
  const place = (key: string, make: () => Instruction): number => {
    const position = positions.get(key) ?? instructions.push(make()) - 1;
    positions.set(key, position);
    return position;
  };
  const list = memoize<number>((f, recur) => {
    if (f.kind === "operation") {
      const operands = f.operands.map(recur);
      return place(`${f.name}:${operands.join()}`, () => ({ kind: "kernel", kernel: kernelNamed(f.name), operands }));
    }
    return place(keyOf(f), (): Instruction => {
      if (f.kind === "imaginary") return refuseImaginary();
      if (f.kind === "constant") return { kind: "constant", value: f.value };
      if (f.kind === "variable") return { kind: "variable", value: f.index };
      if (f.kind === "tabulated") {
        return {
          kind: "kernel",
          kernel: pointwise((x) => f.table.evaluate(x, f.order)),
          operands: [recur(f.argument)],
        };
      }
      if (isLeaf(f as Formula)) return { kind: "leaf", value: leaves.push(f) - 1 };
      const free = variablesOf(f);
      const names = leavesOf(f).flatMap((leaf) => (leaf.kind === "scalar" ? [leaf.name] : []));
      const kernel = pointwise((...values) => {
        const point: number[] = [];
        for (const [j, index] of free.entries()) point[index] = values[j];
        return evaluate(f, point, (leaf) =>
          leaf.kind === "scalar" ? values[free.length + names.indexOf(leaf.name)] : NaN,
        );
      });
      return { kind: "kernel", kernel, operands: [...free.map(variable), ...names.map(scalar)].map(recur) };
    });
  });
  return { outputs: formulas.map(list), instructions, leaves };
}
