import { dependsOn } from "@barycol/expression";
import { type L1HistoryFactory, l1Histories } from "@barycol/integrators";
import type { CheckedProblem } from "@barycol/problem";
import { type MethodKind, methodKind, type Plugin, refuseIdleChoices, type SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { evolution, remembers } from "@barycol/solver-evolution";
import { steady } from "@barycol/solver-steady";
import { marchedModel } from "./field/marched-model";
import { solveField } from "./field/solve-field";
import { plainMemory } from "./formulas/plain-memory";
import { createModel } from "./line/model";
import { solveLine } from "./line/solve-line";
import { isDifferential } from "./pinned/pinned-basis";
import { solvePinnedField } from "./pinned/pinned-field";
import { solvePinnedLine } from "./pinned/pinned-line";
import { quadratures } from "./pinned/quadratures";
import { solveL1 } from "./pinned/solve-l1";

type MemoryMethod = (problem: CheckedProblem, context: SolveContext) => Result;

const timeKind: MethodKind<MemoryMethod> = methodKind("time", "equations with memory");

const collocation: MemoryMethod = (problem, context) => {
  const { points, nodes, map, pieces } = problem.variables[problem.variables.length - 1].method;
  const isPinned = isDifferential(problem) || (points ?? map ?? problem.method.steps) !== undefined;
  if (problem.variables.length > 1)
    return (isPinned ? solvePinnedField : solveField)(marchedModel(plainMemory(problem)), context);
  return (isPinned || (nodes ?? pieces) !== undefined ? solvePinnedLine : solveLine)(
    createModel(plainMemory(problem)),
    problem.unknowns.length,
    context,
  );
};

const l1 =
  (history: L1HistoryFactory): MemoryMethod =>
  (problem, context) =>
    solveL1(marchedModel(plainMemory(problem)), history, context);

/** With several variables, integrals over space alone are left to the steady and evolution solvers. */
function accepts({ memory, eigenvalue, variables, equations, time }: CheckedProblem): boolean {
  if (!memory || eigenvalue) return false;
  if (variables.length === 1) return true;
  return equations.some(
    ({ residual }) =>
      dependsOn(residual, ({ kind }) => kind === "caputo") || (time !== undefined && remembers(residual, time)),
  );
}

/** The solver for Caputo derivatives and integrals of the unknowns. */
export const memory: Plugin = {
  name: "memory",
  requires: [steady, evolution],
  solvers: [
    {
      name: "memory",
      summary: "Caputo derivatives and integral terms, by collocation in integral form",
      accepts,
      solve(problem, context) {
        refuseIdleChoices(problem.method, { linearization: ["newton"] }, "an equation with memory");
        return context.method(timeKind, problem.method.time ?? "radau")(problem, context);
      },
    },
  ],
  methods: [
    timeKind.entry("radau", "Collocation in integral form on pieces that follow the tolerance", collocation),
    timeKind.entry("space-time", "The Caputo matrix of one grid in time", collocation),
    timeKind.entry("l1", "Equal steps of the L1 formula, summed directly", l1(l1Histories.l1)),
    timeKind.entry(
      "fast-l1",
      "Equal steps of the L1 formula, with a sum of exponentials for the kernel",
      l1(l1Histories["fast-l1"]),
    ),
    ...quadratures,
  ],
};
