import { coefficientTail, type Tail, termsToReach } from "@barycol/discretization";
import { normMax } from "@barycol/linalg";
import type { SolvedSpace } from "../loop/family";
import { type BoxSetting, isBesideJump } from "./first-plan";
import { wavePoints } from "./layers";
import { type AxisRules, type BoxPlan, MOST_POINTS, type PiecePlan } from "./plan";
import { pieceSpectrum } from "./spectra";
import { endSpacing, mostSqueeze, pointsFor, type Squeeze } from "./squeeze";

/** What one piece asks for. */
export interface Verdict {
  /** The error that the end of its series implies. */
  readonly tail: number;
  readonly isResolved: boolean;
  /** Whether its series falls so slowly that it may only show the error of another piece. */
  readonly isSlow?: boolean;
  /** Its points in the companion. */
  readonly fewer: number;
  /** What takes its place in the next grid. */
  readonly next: readonly PiecePlan[];
}

/** The largest share of a piece's points that its companion has. */
const COMPANION = 0.8;
/** A flat tail below this is rounding, not detail (empirical). */
const PLATEAU = 1e-13;
const MOST_PIECES = 12;

/** A series may fall fast at first and then slowly, once a weak singularity shows. Its last quarter tells. */
function tailOf(coefficients: Float64Array, window: number): Tail {
  const { size, decay } = coefficientTail(coefficients, window);
  const count = coefficients.length;
  const earlier = normMax(coefficients.subarray(count - (count >> 3) * 2));
  return {
    size,
    decay:
      count < 32 || earlier === 0
        ? decay
        : Math.max(decay, Math.min(1 - 1 / count, (size / earlier) ** (1 / (count >> 3)))),
  };
}

/** The noise that comes of rounding the nodes where they are far from the origin and close together. */
function nodeRounding({ from, to, squeeze }: PiecePlan): number {
  const ratios = [from, to].map((x, end) => Math.abs(x) / ((to - from) * endSpacing(squeeze, end)));
  return Math.min(1e-8, 10 * Number.EPSILON * Math.max(...ratios));
}

function termsAbove(coefficients: Float64Array, level: number): number {
  let count = coefficients.length;
  while (count > 0 && coefficients[count - 1] <= level) count--;
  return count;
}

/**
 * Draws the nodes to the ends that are marked, as far as the commonest singularity needs: r² log r, whose error falls
 * with the square of the first spacing.
 */
function squeezed(piece: PiecePlan, sides: readonly boolean[], error: number, target: number): PiecePlan {
  const side = sides.indexOf(true);
  const firstSpacing = ({ squeeze, count }: PiecePlan): number => endSpacing(squeeze, side) / count ** 2;
  let next = piece;
  for (let step = 1.5; step <= 6; step += 0.5) {
    const raised = (end: number): number =>
      Math.min(mostSqueeze(piece.from, piece.to, end), piece.squeeze[end] + (sides[end] ? step : 0));
    const squeeze: Squeeze = [raised(0), raised(1)];
    const growth = (pointsFor(squeeze, target) / pointsFor(piece.squeeze, target)) ** 0.3;
    next = { ...piece, squeeze, count: Math.max(pointsFor(squeeze, target), Math.ceil(growth * piece.count)) };
    if (error * (firstSpacing(next) / firstSpacing(piece)) ** 2 < target / 4) break;
  }
  return next;
}

/** Squeezes a piece whose fine detail gathers at its ends, and cuts one whose detail gathers at one place inside. */
function reshaped(
  piece: PiecePlan,
  roughness: Float64Array,
  nodes: Float64Array,
  mayCut: boolean,
  error: number,
  target: number,
): PiecePlan[] | undefined {
  const last = piece.count - 1;
  const height = normMax(roughness);
  const peak = roughness.indexOf(height);
  const rough = [...roughness.keys()].filter((j) => roughness[j] > 0.12 * height);
  const depth = (j: number): number => Math.min(j, last - j) / last;
  if (depth(peak) < 0.15 && rough.every((j) => depth(j) < 0.3)) {
    const sides = [rough[0] < last / 2, rough[rough.length - 1] > last / 2].map(
      (isRough, end) => isRough && piece.squeeze[end] < mostSqueeze(piece.from, piece.to, end) - 1,
    );
    return sides.includes(true) ? [squeezed(piece, sides, error, target)] : undefined;
  }
  if (!mayCut || last < 100 || rough[rough.length - 1] - rough[0] > last / 8) return undefined;
  const count = Math.ceil(0.6 * piece.count);
  return [
    { from: piece.from, to: nodes[peak], count, squeeze: [piece.squeeze[0], 0] },
    { from: nodes[peak], to: piece.to, count, squeeze: [0, piece.squeeze[1]] },
  ];
}

export function judge(
  setting: BoxSetting,
  rules: AxisRules,
  solved: SolvedSpace<BoxPlan>,
  axis: number,
  p: number,
  tolerance: number,
): Verdict {
  const { problem, coefficients: terms } = setting;
  const pieces = solved.plan[axis];
  const piece = pieces[p];
  const { from, to, count } = piece;
  const most = Math.min(count - 1, Math.max(rules.order + 1, Math.floor(COMPANION * count)));
  const kind = rules.wraps && pieces.length === 1 ? "periodic" : rules.series;
  if (!kind || (rules.adapts && isBesideJump(setting, axis, from, to))) {
    return { tail: 0, isResolved: rules.isPinned || kind !== undefined, fewer: most, next: [piece] };
  }
  const { coefficients, roughness } = pieceSpectrum(
    solved,
    problem.unknowns.length,
    [axis, p],
    kind,
    rules.isPinned ? 12 : MOST_POINTS,
  );
  const tail = tailOf(coefficients, kind === "periodic" ? 4 : 2);
  const plateau = Math.max(PLATEAU, ...solved.plan.flat().map(nodeRounding));
  const noise = Math.max(
    6 * Number.EPSILON,
    tail.size < plateau && 10 * tail.size > coefficients[most - 1] ? 4 * tail.size : 0,
  );
  // The error is the sum of the terms that are left out, which is many times the first if they fall slowly.
  const spread = tail.size < noise ? 1 : Math.min(count / 3, 1 / (1 - Math.min(tail.decay, 0.999)));
  const target = Math.max(tolerance / (5 * spread), noise);
  const ample = termsAbove(coefficients, Math.max(target / 1000, 2 * noise)) + 3;
  const fewer = Math.min(most, Math.max(ample, rules.order + 3, wavePoints(problem, terms, axis, to - from)));
  const held = termsAbove(coefficients, target);
  const verdict = { tail: spread * tail.size, isResolved: rules.isPinned || held < most, fewer, next: [piece] };
  if (verdict.isResolved) return verdict;

  const needed = tail.size <= target ? held + 1 : count + termsToReach(tail, target);
  const isSlow = needed > (count < 30 ? 2.2 : 1.15) * count;
  const nodes = solved.space.grid?.axes[axis].pieces[p].interpolation.nodes;
  const mayReshape =
    isSlow && rules.adapts && kind !== "periodic" && rules.order <= 2 && tail.size < 0.02 && tail.size > plateau / 10;
  const next =
    mayReshape && nodes
      ? reshaped(piece, roughness(), nodes, pieces.length < MOST_PIECES, tail.size, target)
      : undefined;
  const more = Math.min(2 * count - 1, Math.max(Math.ceil(1.15 * count), Math.ceil((needed + 2) / COMPANION)));
  return { ...verdict, isSlow, next: next ?? [{ ...piece, count: more }] };
}
