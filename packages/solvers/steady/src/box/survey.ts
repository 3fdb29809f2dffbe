import { coefficientTail, termsToReach } from "@barycol/discretization";
import { normMax } from "@barycol/linalg";
import type { SolvedSpace, Survey } from "../loop/family";
import { type BoxSetting, GRADING } from "./first-plan";
import { wavePoints } from "./layers";
import { type AxisPlan, type AxisRules, type BoxPlan, MOST_POINTS, pointsOf, resizePlan, sizeOfPlan } from "./plan";
import { type PieceSpectrum, pieceSpectrum } from "./spectra";

/** The share of a piece's points that its companion has. */
const COMPANION = 0.8;
/** A flat tail below this is rounding, not detail (empirical). */
const PLATEAU = 1e-13;
const MOST_PIECES = 24;
const NEW_PIECE = 14;

/** What one piece asks for. */
interface Verdict {
  readonly tail: number;
  readonly isResolved: boolean;
  /** Its points in the companion, and in the next grid. */
  readonly fewer: number;
  readonly more: number;
  readonly cuts: readonly number[];
}

function termsAbove(coefficients: Float64Array, level: number): number {
  let count = coefficients.length;
  while (count > 0 && coefficients[count - 1] <= level) count--;
  return count;
}

/** Cuts near the ends if the fine detail gathers there, or at its peak if it gathers in one place inside. */
function cutsFor(spectrum: PieceSpectrum, nodes: Float64Array, from: number, to: number): number[] {
  const roughness = spectrum.roughness();
  const n = roughness.length;
  const peak = normMax(roughness);
  const rough = [...roughness.keys()].filter((j) => roughness[j] > 0.12 * peak);
  const [first, last] = [rough[0], rough[rough.length - 1]];
  const [low, high] = [0.3 * (n - 1), 0.7 * (n - 1)];
  if (
    rough.every((j) => j < low || j > high) &&
    (roughness.indexOf(peak) < low / 2 || roughness.indexOf(peak) > n - 1 - low / 2)
  ) {
    return [
      ...(first < low ? [from + GRADING * (to - from)] : []),
      ...(last > high ? [to - GRADING * (to - from)] : []),
    ];
  }
  return n >= 100 && last - first < n / 8 ? [nodes[roughness.indexOf(peak)]] : [];
}

/** How much less a piece near a jump matters further out: what it gets wrong fades with the square of the distance. */
function leniency({ jumps }: BoxSetting, axis: number, from: number, to: number): number {
  const factors = jumps.map(({ at, reach }) => {
    const x = at[axis] ?? Number.NaN;
    const [near, far] = [Math.abs(from - x), Math.abs(to - x)].sort((a, b) => a - b);
    return far <= 1.01 * reach[axis] ? 3 * (reach[axis] / near) ** 2 : 1;
  });
  return Math.max(1, ...factors);
}

