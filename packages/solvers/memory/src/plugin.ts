import { dependsOn } from "@barycol/expression";
import { type L1HistoryFactory, l1Histories } from "@barycol/integrators";
import type { CheckedProblem } from "@barycol/problem";
import {
  type IdleChoices,
  type MethodKind,
  methodKind,
  type Plugin,
  refuseIdleChoices,
  type SolveContext,
} from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { eigen, solveOnLadder } from "@barycol/solver-eigen";
import { evolution, remembers } from "@barycol/solver-evolution";
import { steady } from "@barycol/solver-steady";
import { solveBoxIntegrals } from "./box-integrals";
import { marchedModel } from "./field/marched-model";
import { solveField } from "./field/solve-field";
import { isTimeIntegral } from "./field/time-integrals";
import { plainMemory } from "./formulas/plain-memory";
import { createModel } from "./line/model";
import { solveLine } from "./line/solve-line";
import { isDifferential } from "./pinned/pinned-basis";
import { solvePinnedField } from "./pinned/pinned-field";
import { solvePinnedLine } from "./pinned/pinned-line";
import { quadratures } from "./pinned/quadratures";
import { solveL1 } from "./pinned/solve-l1";
import { memoryLadder } from "./spectrum/memory-ladder";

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

const IDLE_IN_EIGENPROBLEMS: IdleChoices = {
  basis: ["lagrange"],
  nodes: ["legendre"],
  map: [],
  pieces: [],
  quadrature: [],
  linearSolver: [],
};

/** With several variables, integrals over space alone need no march through their history. */
function accepts({ memory, eigenvalue, variables, equations, conditions, time }: CheckedProblem): boolean {
  if (eigenvalue) return false;
  if (variables.length === 1) return memory;
  const hasCaputo = equations.some(({ residual }) => dependsOn(residual, ({ kind }) => kind === "caputo"));
  if (time === undefined) return hasCaputo;
  return (
    equations.some(({ residual }) => remembers(residual, time)) ||
    conditions.some(({ residual }) =>
      dependsOn(residual, (node) => node.kind === "integral" && isTimeIntegral(node, time)),
    )
  );
}

/** The solver for Caputo derivatives and integrals of the unknowns. */
export const memory: Plugin = {
  name: "memory",
  requires: [steady, evolution, eigen],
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
    {
      name: "memory-box",
      summary: "Steady equations on a box with integrals of the unknowns",
      accepts: (problem) => problem.memory && !problem.eigenvalue && problem.time === undefined && !accepts(problem),
      solve: solveBoxIntegrals,
    },
    {
      name: "memory-eigen",
      summary: "Eigenproblems in one variable with integrals or Caputo derivatives",
      accepts: ({ memory, eigenvalue, variables }) => memory && eigenvalue !== undefined && variables.length === 1,
      solve(problem, context) {
        refuseIdleChoices(problem.method, IDLE_IN_EIGENPROBLEMS, "an eigenproblem with memory");
        return solveOnLadder(plainMemory(problem), context, (statement) =>
          memoryLadder(statement, (statement.isSplit ? 2 : 1) * problem.unknowns.length, context),
        );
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
