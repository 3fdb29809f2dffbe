import { roundingFloor } from "@barycol/discretization";
import { BarycolError, type Warning } from "@barycol/errors";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { areApart, partedAt, transferState } from "@barycol/solver-evolution";
import { singularExponents } from "../formulas/singular-exponents";
import { GrowthWatch, LOST_GROWTH, LostGrowth } from "../growth/growth-watch";
import { PEAK_SPAN } from "../line/first-panels";
import { OUT_OF_TIME } from "../line/solve-line";
import { levelOf, magnitudes } from "../mesh/levels";
import { mapPower } from "../mesh/map-power";
import { march } from "../mesh/march";
import { spotAt } from "../mesh/piece";
import { fieldOutput, finestMesh, missedBetweenInstants, slabAt } from "./field-output";
import { FieldPass, type FieldTrial } from "./field-pass";
import type { MarchedModel } from "./marched-model";

const SMOOTHNESS = 2;
/** The time matrix is inverted, and loses its digits if t^order is a higher power of z than this. */
const STEEPEST = 4.01;
/** The most points of an axis, by the number of space variables. The whole history is held on the grid. */
const MOST_POINTS = [0, 1500, 100, 26];
const LEVELS = 3;

interface Pass {
  readonly trials: readonly FieldTrial[];
  readonly missed: boolean;
}

export function fieldPower({ problem, channels, kernels, evolution }: MarchedModel, edge: number): number {
  const formulas = [...problem.equations, ...evolution.boundary].map(({ residual }) => residual);
  const highest = Math.max(...channels.list.map(({ order }) => order));
  const ofKernels = kernels.flatMap((kernel) => kernel?.integral.shape.exponents[0] || []).map((power) => power + 1);
  const all = [...singularExponents(formulas, channels, evolution.time, edge), ...ofKernels];
  const choices = [all, all.filter((exponent) => exponent > highest / 3), [highest]].map((exponents) =>
    mapPower(exponents, SMOOTHNESS),
  );
  return choices.find((power) => power * highest <= STEEPEST) ?? 1;
}

type Instant = Parameters<typeof slabAt>[2];

/** A few instants across each piece. */
const instantsIn = (trials: readonly FieldTrial[]): Instant[] =>
  trials.flatMap(({ stage }) => [1e-3, 0.23, 0.61, 1].map((z) => spotAt(stage.piece, z)));

/** The largest difference of two passes at some instants, and the instant of it. */
function difference(
  model: MarchedModel,
  fine: Pass,
  coarse: Pass,
  scales: readonly number[],
  instants: readonly Instant[],
): { size: number; time: number } {
  let worst = { size: 0, time: model.evolution.from };
  for (const instant of instants) {
    const [small, large] = [fine, coarse]
      .map(({ trials }) => slabAt(model, trials, instant))
      .sort((a, b) => a.space.size - b.space.size);
    const moved = transferState(small.states[0], small.space, large.space);
    const [state] = large.states;
    for (let i = 0; i < model.typed.unknowns.length * large.space.size; i++) {
      const size = Math.abs(state[i] - moved[i]) / scales[Math.floor(i / large.space.size)];
      if (size > worst.size) worst = { size, time: large.piece.from };
    }
  }
  return worst;
}

