import { BarycolError } from "@barycol/errors";
import { normMax } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import { LostGrowth, paceOf } from "../growth/growth-watch";
import { lineGrowth } from "../growth/line-growth";
import type { Level } from "../mesh/levels";
import { stagesOf } from "../mesh/march";
import type { Piece } from "../mesh/piece";
import { stageSampler } from "../mesh/sample";
import type { Trial } from "../mesh/settle-piece";
import { Collocation } from "./collocation";
import { firstPanels, type Integration } from "./first-panels";
import { type Frame, startingFrame } from "./frame";
import { firstMesh, isDivisible, split } from "./global-mesh";
import type { Model } from "./model";
import { numbersOf, type Run, trialOf } from "./run";
import { solveAdapted } from "./solve-adapted";
import type { Failure } from "./solve-frame";
import { startingStates } from "./starting-states";

/** The dense system is refined no further than this, though a later level adds points to its pieces. */
const MAX_SIZE = 1600;
/** Equations that magnify rounding this much are singular to working precision. */
const SINGULAR_GROWTH = 3e12;

export function refuseFailure(failure: Failure): never {
  if (failure === "interrupted")
    throw new BarycolError("LIMIT", "The time allowed ran out before there was a solution. Allow more.");
  if (failure === "not-finite")
    throw new BarycolError(
      "NOT_FINITE",
      "The equations have no finite value at the start of the iteration. Check the data, or give a guess at which they do.",
    );
  if (failure === "singular") {
    throw new BarycolError(
      "SINGULAR",
      "The problem has no solution or many: without its forcing it has a solution other than zero, as when the factor of an integral is an eigenvalue of its kernel. Change that factor or the conditions.",
    );
  }
  throw new BarycolError(
    "NO_CONVERGENCE",
    "Newton's method found no solution. There may be none for these parameters; if there is one, give a guess near it.",
  );
}

/** A run as a state on other pieces. */
export function stateFrom({ trials, taylor, scalars }: Run, { model, frame }: Collocation): Float64Array {
  const sample = stageSampler(stagesOf(trials));
  return Float64Array.from([
    ...model.channels.highest.flatMap((top, k) => [...sample(top, frame.spots), ...taylor[k]]),
    ...scalars,
  ]);
}

function* startsFrom(collocation: Collocation, earlier?: Run): Generator<Float64Array> {
  if (earlier) yield stateFrom(earlier, collocation);
  yield* startingStates(collocation);
}

/** Solves on all pieces of a frame at once. */
export function frameRun(
  model: Model,
  frame: Frame,
  integration: Integration,
  context: SolveContext,
  starts: (collocation: Collocation) => Iterable<Float64Array>,
): Run | Failure {
  const collocation = new Collocation(model, frame, integration);
  const tolerance = Math.min(integration.tolerance, model.problem.pinned ? 1e-13 : model.problem.tolerance);
  const options = { tolerance: tolerance / 10, patient: true, interrupt: () => context.secondsLeft() <= 0 };
  const solution = solveAdapted(collocation, starts(collocation), options, ({ state }) => {
    const trials = collocation.stages(state).map((stage) => trialOf(collocation, stage, []));
    const scales = trials[0].sizes.map((_, k) => Math.max(...trials.map(({ sizes }) => sizes[k])));
    return (
      model.problem.pinned ||
      trials.every(({ tails }) => tails.every((tail, k) => tail <= Math.max(1e-6, 10 * tolerance) * scales[k]))
    );
  });
  if (typeof solution === "string") {
    // On a linear problem, only a matrix that is singular to working precision keeps Newton's method from converging.
    return model.problem.linear && (solution === "no-descent" || solution === "iterations") ? "singular" : solution;
  }
  const growth = solution.growth();
  if (growth > SINGULAR_GROWTH && !model.problem.pinned) return "singular";
  const numbers = numbersOf(collocation, solution.state);
  const scalarNoise = numbers.scalars.map(
    (value, j) => solution.noise[numbers.taylor.length + j] / (Math.abs(value) || 1),
  );
  // A solution that meets its equations exactly has no disturbance to grow.
  const tests = normMax(collocation.residual(solution.state)) > 0 ? lineGrowth(collocation, solution.state) : [];
  const trials = collocation
    .stages(solution.state)
    .map((stage, piece) => ({ ...trialOf(collocation, stage, solution.noise), growth: tests[piece] }));
  return {
    ...numbers,
    trials,
    floor: Math.max(growth * collocation.shortfall(), (growth * Number.EPSILON) / 4, ...scalarNoise),
  };
}

/**
 * Solves over the whole domain at once, and splits the pieces on which the solution is not resolved. After an `earlier`
 * run, it also splits those that damp a disturbance which no condition holds down.
 */
export function globalRun(
  model: Model,
  { basis, tolerance }: Level,
  earlier: Run | undefined,
  context: SolveContext,
): Run {
  let pieces = earlier?.trials.map(({ stage }): Piece => ({ ...stage.piece, basis })) ?? firstMesh(model, basis);
  const sizeOf = (mesh: readonly Piece[]) => mesh.length * basis.nodeSet.nodes.length * model.equations.length;
  let best: Run | undefined;
  const worsts: number[] = [];
  let damps = false;
  for (let retries = 0; ; ) {
    context.report({ stage: `solving on ${sizeOf(pieces)} points` });
    const run = frameRun(
      model,
      startingFrame(model, pieces),
      { panels: firstPanels, tolerance },
      context,
      (collocation) => startsFrom(collocation, best ?? earlier),
    );
    if (typeof run === "string") {
      if (damps) throw new LostGrowth();
      if (best && run === "interrupted") return best;
      if (run === "interrupted" || model.problem.linear || ++retries > 2) refuseFailure(run);
      pieces = pieces.flatMap((piece) => split(model, piece));
      continue;
    }
    const scales = run.taylor.map((_, k) => Math.max(...run.trials.map(({ sizes }) => sizes[k])));
    const excessOf = ({ tails, noise }: Trial) =>
      Math.max(...tails.map((tail, k) => tail && tail / Math.max(tolerance * scales[k], 4 * noise[k])));
    const worst = Math.max(...run.trials.map(excessOf));
    worsts.push(worst);
    let isBlind = false;
    damps = false;
    const finer = run.trials.flatMap((trial) => {
      const { piece } = trial.stage;
      const divisible = isDivisible(piece);
      // The worst pieces go first, since their errors reach all the others.
      const isRough = excessOf(trial) > Math.max(1, 1e-5 * worst);
      const hides = divisible && !isRough && (trial.hidesFeature() || model.hidesEcho(piece, stagesOf(run.trials)));
      isBlind ||= hides;
      const isDamping = earlier !== undefined && divisible && !isRough && trial.growth?.(paceOf(piece)) !== undefined;
      damps ||= isDamping;
      return hides || isDamping || (divisible && isRough) ? split(model, piece) : [piece];
    });
    best = { ...run, isBlind };
    const stalled =
      !isBlind &&
      !damps &&
      worsts.length > 4 &&
      worst > worsts[worsts.length - 5] / 2 &&
      (worst * tolerance < 1e-6 || worsts.length > 24);
    if (
      finer.length === pieces.length ||
      sizeOf(finer) > MAX_SIZE ||
      stalled ||
      run.floor > 1e-3 ||
      context.secondsLeft() <= 0
    ) {
      if (damps) throw new LostGrowth();
      return best;
    }
    pieces = finer;
  }
}
