import { isRegional, suitsLine } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import { type IdleChoices, refuseIdleChoices, type SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { gridFamily, regionFamily } from "@barycol/solver-steady";
import { climb, type Wanted } from "./climb";
import { type Drift, findDrift, withoutDrift } from "./drift";
import { driftedModes } from "./drifted-modes";
import type { Ladder } from "./level";
import { lineLadder } from "./line-ladder";
import { spaceLadder } from "./space-ladder";
import { atDistance, type EigenStatement, eigenStatement } from "./statement";

const IDLE: IdleChoices = {
  boundary: ["eliminate", "replace"],
  linearization: ["newton"],
  time: [],
  steps: [],
  stages: [],
  join: [],
  velocityRow: [],
  stabilizer: [],
};

/** Beyond this span, a drift costs more digits than the default tolerance has to spare. */
const STRONG_DRIFT = 12;

function wantedOf(problem: CheckedProblem): Wanted {
  refuseIdleChoices(problem.method, IDLE, "an eigenproblem");
  const wanted = problem.eigenvalue;
  if (!wanted) throw new BarycolError("INVALID_ARGUMENT", "This problem has no eigenvalue. Name one under eigenvalue.");
  return wanted;
}

/** Solves an eigenproblem on the grids that `ladderOf` gives for it. */
export function solveOnLadder<Grid>(
  problem: CheckedProblem,
  context: SolveContext,
  ladderOf: (statement: EigenStatement) => Ladder<Grid>,
): Result {
  const wanted = wantedOf(problem);
  const statement = eigenStatement(problem, wanted);
  return climb(statement, wanted, ladderOf(statement), context);
}

function solveAsTyped(problem: CheckedProblem, context: SolveContext): Result {
  const wanted = wantedOf(problem);
  if (problem.memory) {
    const message = `An eigenproblem can have integrals or Caputo derivatives in its equations only in one variable, with the plugin memory. Otherwise list ${wanted.name} under scalars, and add a condition that fixes the size of the mode.`;
    throw new BarycolError("UNSUPPORTED", message);
  }
  if (suitsLine(problem)) return solveOnLadder(problem, context, lineLadder);
  const statement = eigenStatement(problem, wanted);
  // Just off `near`, so that the terms with the eigenvalue do not cancel out of the formulas.
  const { family, warnings } = (isRegional(problem) ? regionFamily : gridFamily)(
    atDistance(statement, 1e-100),
    context,
  );
  const result = climb(statement, wanted, spaceLadder(statement, family, context), context);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

function solveWithoutDrift(problem: CheckedProblem, drift: Drift, context: SolveContext): Result {
  const result = solveAsTyped(withoutDrift(problem, drift), context);
  const modes = driftedModes(result.modes ?? [], drift);
  return { ...result, modes, field: modes[0].field, method: `${result.method}, without the drift` };
}

/** The eigenvalues nearest `near`, with multiplicity, that stay in place when the grid is refined. */
export function solveEigen(problem: CheckedProblem, context: SolveContext): Result {
  const drift = problem.memory ? undefined : findDrift(problem);
  if (!drift) return solveAsTyped(problem, context);
  // Either form can be the better one: a drift towards an inner point leaves the typed modes mild.
  const forms = [() => solveAsTyped(problem, context), () => solveWithoutDrift(problem, drift, context)];
  const results: Result[] = [];
  let failure: unknown;
  const shortfall = ({ errorEstimate, modes = [] }: Result): number =>
    Math.max(errorEstimate ?? 1, problem.tolerance) +
    problem.tolerance * Math.max(...modes.map(({ fieldErrorEstimate = 0 }) => fieldErrorEstimate));
  for (const form of drift.span > STRONG_DRIFT ? forms.toReversed() : forms) {
    try {
      results.push(form());
      if (shortfall(results[0]) < 1.0001 * problem.tolerance) break;
    } catch (error) {
      if (!(error instanceof BarycolError) || !["NO_CONVERGENCE", "LIMIT", "SINGULAR"].includes(error.code))
        throw error;
      failure ??= error;
    }
  }
  if (results.length === 0) throw failure;
  return results.reduce((best, result) => (shortfall(result) < shortfall(best) ? result : best));
}
