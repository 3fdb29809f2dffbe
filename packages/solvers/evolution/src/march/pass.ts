import { roundingFloor } from "@barycol/discretization";
import type { SolveContext } from "@barycol/registry";
import { findFeatures } from "../analysis/landmarks";
import type { Evolution } from "../evolution";
import { type Difference, differencesBetween } from "../output/difference";
import { separate } from "../output/milestones";
import type { Slab } from "../output/slab";
import type { Effort } from "../space/axis-plan";
import type { Integrator } from "./integrator";
import { march, type Run, type Trail } from "./march";
import type { Allowance } from "./pace";
import { areApart } from "./parting";

/** One march through the whole interval, with what it was asked for and what it cost. */
export interface Pass extends Run {
  /** Its states at the milestones of the pass that it is to be compared with. */
  readonly visits: readonly Slab[];
  readonly effort: Effort;
  readonly method: string;
  readonly seconds: number;
  /** Whether its steps are all equal, and whether there are as many as there may be. */
  readonly equalSteps: boolean;
  readonly isLast: boolean;
}

/** The most equal steps in each pass, for a method of fixed order. */
const MOST_STEPS = [2e3, 6e3, 2e4, 6e4];

export function passRunner(
  evolution: Evolution,
  createIntegrator: (round: number) => Integrator,
  context: SolveContext,
  onStart: (trail: Trail) => void,
): (effort: Effort, allowance: Allowance, earlier?: Pass) => Pass {
  const { problem, time, initial, boundary } = evolution;
  const formulas = [...problem.equations, ...boundary].map(({ residual }) => residual);
  const isPinned = problem.variables.map(
    ({ method }, v) => (v === time ? problem.method.steps : method.points) !== undefined,
  );
  const features = findFeatures([...formulas, ...initial.levels.flat()], problem.variables, time, isPinned);
  let count = 0;
  return (effort, allowance, earlier) => {
    const { tolerance, round } = effort;
    const [integrator, clock] = [createIntegrator(round), performance.now()];
    const { order } = integrator;
    const steps =
      problem.method.steps ??
      (order && Math.ceil(Math.min(MOST_STEPS[Math.min(round, MOST_STEPS.length - 1)], 2 * tolerance ** (-1 / order))));
    const stage = ++count === 1 ? "marching" : `marching again (pass ${count})`;
    const instants = earlier?.milestones.map(({ piece }) => piece.to) ?? [];
    const times = problem.times && [...new Set([...problem.times, ...instants])].sort((a, b) => a - b);
    const visiting = { ...evolution, problem: { ...problem, times } };
    const run = march(visiting, integrator, { ...effort, ...allowance, features, steps, stage, onStart }, context);
    const [slabs, visits] = problem.times ? separate(run.slabs, problem.times) : [run.slabs, []];
    const equalSteps = steps !== undefined;
    return {
      ...run,
      slabs,
      visits,
      effort,
      equalSteps,
      isLast: equalSteps && round + 1 === MOST_STEPS.length,
      method: integrator.describe(),
      seconds: (performance.now() - clock) / 1000,
    };
  };
}

export interface Comparison {
  readonly best: Pass;
  readonly other: Pass;
  readonly differences: readonly Difference[];
  readonly estimate: number;
  /** The estimate without the instants just after a jump, which no pass improves. */
  readonly lasting: number;
  /** An instant between those that are kept at which the passes are far apart. */
  readonly parted?: number;
}

/** Where convergence is algebraic, the error may be this many times the difference of two meshes. */
const ALGEBRAIC = 4;

export function compare({ problem, disagreements }: Evolution, best: Pass, other: Pass): Comparison {
  const { gauge, unresolved, slabs, steps } = best;
  // An unknown that is nothing but rounding noise has no magnitude of its own to be measured against.
  const scales = gauge.magnitudes.map(
    (size, k) => (size < 30 * gauge.floors[k] ? Math.max(...gauge.magnitudes) : size) + Number.MIN_VALUE,
  );
  const differences = differencesBetween(slabs, other.slabs, gauge, scales);
  const [later, earlier] = best.effort.round > other.effort.round ? [best, other] : [other, best];
  const visited = new Set(later.visits.map(({ piece }) => piece.to));
  const met = earlier.milestones.filter(({ piece }) => visited.has(piece.to));
  const isSmooth = [best, other].every((pass) => !pass.unresolved && !pass.isRough);
  const apart = (isSmooth ? differencesBetween(met, later.visits, gauge, scales) : []).find(({ size }) =>
    areApart(size, problem.tolerance),
  );
  const factor = unresolved || best.isRough ? ALGEBRAIC : 1;
  const floor = Math.max(roundingFloor(steps), best.missed ? 1 : 0);
  // Right after a value jumps, no grid can hold the solution, however well two of them agree.
  const jumps = disagreements.map(({ value }) =>
    value && !problem.times ? Math.min(1, value.gap / scales[value.unknown]) : 0,
  );
  const largest = (list: readonly Difference[]): number =>
    list.reduce((size, each) => Math.max(size, factor * each.size), floor);
  return {
    best,
    other,
    differences,
    estimate: Math.max(largest(differences), ...jumps, apart ? 1 : 0),
    parted: apart?.time,
    lasting: Math.max(
      largest(differences.filter(({ time }) => !best.isQuiet(time))),
      apart ? 100 * problem.tolerance : 0,
    ),
  };
}
