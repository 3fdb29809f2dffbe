import { cardinalRow } from "@barycol/interpolation";
import { dot } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import type { GrowthWatch } from "../growth/growth-watch";
import { lineGrowth } from "../growth/line-growth";
import type { Stage } from "../mesh/channel";
import type { Level } from "../mesh/levels";
import { mapPower } from "../mesh/map-power";
import { march, stagesOf } from "../mesh/march";
import { distance, nodeSpots, type Piece, type Spot } from "../mesh/piece";
import type { Trial } from "../mesh/settle-piece";
import { Collocation } from "./collocation";
import { firstPanels } from "./first-panels";
import { followingFrame, startingFrame } from "./frame";
import type { Model } from "./model";
import { numbersOf, type Run, trialOf } from "./run";
import { solveAdapted } from "./solve-adapted";
import type { Failure, FrameOptions, FrameSolution } from "./solve-frame";
import { startingStates } from "./starting-states";

export interface LineTrial extends Trial, Pick<Run, "taylor"> {
  readonly shortfall: number;
}

/** With powers of z from the fifth on, about 26 points give twelve digits. */
export const SMOOTHNESS = 5;

/** A first state for the next piece: each highest derivative keeps its last value, and an unknown with none its slope. */
function continued({ channels, edges }: Model, { piece, values }: Stage, spots: readonly Spot[]): Float64Array {
  const [before, end] = nodeSpots(piece).slice(-2);
  return Float64Array.from(
    channels.highest.flatMap((top, k) => {
      const [earlier, latest] = values[top].slice(-2);
      const slope = top === k && end && !edges.includes(piece.to) ? (latest - earlier) / distance(before, end) : 0;
      return spots.map(({ left }) => (latest ?? earlier) + slope * left);
    }),
  );
}

/** Counts a jump from the last piece among the tails. It shows another branch, or a change that lies before the first node. */
function withJumps({ edges }: Model, trial: Trial, last?: Stage): Trial {
  const { piece, values } = trial.stage;
  if (!last || edges.includes(piece.from)) return trial;
  const leftEnd = cardinalRow(piece.basis.nodeSet, 0);
  const jumpOf = (k: number) => Math.abs(dot(leftEnd, values[k]) - last.values[k][leftEnd.length - 1]);
  return { ...trial, tails: trial.tails.map((tail, k) => Math.max(tail, jumpOf(k) / 5)) };
}

/** Solves on the piece after `past`. It starts from the end of the last, so Newton's method stays on the true branch. */
export function attemptPiece(
  model: Model,
  piece: Piece,
  past: readonly LineTrial[],
  options: Omit<FrameOptions, "interrupt">,
): LineTrial | Failure {
  const { tolerance, scales = [], patient } = options;
  const last = past[past.length - 1];
  const frame = last ? followingFrame(model, piece, stagesOf(past), last.taylor) : startingFrame(model, [piece]);
  const collocation = new Collocation(model, frame, { panels: firstPanels, tolerance });
  const starts = last ? [continued(model, last.stage, frame.spots)] : startingStates(collocation);
  const judge = (solution: FrameSolution) =>
    withJumps(model, trialOf(collocation, collocation.stages(solution.state)[0], solution.noise), last?.stage);
  const solution = solveAdapted(
    collocation,
    starts,
    { ...options, tolerance: tolerance / 10, interrupt: () => false },
    (candidate) => {
      const { tails, sizes } = judge(candidate);
      return (
        patient || tails.every((tail, k) => tail <= Math.max(1e-6, 10 * tolerance) * Math.max(sizes[k], scales[k] ?? 0))
      );
    },
  );
  if (typeof solution === "string") return solution;
  return {
    ...judge(solution),
    taylor: (last ?? numbersOf(collocation, solution.state)).taylor,
    shortfall: collocation.shortfall(),
    growth: lineGrowth(collocation, solution.state)[0],
  };
}

export const runOf = (trials: readonly LineTrial[]): Run => ({
  trials,
  taylor: trials[0].taylor,
  scalars: [],
  floor: Math.max(...trials.map(({ shortfall }) => shortfall)),
});

export function marchedRun(
  model: Model,
  { basis, tolerance }: Level,
  firstLengths: Map<number, number>,
  context: SolveContext,
  watch?: GrowthWatch,
): Run {
  const trials = march<LineTrial>({
    name: model.problem.variables[0].name,
    edges: model.edges,
    basis,
    tolerance,
    firstLengths,
    watch,
    context,
    // On a mapped piece the unknowns differ from their starting values by less than rounding, which a root may not survive.
    powers: (edge) => [...new Set([mapPower(model.exponentsAfter(edge), SMOOTHNESS), 1])],
    attempt: (piece, past, scales) => attemptPiece(model, piece, past, { tolerance, scales, patient: false }),
  });
  return runOf(trials);
}