function judge(
  setting: BoxSetting,
  rules: AxisRules,
  solved: SolvedSpace<BoxPlan>,
  axis: number,
  piece: number,
  tolerance: number,
): Verdict {
  const { ends, counts } = solved.plan[axis];
  const [from, to, count] = [ends[piece], ends[piece + 1], counts[piece]];
  const most = Math.min(count - 1, Math.max(rules.fewest - 2, Math.floor(COMPANION * count)));
  const kind = rules.wraps && counts.length === 1 ? "periodic" : rules.series;
  const allowance = rules.splits ? leniency(setting, axis, from, to) : 1;
  if (!kind || allowance === Number.POSITIVE_INFINITY) {
    const isResolved = rules.isPinned || kind !== undefined;
    return { tail: 0, isResolved, fewer: most, more: isResolved ? count : Math.ceil(1.5 * count), cuts: [] };
  }
  const { problem } = setting;
  const spectrum = pieceSpectrum(
    solved,
    problem.unknowns.length,
    [axis, piece],
    kind,
    rules.isPinned ? 12 : MOST_POINTS,
  );
  const tail = coefficientTail(spectrum.coefficients, kind === "periodic" ? 4 : 2);
  const noise = tail.size < PLATEAU && tail.size * 10 > spectrum.coefficients[most - 1] ? 4 * tail.size : 0;
  const target = Math.max((allowance * tolerance) / 10, noise, 2 * Number.EPSILON);
  const ample = termsAbove(spectrum.coefficients, Math.max(target / 1000, 8 * tail.size, 4 * Number.EPSILON)) + 3;
  const fewer = Math.min(
    most,
    Math.max(ample, rules.fewest, rules.isPinned ? 0 : wavePoints(problem, setting.coefficients, axis, to - from)),
  );
  const held = termsAbove(spectrum.coefficients, target);
  const verdict = {
    tail: tail.size / allowance,
    isResolved: rules.isPinned || held < most,
    fewer,
    more: count,
    cuts: [],
  };
  if (verdict.isResolved) return verdict;

  const needed = tail.size <= target ? held + 1 : count + termsToReach(tail, target);
  const order = Math.max(...problem.orders.map((orders) => orders[axis]));
  const isSlow = needed > (count < 30 ? 2.2 : 1.3) * count;
  const isWide = to - from > 1e-7 * Math.max(Math.abs(from), Math.abs(to), ends[ends.length - 1] - ends[0]);
  const maySplit =
    rules.splits && kind !== "periodic" && order <= 2 && counts.length < MOST_PIECES && isWide && tail.size < 0.02;
  const nodes = solved.space.grid?.axes[axis].pieces[piece].interpolation.nodes;
  const cuts = isSlow && maySplit && nodes ? cutsFor(spectrum, nodes, from, to) : [];
  const more = Math.min(2 * count - 1, Math.max(count + 2, Math.ceil((needed + 2) / COMPANION)));
  return { ...verdict, cuts, more: cuts.length > 0 ? Math.max(Math.min(count, 40), Math.ceil(0.6 * count)) : more };
}

function refined({ ends, counts }: AxisPlan, verdicts: readonly Verdict[], share: number): AxisPlan {
  const pieces = verdicts.flatMap(({ cuts, more }, p) => {
    const own = [ends[p], ...cuts, ends[p + 1]];
    const isSmall = (j: number): boolean => own[j + 1] - own[j] < 1.01 * GRADING * (ends[p + 1] - ends[p]);
    const count = cuts.length > 0 ? more : counts[p] + Math.floor(share * (more - counts[p]));
    return own
      .slice(1)
      .map((end, j) => ({ end, count: isSmall(j) ? Math.max(NEW_PIECE, Math.ceil(0.6 * count)) : count }));
  });
  return { ends: [ends[0], ...pieces.map(({ end }) => end)], counts: pieces.map(({ count }) => count) };
}

/** Reads the series of the solution in every piece of every direction, and gives each the points or cuts that it lacks. */
export function surveyBox(
  setting: BoxSetting,
  rules: readonly AxisRules[],
  solved: SolvedSpace<BoxPlan>,
  tolerance: number,
  maxSize: number,
): Survey<BoxPlan> {
  const { plan } = solved;
  const verdicts = plan.map(({ counts }, a) => counts.map((_, p) => judge(setting, rules[a], solved, a, p, tolerance)));
  const tail = Math.max(...verdicts.flat().map((verdict) => verdict.tail));
  if (verdicts.flat().every(({ isResolved }) => isResolved)) {
    const coarser = plan.map(({ ends }, a) => ({ ends, counts: verdicts[a].map(({ fewer }) => fewer) }));
    return {
      tail,
      coarser: coarser.every(({ counts }, a) => Math.min(...counts) > rules[a].fewest - 3) ? coarser : undefined,
    };
  }
  // Without a series in some direction, only a comparison can judge, and for that every direction must grow.
  if (rules.some(({ series, isPinned }) => !series && !isPinned)) return { finer: resizePlan(plan, rules, 1.5) };
  const options = [1, 0.7, 0.4].map((share) => plan.map((axis, a) => refined(axis, verdicts[a], share)));
  return {
    tail,
    finer: options.find(
      (option) =>
        sizeOfPlan(option) <= maxSize &&
        sizeOfPlan(option) !== sizeOfPlan(plan) &&
        option.every((axis, a) => rules[a].isPinned || pointsOf(axis) <= MOST_POINTS),
    ),
  };
}
