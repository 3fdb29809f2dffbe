import { firstPolarPlan, type PolarPlan, polarSpace, polarSpectra } from "@barycol/discretization";
import { normMax } from "@barycol/linalg";
import type { Star } from "@barycol/problem";
import { type AxisPlan, grown, ladderSize, shrunk } from "../space/axis-plan";
import { fallsSlowly, type Mesh, type MeshSetting } from "../space/mesh";
import { semiDiscrete } from "../space/semi-discrete";

/** The most rays, and points on each, where the series converges fast and where it converges slowly (empirical). */
const MOST: PolarPlan = [330, 130];
const BUDGET: PolarPlan = [130, 50];
const FEWEST: PolarPlan = [16, 12];

const tailOf = (spectrum: Float64Array): number => normMax(spectrum.subarray(-Math.max(2, spectrum.length >> 4)));

function polarMesh(setting: MeshSetting, star: Star, plans: readonly AxisPlan[]): Mesh {
  const { evolution, statement, effort, context } = setting;
  const [rays, rings] = plans.map(({ points }) => points);
  const space = polarSpace(star, [rays, rings]);
  const measure = polarSpectra(space.polar);
  const spectraOf = (state: Float64Array): Float64Array[][] =>
    evolution.problem.unknowns.map((_, k) => measure(state.subarray(k * space.size, (k + 1) * space.size)));
  /** The mesh with each direction changed according to its series, in units of the allowance. */
  function changed(
    states: readonly Float64Array[],
    allowance: Float64Array,
    change: (plan: AxisPlan, spectrum: Float64Array) => AxisPlan | undefined,
  ): Mesh | undefined {
    const all = states.flatMap((state) =>
      spectraOf(state).map((own, k) => own.map((spectrum) => spectrum.map((size) => size / allowance[k]))),
    );
    const next = plans.map((plan, a) => {
      const largest = all[0][a].map((_, j) => Math.max(...all.map((own) => own[a][j])));
      return (plan.mode === "pinned" ? plan : change(plan, largest)) ?? plan;
    });
    return next.some((plan, a) => plan !== plans[a]) ? polarMesh(setting, star, next) : undefined;
  }
  return {
    space,
    system: semiDiscrete(evolution, statement, space, context),
    points: { r: rings, theta: rays },
    counts: [rays, rings],
    description: `${rings} × ${rays} polar points`,
    adaptive: plans[0].mode !== "pinned",
    splits: false,
    algebraic: false,
    tails: (state) => Float64Array.from(spectraOf(state), (own) => Math.max(...own.map(tailOf))),
    refine: (states, allowance, eager) =>
      changed(states, allowance, (plan, spectrum) => {
        const isSlow = fallsSlowly(spectrum, tailOf(spectrum));
        return tailOf(spectrum) > 1 ? grown(plan, effort.round, isSlow && !eager ? plan.budget : plan.most) : plan;
      }),
    coarsen: (states, allowance) =>
      changed(states, allowance, (plan, spectrum) =>
        shrunk(
          plan,
          effort.round,
          (spectrum.findLastIndex((size) => size > 0.3) / (spectrum.length - 1)) * plan.points,
        ),
      ),
  };
}

/** The first mesh on a star-shaped region, with no gap above `spacing` unless the limits forbid that. */
export function firstPolarMesh(setting: MeshSetting, star: Star, spacing: number): { mesh: Mesh; missed: boolean } {
  const { evolution, effort } = setting;
  const { problem } = evolution;
  const isPinned = problem.variables.slice(0, 2).some(({ method }) => method.points !== undefined);
  const wanted = firstPolarPlan(problem, star, effort.tolerance, spacing);
  const missed = !isPinned && Number.isFinite(spacing) && wanted.some((count, a) => count > MOST[a]);
  const plans = wanted.map((count, variable): AxisPlan => {
    const ends = [0, 1];
    if (isPinned) return { variable, mode: "pinned", ends, points: count, most: 0, budget: 0 };
    const [most, budget] = [missed ? BUDGET : MOST, BUDGET].map((table) =>
      Math.min(table[variable], effort.mostPoints?.[variable] ?? Number.POSITIVE_INFINITY),
    );
    const least = Math.max(0.85 * count, Math.min(budget, effort.leastPoints?.[variable] ?? 0));
    const points = ladderSize(Math.max(FEWEST[variable], Math.min(least, 0.75 * most)), effort.round);
    return { variable, mode: "grow", ends, points, least: points, most, budget };
  });
  return { mesh: polarMesh(setting, star, plans), missed };
}
