import { BarycolError } from "@barycol/errors";
import {
  add,
  call,
  caputo,
  divide,
  integral,
  isConstant,
  multiply,
  ONE,
  subtract,
  sum,
  unknown,
  variable,
  ZERO,
} from "./construct";
import type { Formula, Integral } from "./formula";
import { dependsOn, isLeaf } from "./inspect";
import { keyOf } from "./key";
import { slope } from "./slopes";
import { mapChildren, memoize } from "./substitute";

/**
 * The formula at another point: `point[k]`, where given, takes the place of variable k, in the unknowns' positions too.
 */
export function takeAt(f: Formula, point: readonly (Formula | undefined)[]): Formula {
  return memoize<Formula>((node, recur) => {
    if (node.kind === "variable") return point[node.index] ?? node;
    if (node.kind === "unknown") {
      const at = node.orders.map((_, k) => {
        const own = node.at?.[k];
        const position = own ? recur(own) : point[k];
        return position?.kind === "variable" && position.index === k ? undefined : position;
      });
      return unknown(node.index, node.orders, at);
    }
    if (node.kind === "integral" && point[node.variable]) {
      const outer = Array.from(point, (position, k) => (k === node.variable ? undefined : position));
      return integral(takeAt(node.integrand, outer), node.variable, recur(node.from), recur(node.to));
    }
    if (
      node.kind === "caputo" &&
      keyOf(point[node.variable] ?? variable(node.variable)) !== keyOf(variable(node.variable))
    ) {
      throw new BarycolError(
        "UNSUPPORTED",
        "A Caputo derivative cannot be taken at a fixed value of its own variable. Give it an unknown and an equation of its own.",
      );
    }
    return mapChildren(node, recur);
  })(f);
}

/** Leibniz's rule. */
function throughIntegral(f: Integral, derive: (f: Formula) => Formula): Formula {
  const endTerm = (end: Formula): Formula => {
    const speed = derive(end);
    if (isConstant(speed, 0)) return ZERO;
    const point: Formula[] = [];
    point[f.variable] = end;
    return multiply(speed, takeAt(f.integrand, point));
  };
  return add(integral(derive(f.integrand), f.variable, f.from, f.to), subtract(endTerm(f.to), endTerm(f.from)));
}

function chainRule(f: Formula, derive: (f: Formula) => Formula): Formula {
  if (f.kind === "integral") return throughIntegral(f, derive);
  if (f.kind === "tabulated") return multiply({ ...f, order: f.order + 1 }, derive(f.argument));
  if (f.kind !== "operation") return ZERO;
  const [a, b, c] = f.operands;
  if (f.name === "if") return call("if", a, derive(b), derive(c));
  const rates = f.operands.map((operand) => derive(operand));
  if (rates.every((rate) => isConstant(rate, 0))) return ZERO;
  const [da, db] = rates;
  switch (f.name) {
    case "+":
    case "-":
    case "negate":
    case "re":
    case "im":
    case "conj":
      return call(f.name, ...rates);
    case "*":
      return add(multiply(da, b), multiply(a, db));
    case "/":
      return divide(subtract(da, multiply(f, db)), b);
    case "abs":
      // d|z| = re(conj(sign z) dz), which is sign(z) dz for real z.
      if (!dependsOn(a, (node) => node.kind === "imaginary")) return multiply(slope(f, 0), da);
      return call("re", multiply(call("conj", slope(f, 0)), da));
    case "min":
      return call("if", call("<=", a, b), da, db);
    case "max":
      return call("if", call(">=", a, b), da, db);
    default:
      return sum(rates.map((rate, j) => (isConstant(rate, 0) ? ZERO : multiply(slope(f, j), rate))));
  }
}

/** The total derivative in the variable at that position: `u` becomes `u_x`. Jumps contribute nothing. */
export function differentiate(f: Formula, index: number): Formula {
  return memoize<Formula>((node, recur) => {
    if (node.kind === "variable") return node.index === index ? ONE : ZERO;
    if (node.kind === "unknown") {
      const raised = (k: number): Formula =>
        unknown(
          node.index,
          node.orders.map((n, j) => n + +(j === k)),
          node.at,
        );
      if (!node.at) return index < node.orders.length ? raised(index) : ZERO;
      return sum(node.orders.map((_, k) => multiply(recur(node.at?.[k] ?? variable(k)), raised(k))));
    }
    if (node.kind !== "caputo") return chainRule(node, recur);
    if (node.variable !== index) return caputo(recur(node.operand), node.variable, node.order);
    throw new BarycolError(
      "UNSUPPORTED",
      "A Caputo derivative cannot be differentiated again in its own variable. Give it an unknown and an equation of its own.",
    );
  })(f);
}

/** The derivative with respect to one leaf or variable, with all other leaves held fixed. */
export function partial(f: Formula, leaf: Formula): Formula {
  const key = keyOf(leaf);
  return memoize<Formula>((node, recur) => {
    if (node.kind === leaf.kind && keyOf(node) === key) return ONE;
    return isLeaf(node) ? ZERO : chainRule(node, recur);
  })(f);
}

/** The mixed derivative with the given order in each variable. */
export function derivativeOf(f: Formula, orders: readonly number[]): Formula {
  let result = f;
  for (const [index, order] of orders.entries()) for (let n = 0; n < order; n++) result = differentiate(result, index);
  return result;
}
