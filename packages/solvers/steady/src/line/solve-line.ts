import { createLineSystem, gradeLayers, type LineGrid, type LineSystem } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { type NonlinearIteration, newton } from "@barycol/integrators";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { resolve } from "./adapt";
import { arrive } from "./arrive";
import { converge } from "./converge";
import { solveWithOddRoots } from "./dead-core";
import { createJob, type Job } from "./job";
import { floatingUnknown, lineResult, singularError } from "./report";
import { settle } from "./settle";
import { firstGrid } from "./starts";

function notFinite({ problem }: Job, system: LineSystem): BarycolError {
  const { points } = system.grid;
  const row = system.residual(new Float64Array(system.size)).findIndex((value) => !Number.isFinite(value));
  const equation = problem.equations[Math.floor(row / points.length)];
  const condition = problem.conditions[row - problem.equations.length * points.length];
  const where = equation
    ? `An equation is not finite at ${problem.variables[0].name} = ${points[row % points.length].toPrecision(4)}`
    : `${condition ? "A condition" : "An equation"} is not finite somewhere`;
  return new BarycolError(
    "NOT_FINITE",
    `${where}. Look for a division by zero, an overflow, or a root or logarithm of a negative number.`,
    {
      place: (equation ?? condition)?.place,
    },
  );
}

function solveLinear(job: Job, grid: LineGrid): Result {
  const plain = createLineSystem(job.model, grid.edges, grid.rule);
  const system = job.fixedPieces ? plain : gradeLayers(plain);
  const first = settle(job, system, new Float64Array(system.size), {
    tolerance: Math.min(1e-6, job.problem.tolerance / 20),
  });
  // A zero pivot on two grids is no accident. Refining first could blur it into rounding.
  const again =
    typeof first !== "string" &&
    first.factorization.isNudged &&
    resolve(job, first, system.grid.edges, grid.rule.count + 1, 1);
  if (typeof again === "object" && again.factorization.isNudged && !job.problem.pinned) throw singularError(job);
  const outcome = typeof first === "string" ? first : converge(job, first);
  if (job.problem.pinned && typeof first !== "string")
    return lineResult(job, first, typeof outcome === "string" ? undefined : outcome);
  if (outcome === "not-finite") throw notFinite(job, system);
  if (typeof outcome === "string" || outcome.singular) throw singularError(job);
  return lineResult(job, outcome.fine, outcome);
}

/** The result, or the error that lists the routes which led to none. */
function solveNonlinear(job: Job, grid: LineGrid): Result | BarycolError {
  try {
    const outcome = arrive(job, grid);
    return lineResult(job, job.problem.pinned ? outcome.coarse : outcome.fine, outcome);
  } catch (error) {
    if (error instanceof BarycolError && error.code === "NO_CONVERGENCE") return error;
    throw error;
  }
}

/** Solves a steady problem in one variable on adaptive pieces, with each highest derivative as the unknown. */
export function solveLine(
  problem: CheckedProblem,
  context: SolveContext,
  iterate: NonlinearIteration = newton,
): Result {
  const job = createJob(problem, context, iterate);
  if (!problem.pinned && floatingUnknown(job)) throw singularError(job);
  const grid = firstGrid(job);
  context.report({ stage: `Solving on ${grid.points.length} points` });
  if (problem.linear) return solveLinear(job, grid);
  const result = solveNonlinear(job, grid);
  if (!(result instanceof BarycolError)) return result;
  const continued = solveWithOddRoots(problem, (odd) => {
    const other = solveNonlinear(createJob(odd, context, iterate), grid);
    return other instanceof BarycolError ? undefined : other;
  });
  if (!continued) throw result;
  return continued;
}