function judge(
  model: MarchedModel,
  fine: Pass,
  coarse: Pass,
): { estimate: number; warning: Warning; limited: boolean } {
  const { problem, evolution } = model;
  const { trials } = fine;
  const scales = magnitudes(
    trials.map(({ sizes }) => sizes),
    problem.quantities,
  ).map((scale) => scale || Number.MIN_VALUE);
  const relative = (values: readonly number[]) =>
    Math.max(...values.slice(0, model.typed.unknowns.length).map((value, k) => value / scales[k]));
  const seen = trials.filter(
    ({ stage: { piece } }) => problem.times?.some((time) => time > piece.from && time <= piece.to) ?? true,
  );
  const inSpace = Math.max(0, ...seen.map(({ spaceTails }) => relative(spaceTails)));
  const inTime = Math.max(0, ...seen.map(({ tails, noise }) => Math.max(relative(tails), relative(noise))));
  const limited = inSpace > problem.tolerance;
  const { size, time } = difference(model, fine, coarse, scales, problem.times ?? instantsIn(trials));
  if (problem.times) {
    // Until both meshes resolve the layer that disagreeing data leave, the passes differ for that reason alone.
    const rough = [...trials, ...coarse.trials].filter((trial) => {
      const [state] = slabAt(model, [trial], spotAt(trial.stage.piece, 1)).states;
      return relative([...trial.mesh.tails(state)]) > problem.tolerance;
    });
    const settled = Math.max(evolution.from, ...rough.map(({ stage }) => stage.piece.to));
    const resolved = trials.filter(({ stage }) => stage.piece.from > settled);
    const onTheWay = difference(model, fine, coarse, scales, instantsIn(resolved));
    if (areApart(onTheWay.size, problem.tolerance))
      return { estimate: Math.max(1, size), warning: partedAt(onTheWay.time), limited };
  }
  const jump = problem.times ? 0 : Math.max(0, ...evolution.disagreements.map((each) => each.size));
  // Where the mesh is at its limit, convergence is algebraic and the difference understates the error.
  const estimate = Math.max(
    (limited ? 4 : 1) * size,
    inSpace,
    inTime,
    jump,
    roundingFloor(trials[0].stage.values[0].length, 16),
    fine.missed ? 1 : 0,
  );
  const when = `t = ${Number(time.toPrecision(3))}`;
  const warning =
    estimate < 1e-11
      ? { code: "ROUNDING", message: "Rounding limits the accuracy at this tolerance." }
      : {
          code: "UNRESOLVED",
          message: `The error is largest near ${when}. Initial data that do not fit the equation on the boundary leave a thin layer there at first, and fronts can be too steep for the grid. To judge later instants alone, give "times".`,
        };
  return { estimate, warning, limited: limited || jump > 0 };
}

/** Marches a PDE with memory in time, again and more finely until two passes agree. */
export function solveField(model: MarchedModel, context: SolveContext): Result {
  const { problem, evolution } = model;
  const { name, from, to, breakpoints } = problem.variables[evolution.time];
  const end = Math.max(...(problem.times ?? [to]), from + 1e-9 * (to - from));
  const edges = [from, ...breakpoints.filter((point) => point < end), end];
  // A kernel with a narrow peak leaves a layer as thin after each edge.
  const layer = PEAK_SPAN * Math.min(...model.kernels.flatMap((kernel) => kernel?.integral.shape.width ?? []));
  const firstLengths = new Map(edges.map((edge) => [edge, layer]));
  const run = (round: number, earlier?: Pass): Pass => {
    const { basis } = levelOf(problem.tolerance, round, true, 1.2);
    const tolerance = Math.min(problem.tolerance, 1e-4) / (5 * 10 ** round);
    const mostPoints = problem.variables.map(() => MOST_POINTS[evolution.time] * (round === 0 ? 0.7 : 1));
    const pass = new FieldPass(model, { tolerance: Math.max(tolerance, 3e-14), round, mostPoints }, context);
    if (earlier) pass.startLike(earlier.trials[0], 10 * pass.effort.tolerance);
    const powers = (edge: number) => [fieldPower(model, edge)];
    const watch = new GrowthWatch();
    const trials = watch.over(() =>
      march<FieldTrial>({
        name,
        edges,
        basis,
        tolerance: pass.effort.tolerance,
        powers,
        firstLengths,
        watch: round > 0 ? watch : undefined,
        context,
        attempt: (...step) => pass.attempt(...step),
      }),
    );
    return { trials, missed: pass.missed };
  };
  const resultOf = ({ trials }: Pass, errorEstimate: number | null, warning?: Warning): Result => ({
    ...fieldOutput(model, trials),
    errorEstimate,
    method: `marched Radau collocation in integral form, ${finestMesh(trials).description}`,
    warnings: [...evolution.warnings, ...(warning && (errorEstimate ?? 0) > problem.tolerance ? [warning] : [])],
  });

  let last = run(0);
  if (problem.pinned) return resultOf(last, null);
  let best: (ReturnType<typeof judge> & { pass: Pass }) | undefined;
  for (let round = 1; round < LEVELS; round++) {
    let pass: Pass;
    try {
      pass = run(round, last);
    } catch (error) {
      if (error instanceof LostGrowth) return resultOf(last, 1, LOST_GROWTH);
      if (!(error instanceof BarycolError) || error.code !== "LIMIT") throw error;
      return resultOf(best?.pass ?? last, best?.estimate ?? 1, OUT_OF_TIME);
    }
    const verdict = judge(model, pass, last);
    if (!best || verdict.estimate < best.estimate) best = { ...verdict, pass };
    if (verdict.estimate <= problem.tolerance || verdict.limited) break;
    last = pass;
  }
  const chosen = best?.pass ?? last;
  const missed = missedBetweenInstants(model, chosen.trials);
  return missed ? resultOf(chosen, 1, missed) : resultOf(chosen, best?.estimate ?? 1, best?.warning);
}
