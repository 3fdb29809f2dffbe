import { boxSpace, pieceEnds, type Space, variableAxis } from "@barycol/discretization";
import type { Warning } from "@barycol/errors";
import type { Gauge } from "@barycol/integrators";
import { normMax } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import type { Features } from "../analysis/landmarks";
import type { Evolution } from "../evolution";
import { type AxisPlan, type Effort, grown, shrunk } from "./axis-plan";
import { galerkinAxis } from "./galerkin-axis";
import { pieceSpectra, type Spectra, tailLength } from "./piece-spectra";
import { piecedLine } from "./pieced-line";
import { type SemiDiscrete, semiDiscrete } from "./semi-discrete";
import { joinPlan, splitPlan } from "./split-plans";
import type { SpaceStatement } from "./statement";

/** A space that can tell whether it resolves a state, and offer a better one. */
export interface Mesh {
  readonly space: Space;
  readonly system: SemiDiscrete;
  /** Points by variable name, and by axis. */
  readonly points: Readonly<Record<string, number>>;
  readonly counts: readonly number[];
  readonly description: string;
  /** Whether any of it may change, and whether it does so locally. */
  readonly adaptive: boolean;
  readonly splits: boolean;
  /** Whether its basis converges only algebraically. */
  readonly algebraic: boolean;
  /** Whether no pass can have a finer one, so that a coarser pass must give the estimate. */
  readonly isFinest?: boolean;
  readonly warnings?: readonly Warning[];
  /** For each unknown, the size of the last terms of its series in space. */
  readonly tails: (state: Float64Array) => Float64Array;
  /** A finer mesh, unless the states are resolved, a limit is reached, or (if not `eager`) more points would gain little. */
  readonly refine: (states: readonly Float64Array[], allowance: Float64Array, eager?: boolean) => Mesh | undefined;
  readonly coarsen: (states: readonly Float64Array[], allowance: Float64Array) => Mesh | undefined;
}

export interface MeshSetting {
  readonly evolution: Evolution;
  readonly statement: SpaceStatement;
  readonly effort: Effort;
  readonly features: readonly Features[];
  readonly context: SolveContext;
}

/** The tail allowed in each unknown: a part of a step's error, but no less than rounding or the data's `roughness` leave. */
export function tailAllowance(gauge: Gauge, tolerance: number, roughness: number): Float64Array {
  return gauge
    .scales()
    .map((size, k) => Math.max(size * Math.max(tolerance / 3, roughness, 1e-14), gauge.floors[k], 1e-290));
}

/** Empirical: a fall over the last half of a series that shows it to be fast, and one that shows it to be slow. */
const STEEP = 150;
const FLAT = 8;

/**
 * Whether a series falls so slowly that more terms would gain little. Between the two bounds its shape decides: a power
 * loses as many digits over the second quarter as over the last half, and a geometric series half as many.
 */
export function fallsSlowly(spectrum: Float64Array, tail: number): boolean {
  const [quarter, half] = [2, 1].map((shift) => normMax(spectrum.subarray(spectrum.length >> shift)));
  const fall = half / tail;
  return fall < FLAT || (fall < STEEP && fall < (quarter / half) ** 1.05);
}

