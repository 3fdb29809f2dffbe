import { BarycolError } from "@barycol/errors";
import { mayDegenerate } from "./ellipticity";
import { failure, unheldUnknown } from "./failures";
import type { SpaceFamily } from "./family";
import { type Level, solveLevel } from "./level";
import type { Task } from "./task";

/** The most values of all unknowns together: room for 1025² points with a few unknowns, and for 129³ with one. */
export const MOST_VALUES = 4_500_000;

/** Newton's first steps are taken on a space of about this many points (empirical). */
const CHEAP = 600;
/** A coarse space may have no solution where the problem has one, so finer ones are tried up to this many values. */
const LARGEST_RETRY = 5000;
/** An equation that can lose its type needs a dense matrix for most steps that lead nowhere, so it gets fewer. */
const LARGEST_DEGENERATE_RETRY = 1200;

/** A nonlinear solution on half the points, as a start. */
function headStart<Plan>(task: Task, family: SpaceFamily<Plan>, plan: Plan): Level<Plan> | undefined {
  const half =
    task.problem.linear || task.iteration || family.size(plan) < 2 * CHEAP ? undefined : family.resize(plan, 0.5);
  const level = half && solveLevel(task, family, half, headStart(task, family, half));
  return level && level.status === "converged" ? level : undefined;
}

/** The first solution, or the error that says why there is none. */
export function firstLevel<Plan>(task: Task, family: SpaceFamily<Plan>): Level<Plan> {
  const { problem } = task;
  const valuesOn = (plan: Plan): number => family.size(plan) * problem.unknowns.length;
  let plan = family.first;
  if (valuesOn(plan) > MOST_VALUES) {
    throw new BarycolError(
      "LIMIT",
      `The grid would hold ${valuesOn(plan)} values, and the limit is ${MOST_VALUES}. Use fewer points, pieces or breakpoints.`,
      {
        place: { path: ["method"] },
      },
    );
  }
  for (let tries = 1; ; tries++) {
    const level = solveLevel(task, family, plan, tries === 1 ? headStart(task, family, plan) : undefined);
    if (level.status === "converged") return level;
    // A point at which the data are undefined, such as the middle, may be missed by a grid of the other parity.
    const finer =
      level.status === "interrupted" || tries === 3 || unheldUnknown(problem)
        ? undefined
        : family.resize(plan, tries === 1 ? 1.55 : 1.5);
    const largest = mayDegenerate(task, level.system) ? LARGEST_DEGENERATE_RETRY : LARGEST_RETRY;
    if (!finer || (tries > 1 && valuesOn(finer) > largest) || valuesOn(finer) > MOST_VALUES)
      throw failure(problem, level);
    plan = finer;
  }
}
