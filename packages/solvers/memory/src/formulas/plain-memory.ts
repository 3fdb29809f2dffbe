import { BarycolError } from "@barycol/errors";
import {
  type Caputo,
  call,
  caputo,
  constant,
  dependsOn,
  differentiate,
  type Formula,
  gamma,
  holdsUnknown,
  type Integral,
  integral,
  keyOf,
  multiply,
  power,
  substitute,
  subtract,
  takeAt,
  unknown,
  variable,
  variablesOf,
  visit,
} from "@barycol/expression";
import type { CheckedProblem, Condition, Equation } from "@barycol/problem";
import { startCount } from "../mesh/channel";
import { findChannels } from "./find-channels";

const derivative = (f: Formula, index: number, order: number): Formula =>
  order === 0 ? f : derivative(differentiate(f, index), index, order - 1);

/** The Caputo derivative of a known function, as the integral that defines it. */
function byDefinition({ operand, variable: t, order }: Caputo, from: number, inner: number): Formula {
  const whole = Math.ceil(order);
  const point: Formula[] = [];
  point[t] = variable(inner);
  const kernel = power(subtract(variable(t), variable(inner)), constant(whole - order - 1));
  const integrand = multiply(kernel, takeAt(derivative(operand, t, whole), point));
  return multiply(constant(1 / gamma(whole - order)), integral(integrand, inner, constant(from), variable(t)));
}

/**
 * The same problem, in which every Caputo derivative is that of an unknown and no integral of the unknowns depends on
 * the variable of another. What stood there becomes a further unknown, after the problem's own, with its equation.
 */
export function plainMemory(problem: CheckedProblem): CheckedProblem {
  const { variables } = problem;
  const unknowns = [...problem.unknowns];
  const added: Equation[] = [];
  const starts: Condition[] = [];
  const indices = new Map<string, number>();
  const plain = variables.map(() => 0);
  let inner = variables.length;
  visit(
    problem.equations.map(({ residual }) => residual),
    (node) => {
      if (node.kind === "integral") inner = Math.max(inner, node.variable + 1);
    },
  );

  const rewrite = (f: Formula, place: Equation["place"], enclosing?: Integral): Formula => {
    const nameOf = (value: Formula, onNew?: (definition: Formula) => void): number => {
      const known = indices.get(keyOf(value));
      if (known !== undefined) return known;
      const index = unknowns.push("the operand of a memory term") - 1;
      indices.set(keyOf(value), index);
      const definition = subtract(unknown(index, plain), rewrite(value, place));
      added.push({ residual: definition, fluxes: [], place });
      onNew?.(definition);
      return index;
    };
    const ofCaputo = (node: Caputo): Formula => {
      const { operand, variable: t, order } = node;
      const again = (part: Formula) => rewrite(caputo(part, t, order), place);
      if (!holdsUnknown(operand)) return byDefinition(node, variables[t].from, inner++);
      if (operand.kind === "unknown" && !operand.at) return node;
      if (operand.kind === "operation") {
        const { name, operands } = operand;
        if (["+", "-", "negate"].includes(name)) return call(name, ...operands.map(again));
        const steady = (part: Formula) => !holdsUnknown(part) && !variablesOf(part).includes(t);
        if (name === "*" && steady(operands[0])) return multiply(operands[0], again(operands[1]));
        if ((name === "*" || name === "/") && steady(operands[1])) return call(name, again(operands[0]), operands[1]);
      }
      if (variables.length > 1 || dependsOn(operand, (part) => part.kind === "caputo")) {
        const cure = "Give its operand an unknown, an equation and an initial condition of its own.";
        throw new BarycolError("UNSUPPORTED", `This Caputo derivative is not that of an unknown. ${cure}`, { place });
      }
      const index = nameOf(operand, (definition) => {
        for (let j = 0; j < order; j++) {
          starts.push({
            residual: derivative(definition, t, j),
            location: { kind: "side", variable: t, end: 0 },
            place,
          });
        }
      });
      return caputo(unknown(index, plain), t, order);
    };
    return substitute(f, (node) => {
      if (node.kind === "caputo") return ofCaputo(node);
      if (node.kind !== "integral" || !holdsUnknown(node) || variables.length > 1) return undefined;
      if (!enclosing || !variablesOf(node).includes(enclosing.variable))
        return { ...node, integrand: rewrite(node.integrand, place, node) };
      if (variablesOf(node).length > 1 || dependsOn(node, (part) => part.kind === "unknown" && !part.at)) {
        const cause =
          "An inner integral of the unknowns may depend on the variable of the integral around it, and no other.";
        throw new BarycolError("UNSUPPORTED", `${cause} Move the other factors out of it.`, { place });
      }
      const point: Formula[] = [];
      point[enclosing.variable] = variable(0);
      return unknown(nameOf(takeAt(node, point)), plain, [variable(enclosing.variable)]);
    });
  };

  const equations = problem.equations.map((equation) => ({
    ...equation,
    residual: rewrite(equation.residual, equation.place),
  }));
  const conditions = problem.conditions.map((condition) => ({
    ...condition,
    residual: rewrite(condition.residual, condition.place),
  }));
  if (starts.length === 0) return { ...problem, unknowns, equations: [...equations, ...added], conditions };
  // If the operand's unknown has no derivative of its own, the user's conditions on it are the ones that count.
  const channels = findChannels(
    [...equations, ...added].map(({ residual }) => residual),
    unknowns.length,
    0,
  );
  const needed = starts.filter(
    ({ residual }) =>
      !dependsOn(residual, (node) => node.kind === "unknown" && node.orders[0] >= startCount(channels, node.index)),
  );
  return { ...problem, unknowns, equations: [...equations, ...added], conditions: [...conditions, ...needed] };
}
