import { correctedDifference, createRefinementLog, isScattered, modesty, roundingFloor } from "@barycol/discretization";
import { BarycolError, type Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { confirmed, type Matched, match, modesOf, SOME_DIGITS, type Spectrum } from "./compare";
import type { Ladder, Level } from "./level";
import { createSearch, type Found } from "./search";
import type { EigenStatement } from "./statement";

export type Wanted = NonNullable<CheckedProblem["eigenvalue"]>;

interface Comparison<Grid> {
  readonly level: Level<Grid>;
  readonly other: Level<Grid>;
  readonly matches: readonly Matched[];
  readonly estimates: readonly number[];
  readonly estimate: number;
}

/** A value that moves by more than this under refinement belongs to the grid. Pinned grids and scattered nodes may be coarse. */
const SPURIOUS = { adaptive: 1e-4, pinned: SOME_DIGITS, standingOut: 1e-2 };

/** On scattered nodes, or where rounding rules, the error of a value is at most this many times its changes (empirical). */
const ERRATIC = 3;

const OUT_OF_TIME: Warning = {
  code: "LIMIT",
  message: "The time ran out before the tolerance was met. Raise maxSeconds.",
};

/** Whether Arnoldi's method has come close enough for the mode to say anything about the grid. */
const isSettled = ({ residual }: Found): boolean => residual <= 1e-8;

function resultOf<Grid>(
  problem: CheckedProblem,
  { name, count }: Wanted,
  comparison: Comparison<Grid>,
  cause: Warning,
): Result {
  const { level, other, matches, estimates, estimate } = comparison;
  const { tolerance, pinned } = problem;
  const limit =
    pinned || isScattered(problem)
      ? SPURIOUS.pinned
      : Math.max(SPURIOUS.adaptive, Math.min(tolerance, SPURIOUS.pinned));
  const isKept = (_: unknown, j: number): boolean =>
    matches[j].difference <= Math.max(limit, matches[j].standsOut ? SPURIOUS.standingOut : 0);
  const modes = modesOf(level, other, matches.filter(isKept), estimates.filter(isKept));
  if (modes.length === 0 && cause === OUT_OF_TIME) throw new BarycolError("LIMIT", cause.message);
  if (modes.length === 0) {
    const message = `No value of ${name} stays in place under refinement. There may be none near there, or the spectrum may be continuous or very sensitive. Change near${pinned ? ", or raise points" : ""}.`;
    throw new BarycolError("NO_CONVERGENCE", message);
  }
  const warnings: Warning[] = [];
  if (modes.length < matches.length) {
    const message = `${matches.length - modes.length} of the ${matches.length} nearest values moved under refinement and were left out: they are spurious, unresolved, or part of a continuous spectrum. Lower count, or move near closer to them.`;
    warnings.push({ code: "SPURIOUS", message });
  } else if (estimate > tolerance && !pinned) warnings.push(cause);
  if (matches.length < count) {
    warnings.push({
      code: "FEWER_EIGENVALUES",
      message: `Only ${matches.length} of the ${count} eigenvalues asked for exist${pinned ? " on this grid" : ""}.`,
    });
  }
  return {
    field: modes[0].field,
    modes,
    errorEstimate: estimate,
    points: level.points,
    method: `Arnoldi's method with ${level.method}`,
    warnings,
  };
}

/** Refines until the eigenvalues meet the tolerance, or stop improving. */
export function climb<Grid>(
  statement: EigenStatement,
  wanted: Wanted,
  ladder: Ladder<Grid>,
  context: SolveContext,
): Result {
  const { problem } = statement;
  const { near, count } = wanted;
  const search = createSearch(statement, near, context);
  const log = createRefinementLog<Comparison<Grid>>();
  const differences: number[] = [];
  const modest = isScattered(problem) ? modesty(problem).warning : undefined;
  let cause: Warning = modest ?? {
    code: "LIMIT",
    message:
      "The largest grid does not resolve the modes, which may have a singularity or a thin layer. Loosen the tolerance, or lower count.",
  };
  let last: Spectrum<Grid> | undefined;
  let restless = 0;
  for (let rung = ladder.next([]); !rung.done; ) {
    const { level, checks, blind } = rung.value;
    const found = search(level, count);
    if (!found) {
      cause = OUT_OF_TIME;
      break;
    }
    if (checks && last) {
      const [own, other] = problem.pinned ? [last, { level, found }] : [{ level, found }, last];
      const paired = match(own, other, near, count);
      const fromOffset = (offset: number): Matched[] =>
        match(own, { level, found: createSearch(statement, near, context, offset)(level, count) ?? [] }, near, count);
      const matches = problem.pinned || modest ? paired : confirmed(paired, fromOffset);
      const difference = Math.max(0, ...matches.map((each) => each.difference));
      differences.push(difference);
      const floor = roundingFloor(16, 5);
      const factor = Math.max(
        problem.pinned ? 2 : 1,
        correctedDifference(differences, floor) / Math.max(floor, difference),
      );
      // On scattered nodes values converge slowly and erratically, so that two can agree by chance.
      const least = modest && !problem.pinned ? ERRATIC * Math.max(difference, differences.at(-2) ?? 1) : 0;
      const estimates = matches.map((each) => {
        const isErratic = each.difference > SPURIOUS.adaptive && each.standsOut && !problem.pinned;
        return Math.min(1, (least || Math.max(factor, isErratic ? ERRATIC : 1) * each.difference) + floor);
      });
      const estimate = blind ? 1 : Math.max(0, ...estimates);
      const comparison = { level: own.level, other: other.level, matches, estimates, estimate };
      if (problem.pinned || estimate <= problem.tolerance) return resultOf(problem, wanted, comparison, cause);
      log.record(comparison, estimate, level.size);
      // Values that still move although their modes are resolved are ruled by rounding.
      restless =
        difference > SPURIOUS.adaptive && matches.every(({ tail, own }) => tail < 1e-10 || !isSettled(own))
          ? restless + 1
          : 0;
      if (!modest && (log.stalled() || restless === 2)) {
        const message = `Refinement stopped helping at ${log.best()?.estimate.toExponential(0)}, most likely because the eigenvalues are sensitive to rounding. Loosen the tolerance.`;
        cause = { code: "ROUNDING", message };
        break;
      }
    }
    last = { level, found };
    rung = ladder.next(found.slice(0, count).flatMap((each) => (isSettled(each) ? [each.states()] : [])));
  }
  const best = log.best();
  if (!best) throw new BarycolError("LIMIT", cause.message);
  return resultOf(problem, wanted, best.value, cause);
}
