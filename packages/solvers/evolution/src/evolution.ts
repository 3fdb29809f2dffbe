import { checkRegion, isRegional } from "@barycol/discretization";
import { BarycolError, type Warning } from "@barycol/errors";
import { dependsOn, type Formula } from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";
import { cornerJump } from "./analysis/corner-jumps";
import { type AxisNeed, conditionNeeds, countConditions } from "./analysis/count-conditions";
import { type Disagreement, findDisagreements } from "./analysis/disagreements";
import { type InitialData, initialData } from "./analysis/initial-data";
import { shortWaves } from "./analysis/short-waves";
import { frozenSymbol } from "./analysis/symbol";

/** A problem that is marched in time, checked and taken apart. Every method in time starts from this. */
export interface Evolution {
  readonly problem: CheckedProblem;
  /** The position of `t`, and its interval. */
  readonly time: number;
  readonly from: number;
  readonly to: number;
  /** The highest time derivative of each unknown. */
  readonly orders: readonly number[];
  readonly initial: InitialData;
  /** The conditions that are not initial ones. */
  readonly boundary: readonly Condition[];
  readonly needs: readonly AxisNeed[];
  /** Whether short waves die out, as in diffusion, rather than travel. */
  readonly smoothing: boolean;
  readonly disagreements: readonly Disagreement[];
  /** Whether the values on two sides disagree where those meet. */
  readonly jumpsAtCorner: boolean;
  /** Unknowns that must keep their digits however small they become, since they grow again. */
  readonly followed?: readonly number[];
  /** Instants at which steps must end, so that none is too long for an instability. */
  readonly stops?: readonly number[];
  /** To be passed on with the result. */
  readonly warnings: readonly Warning[];
}

/** Whether a formula looks at other instants than the present. An integral over space alone does not. */
export function remembers(formula: Formula, time: number): boolean {
  return dependsOn(
    formula,
    (node) => node.kind === "caputo" || (node.kind === "unknown" && node.at?.[time] !== undefined),
  );
}

function isInitial({ location }: Condition, time: number): boolean {
  return location.kind === "side" && location.variable === time;
}

/** Refuses a problem that is ill-posed or has the wrong conditions. On pinned points it only warns where it can. */
export function analyzeEvolution(problem: CheckedProblem): Evolution {
  const time = problem.variables.length - 1;
  const { from, to } = problem.variables[time];
  const space = problem.variables.filter((_, v) => v !== time);
  const lenient = space.length > 0 && space.every(({ method }) => method.points !== undefined);
  const boundary = problem.conditions.filter((condition) => !isInitial(condition, time));
  const warnings: Warning[] = [];

  const { initial, fault: miscount } = initialData(
    problem,
    time,
    problem.conditions.filter((condition) => isInitial(condition, time)),
  );
  const symbol = frozenSymbol(problem, time, initial);
  const { fault, smoothing } =
    space.length > 0 ? shortWaves(problem, time, symbol) : { fault: undefined, smoothing: false };
  if (fault && !lenient) {
    throw new BarycolError(
      "ILL_POSED",
      `${fault} Check the sign of the highest derivative. To run it all the same, pin method.points.`,
      { place: problem.equations[0].place },
    );
  }
  if (fault)
    warnings.push({
      code: "ILL_POSED",
      message: `${fault} The result depends on the pinned grid, and a finer one is no better.`,
    });
  if (miscount) throw miscount;

  if (isRegional(problem)) checkRegion(problem);
  const needs = fault ? [] : conditionNeeds(problem, time, symbol);
  if (!fault) warnings.push(...countConditions(problem, needs, boundary, lenient));
  const disagreements = findDisagreements(
    problem,
    time,
    initial,
    boundary.filter(
      ({ location }) =>
        location.kind !== "side" ||
        !needs.find(({ variable }) => variable === location.variable)?.sides[location.end].varies,
    ),
  );
  const corner = cornerJump(problem, time, boundary);
  warnings.push(...disagreements.map(({ warning }) => warning), ...(corner ? [corner] : []));
  return {
    problem,
    time,
    from,
    to,
    orders: problem.orders.map((row) => row[time]),
    initial,
    boundary,
    needs,
    smoothing,
    disagreements,
    jumpsAtCorner: corner !== undefined,
    warnings,
  };
}
