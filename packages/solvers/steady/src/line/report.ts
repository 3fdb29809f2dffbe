import { lineField, pieceTails, pointsPerPiece } from "@barycol/discretization";
import { BarycolError, type Warning } from "@barycol/errors";
import { visit } from "@barycol/expression";
import type { Result } from "@barycol/solution";
import { NOT_ISOLATED } from "../loop/failures";
import { isSingularAt, type Outcome } from "./converge";
import type { Job, Solved } from "./job";
import { scalesOf } from "./scales";

/** An unknown of which only derivatives appear anywhere. */
export function floatingUnknown({ problem }: Job): string | undefined {
  const held = new Set<number>();
  visit(
    [...problem.equations, ...problem.conditions].map(({ residual }) => residual),
    (node) => {
      if (node.kind === "unknown" && node.orders[0] === 0) held.add(node.index);
    },
  );
  return problem.unknowns.find((_, k) => !held.has(k));
}

function singularMessage(job: Job): string {
  const floating = floatingUnknown(job);
  return floating
    ? `Only derivatives of ${floating} appear, so any constant can be added to it: there is no solution, or there are many. Replace a condition by one on ${floating} itself, or on its integral.`
    : "The problem without its sources has a solution other than zero, to working precision (resonance, or conditions that repeat each other), so there is no solution or there are many. Change a coefficient or a condition.";
}

export function singularError(job: Job): BarycolError {
  return new BarycolError("SINGULAR", singularMessage(job));
}

function roughestPlace(job: Job, solved: Solved): string {
  const tails = pieceTails(solved.system, solved.state, scalesOf(job, solved));
  const { edges } = solved.system.grid;
  const p = tails.reduce((worst, { size }, j) => (size > tails[worst].size ? j : worst), 0);
  const unit = 1e-6 * 10 ** Math.floor(Math.log10(job.model.to - job.model.from));
  return `${job.problem.variables[0].name} = ${Number((Math.round((edges[p] + edges[p + 1]) / 2 / unit) * unit).toPrecision(12))}`;
}

function shortfall(job: Job, { ending, coarse, fine, difference, magnified, unmet, estimate }: Outcome): Warning {
  if (unmet !== undefined) {
    const place = `${job.problem.variables[0].name} = ${unmet ? job.model.to : job.model.from}`;
    return {
      code: "CONDITIONS",
      message: `The condition on a derivative at ${place} contradicts the equation, which is singular there. Give the value that the equation implies, or leave the condition out.`,
    };
  }
  if (ending === "time")
    return { code: "LIMIT", message: "The time ran out before the tolerance was met. Raise maxSeconds." };
  if (ending === "trough") {
    const message =
      "The equation shrinks its free solution to below the smallest number and then magnifies it again, so what lies beyond that turning point is not determined. Use a milder coefficient, or solve on each side of it separately.";
    return { code: "ILL_CONDITIONED", message };
  }
  if (ending === "runaway") {
    const message =
      "A free solution grows by many orders of magnitude towards an end that has no condition to hold it down, so the smallest error decides the result. Move a condition to that end, or shorten the interval.";
    return { code: "ILL_CONDITIONED", message };
  }
  if (ending === "size") {
    const cure = job.fixedPieces
      ? "Leave pieces out, so that they can adapt."
      : "Loosen the tolerance, or check the data there.";
    return {
      code: "LIMIT",
      message: `The largest grid does not resolve the solution near ${roughestPlace(job, coarse)}. ${cure}`,
    };
  }
  if (ending === "narrow") {
    const message = `The solution is not smooth at ${roughestPlace(job, coarse)}, and pieces cannot be made narrower there. Check the coefficients at that point, or shift the variable so that it is 0.`;
    return { code: "NOT_SMOOTH", message };
  }
  if (estimate >= 1 && fine.correction < 1e-6 && difference < 1e-4) {
    const message =
      "The result satisfies the equations, but so do its neighbours to working precision, as when a layer is free to move. Add a condition that fixes its place, with a scalar to balance it.";
    return { code: "ILL_CONDITIONED", message };
  }
  if (magnified > 1e-12 && magnified > estimate / 30) {
    const message = `The problem is close to singular, as near a resonance or a fold: it magnifies rounding errors to ${magnified.toExponential(0)}. Loosen the tolerance.`;
    return { code: "ILL_CONDITIONED", message };
  }
  return {
    code: "ROUNDING",
    message: `Refinement stopped helping at ${estimate.toExponential(0)}, most likely because of rounding in the equations or the data. Loosen the tolerance.`,
  };
}

/** A pinned grid gives the answer and the finer one only its error. Otherwise the finer one is the answer. */
export function lineResult(job: Job, answer: Solved, outcome?: Outcome): Result {
  const { problem, model } = job;
  const { grid } = answer.system;
  const { name } = problem.variables[0];
  const warnings: Warning[] = model.singularEnds.map((end) => ({
    code: "SINGULAR_END",
    message: `The equation is singular at ${name} = ${end ? model.to : model.from} and a condition is missing, so the solution that is smooth there was taken.`,
  }));
  const isSingular = outcome?.singular || (problem.pinned && floatingUnknown(job));
  if (!outcome || isSingular) {
    const unchecked = {
      code: "UNRESOLVED",
      message: "This result could not be confirmed on a finer grid. Raise points, or leave them out.",
    };
    warnings.push(isSingular ? { code: "SINGULAR", message: singularMessage(job) } : unchecked);
  } else if (!problem.pinned && outcome.estimate > problem.tolerance) warnings.push(shortfall(job, outcome));
  else if (!problem.linear && isSingularAt(outcome.fine)) warnings.push(NOT_ISOLATED);
  const isRough = outcome && !problem.pinned && outcome.estimate > problem.tolerance && outcome.ending === "narrow";
  const points = pointsPerPiece(grid);
  return {
    field: lineField(grid, answer.state),
    companion: isRough ? lineField(outcome.coarse.system.grid, outcome.coarse.state) : undefined,
    errorEstimate: outcome && !isSingular ? Math.min(outcome.estimate, 1e3) : null,
    points: { [name]: grid.pieces * (points - 1) + 1 },
    method: `Gauss collocation of the highest derivative on ${grid.pieces === 1 ? "1 piece" : `${grid.pieces} pieces`} of degree ${points - 1}`,
    scalars: Object.fromEntries(
      problem.scalars.map((scalar, j) => [scalar.name, answer.state[grid.pieces * grid.width + j]]),
    ),
    warnings,
  };
}