export function boxMesh(setting: MeshSetting, plans: readonly AxisPlan[]): Mesh {
  const { evolution, statement, effort, features, context } = setting;
  const { problem } = evolution;
  const axes = plans.map(({ variable, points, ends, mode }) => {
    const { periodic, method } = problem.variables[variable];
    const half = Math.max(...problem.orders.map((row) => row[variable])) / 2;
    const isChosen = mode === "split" || periodic || method.nodes || method.basis || method.map;
    return !isChosen && Number.isInteger(half) && half >= 3 && points > 2 * half
      ? galerkinAxis(ends, points, half)
      : variableAxis(problem, variable, points, context, ends);
  });
  const space = plans[0]?.mode === "split" && axes[0].pieces.length > 1 ? piecedLine(axes[0]) : boxSpace(axes);
  const { size, grid } = space;
  const free = plans.filter(({ mode }) => mode !== "pinned");
  const known: Spectra[] = [];
  const spectraOf = (state: Float64Array, k: number, a: number, whole?: boolean): Float64Array[] => {
    known[a] ??= pieceSpectra(grid, a);
    return known[a](state.subarray(k * size, (k + 1) * size), whole);
  };

  const refineAxis = (
    plan: AxisPlan,
    states: readonly Float64Array[],
    allowance: Float64Array,
    eager: boolean,
  ): AxisPlan | undefined => {
    const excess = plan.ends.slice(1).map(() => 0);
    let isSlow = false;
    for (const state of states) {
      allowance.forEach((allowed, k) => {
        spectraOf(state, k, plan.variable, true).forEach((spectrum, p) => {
          const tail = normMax(
            spectrum.subarray(
              spectrum.length -
                tailLength(
                  spectrum.length,
                  grid.axes[plan.variable].pieces[0].interpolation.kind === "trigonometric" ? 3 : 2,
                ),
            ),
          );
          if (tail / allowed > Math.max(...excess)) isSlow = fallsSlowly(spectrum, tail);
          excess[p] = Math.max(excess[p], tail / allowed);
        });
      });
    }
    if (plan.mode === "split") return splitPlan(plan, excess, pieceEnds(problem.variables[plan.variable]));
    const bound = isSlow && !eager ? plan.budget : plan.most;
    const next = Math.max(...excess) > 1 ? grown(plan, effort.round, bound) : undefined;
    // One rung, a third or a half more points, gains about as many of the digits that the series has reached.
    const isFar = Math.max(...excess) > Math.max(30, effort.tolerance ** -0.4);
    return (next && isFar ? grown(next, effort.round, bound) : undefined) ?? next;
  };
  const pieces = plans.reduce((product, { ends }) => product * (ends.length - 1), 1);
  return {
    space,
    system: semiDiscrete(evolution, statement, space, context),
    points: Object.fromEntries(plans.map(({ variable }) => [problem.variables[variable].name, grid.shape[variable]])),
    counts: grid.shape,
    description:
      plans.length === 0 ? "" : `${grid.shape.join(" × ")} points${pieces > 1 ? ` in ${pieces} pieces` : ""}`,
    adaptive: free.length > 0,
    splits: free.some(({ mode }) => mode === "split"),
    algebraic: free.some(
      ({ variable }) => !["lagrange", "trigonometric"].includes(problem.variables[variable].method.basis ?? "lagrange"),
    ),
    tails: (state) =>
      Float64Array.from(problem.unknowns, (_, k) =>
        Math.max(0, ...free.flatMap(({ variable }) => spectraOf(state, k, variable).map(normMax))),
      ),
    refine(states, allowance, eager = false) {
      const next = plans.map(
        (plan) => (plan.mode === "pinned" ? undefined : refineAxis(plan, states, allowance, eager)) ?? plan,
      );
      return next.some((plan, a) => plan !== plans[a]) ? boxMesh(setting, next) : undefined;
    },
    coarsen(states, allowance) {
      const next = plans.map((plan) => {
        if (plan.mode === "split")
          return (
            (pieces > 2 ? joinPlan(plan, states, allowance, features[0], problem.variables[0]) : undefined) ?? plan
          );
        if (plan.mode === "pinned" || plan.points === plan.least) return plan;
        const shares = states.flatMap((state) =>
          problem.unknowns.flatMap((_, k) =>
            spectraOf(state, k, plan.variable, true).map(
              (spectrum) => spectrum.findLastIndex((term) => term > 0.3 * allowance[k]) / (spectrum.length - 1),
            ),
          ),
        );
        // Waves that travel come back, so their mesh shrinks only when it is far too fine.
        return shrunk(plan, effort.round, Math.max(...shares) * plan.points * (evolution.smoothing ? 1 : 2));
      });
      return next.some((plan, a) => plan !== plans[a]) ? boxMesh(setting, next) : undefined;
    },
  };
}
