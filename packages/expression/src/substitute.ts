import { call, caputo, constant, integral, unknown } from "./construct";
import type { Formula } from "./formula";

/** The same node over changed children, simplified; the node itself if none changes. */
export function mapChildren(f: Formula, map: (child: Formula) => Formula): Formula {
  switch (f.kind) {
    case "operation": {
      const operands = f.operands.map((operand) => map(operand));
      return operands.every((operand, j) => operand === f.operands[j]) ? f : call(f.name, ...operands);
    }
    case "unknown": {
      const at = f.at?.map((position) => position && map(position));
      return at?.some((position, j) => position !== f.at?.[j]) ? unknown(f.index, f.orders, at) : f;
    }
    case "tabulated": {
      const argument = map(f.argument);
      if (argument.kind === "constant") return constant(f.table.evaluate(argument.value, f.order));
      return argument === f.argument ? f : { ...f, argument };
    }
    case "caputo": {
      const operand = map(f.operand);
      return operand === f.operand ? f : caputo(operand, f.variable, f.order);
    }
    case "integral": {
      const [integrand, from, to] = [map(f.integrand), map(f.from), map(f.to)];
      return integrand === f.integrand && from === f.from && to === f.to
        ? f
        : integral(integrand, f.variable, from, to);
    }
    default:
      return f;
  }
}

/** A recursion over a formula that visits each shared part once. */
export function memoize<Result>(step: (f: Formula, recur: (f: Formula) => Result) => Result): (f: Formula) => Result {
  const done = new Map<Formula, Result>();
  const recur = (f: Formula): Result => {
    let result = done.get(f);
    if (result === undefined) {
      result = step(f, recur);
      done.set(f, result);
    }
    return result;
  };
  return recur;
}

/** Replaces nodes from the top down, inside memory terms and positions too. A replacement is not visited again. */
export function substitute(f: Formula, replace: (node: Formula) => Formula | undefined): Formula {
  return memoize<Formula>((node, recur) => replace(node) ?? mapChildren(node, recur))(f);
}
