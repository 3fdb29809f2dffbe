import { constant, dependsOn, formatFormula, multiply, substitute, sum } from "@barycol/expression";
import { gaussLegendre } from "@barycol/nodes";
import type { CheckedProblem } from "@barycol/problem";

/** Exact for a force of degree 39, and to rounding for sin(u) while |u| < 25. */
const RULE_POINTS = 20;

/**
 * The energy density (u_t² − γ |∇u|²)/2 + G(u), where the potential G(u) = u ∫₀¹ g(s u) ds comes from a Gauss rule.
 * Undefined if the force has no potential, as with damping, or the unknown is not one real u.
 */
export function energyDensity(problem: CheckedProblem): string | undefined {
  const { unknowns } = problem;
  if (unknowns.join() !== "u") return undefined;
  const force = problem.read("g");
  if (dependsOn(force, (node) => node.kind === "unknown" && node.orders.some(Boolean))) return undefined;
  const { nodes, weights } = gaussLegendre(RULE_POINTS, [0, 1]);
  const samples = Array.from(nodes, (s, q) =>
    multiply(
      constant(weights[q]),
      substitute(force, (node) => (node.kind === "unknown" ? multiply(constant(s), node) : undefined)),
    ),
  );
  const variables = problem.variables.map(({ name }) => name);
  const gradient = variables.slice(0, -1).map((name) => ` - gamma*u_${name}^2/2`);
  return `u_t^2/2${gradient.join("")} + u*(${formatFormula(sum(samples), { variables, unknowns })})`;
}
