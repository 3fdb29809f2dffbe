import type { SolveContext } from "@barycol/registry";
import type { Level } from "../mesh/levels";
import { mapPower } from "../mesh/map-power";
import { march, stagesOf } from "../mesh/march";
import type { Piece } from "../mesh/piece";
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

/** Solves on the piece after `past`. It starts from the end of the last, so Newton's method stays on the true branch. */
export function attemptPiece(
  model: Model,
  piece: Piece,
  past: readonly LineTrial[],
  options: Omit<FrameOptions, "interrupt">,
): LineTrial | Failure {
  const { tolerance, scales = [], patient } = options;
  const count = piece.basis.nodeSet.nodes.length;
  const last = past[past.length - 1];
  const frame = last ? followingFrame(model, piece, stagesOf(past), last.taylor) : startingFrame(model, [piece]);
  const collocation = new Collocation(model, frame, { panels: firstPanels, tolerance });
  const level = (i: number) => last.stage.values[model.channels.highest[Math.floor(i / count)]][count - 1];
  const starts = last ? [Float64Array.from({ length: frame.size }, (_, i) => level(i))] : startingStates(collocation);
  const judge = (solution: FrameSolution) =>
    trialOf(collocation, collocation.stages(solution.state)[0], solution.noise);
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
): Run {
  const trials = march<LineTrial>({
    name: model.problem.variables[0].name,
    edges: model.edges,
    basis,
    tolerance,
    firstLengths,
    context,
    // On a mapped piece the unknowns differ from their starting values by less than rounding, which a root may not survive.
    powers: (edge) => [...new Set([mapPower(model.exponentsAfter(edge), SMOOTHNESS), 1])],
    attempt: (piece, past, scales) => attemptPiece(model, piece, past, { tolerance, scales, patient: false }),
  });
  return runOf(trials);
}
