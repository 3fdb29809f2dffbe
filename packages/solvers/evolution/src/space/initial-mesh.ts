import { isRegional } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { type Gauge, worstRatio } from "@barycol/integrators";
import { firstRegionMesh } from "../region/first-mesh";
import { type AxisPlan, firstPlans, grown } from "./axis-plan";
import { boxMesh, type Mesh, type MeshSetting, tailAllowance } from "./mesh";
import { isTooLong, splitPlan } from "./split-plans";

export interface Start {
  readonly mesh: Mesh;
  readonly levels: readonly Float64Array[];
  /** The relative tail of initial data that no mesh resolves, or 0. */
  readonly unresolved: number;
  /** Whether the data have a feature so narrow that it may lie between the nodes. */
  readonly missed: boolean;
}

/** The most values in one state. */
const MOST_VALUES = 2e7;

/** Refines a plan until its nodes are sure to see every feature of the data. */
function seeing(first: AxisPlan, { evolution, effort, features }: MeshSetting): { plan: AxisPlan; missed: boolean } {
  const domain = evolution.problem.variables[first.variable];
  for (let plan = first; ; ) {
    const { ends, points, mode, variable, most } = plan;
    const excess = ends
      .slice(1)
      .map((to, p) => (mode !== "pinned" && isTooLong(ends[p], to, points, features[variable], domain) ? 2 : 0));
    if (!excess.includes(2)) return { plan, missed: false };
    const next = mode === "split" ? splitPlan(plan, excess) : grown(plan, effort.round, most);
    if (!next) return { plan, missed: true };
    plan = next;
  }
}

function firstBoxMesh(setting: MeshSetting): { mesh: Mesh; missed: boolean } {
  const { evolution, statement, effort } = setting;
  const seen = firstPlans(evolution, statement, effort).map((plan) => seeing(plan, setting));
  const plans = seen.map(({ plan }) => ({ ...plan, least: plan.points }));
  const values = plans.reduce(
    (product, { ends, points }) => product * (ends.length - 1) * points,
    evolution.orders.length,
  );
  if (values > MOST_VALUES)
    throw new BarycolError(
      "LIMIT",
      `The grid would hold ${values} values, and the limit is ${MOST_VALUES}. Lower method.points.`,
      { place: { path: ["method", "points"] } },
    );
  return { mesh: boxMesh(setting, plans), missed: seen.some((each) => each.missed) };
}

/** The coarsest mesh that resolves the initial data, or if none does, one of moderate size. */
export function initialMesh(setting: MeshSetting, gauge: Gauge): Start {
  const { evolution, effort } = setting;
  const { mesh: first, missed } = isRegional(evolution.problem) ? firstRegionMesh(setting) : firstBoxMesh(setting);
  let moderate: Start | undefined;
  for (let mesh = first; ; ) {
    const levels = mesh.system.initial();
    gauge.observe(gauge.sizes(levels[0]));
    const allowance = tailAllowance(gauge, effort.tolerance, 0);
    // A time derivative is judged on its own scale, or on the state's if that is larger.
    const sizes = gauge.sizes(levels[levels.length - 1]);
    const states = levels.map((level, order) => {
      const scale =
        order > 0
          ? Math.min(
              (evolution.to - evolution.from) ** order,
              0.1 /
                worstRatio(
                  sizes,
                  gauge.magnitudes.map((size) => size || Number.MIN_VALUE),
                ),
            )
          : 1;
      return order > 0 && scale > 1e-200 ? level.map((value) => value * scale) : level;
    });
    allowance.forEach((allowed, k) => {
      if (gauge.magnitudes[k] === 0) allowance[k] = Math.max(allowed, Math.max(effort.tolerance, 1e-14) * sizes[k]);
    });
    const tails = states.map(mesh.tails);
    const excess = Math.max(...tails.map((tail) => worstRatio(tail, allowance)));
    if (excess <= 1) return { mesh, levels, unresolved: 0, missed };
    const here = { mesh, levels, unresolved: Math.min(1, excess * Math.max(effort.tolerance / 3, 1e-14)), missed };
    const finer = mesh.refine(states, allowance);
    if (!finer) moderate ??= here;
    const next = finer ?? mesh.refine(states, allowance, true);
    if (!next) return moderate && moderate.unresolved < 300 * here.unresolved ? moderate : here;
    mesh = next;
  }
}
