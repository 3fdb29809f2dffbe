import { relativeDifference } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { dependsOn, holdsUnknown } from "@barycol/expression";
import { integrateL1, type L1HistoryFactory } from "@barycol/integrators";
import { axpy, normMax } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { fieldOf, instantSlab, type Mesh, steppedSlab, transferState } from "@barycol/solver-evolution";
import { FieldPass } from "../field/field-pass";
import type { MarchedModel } from "../field/marched-model";
import { l1Stepper } from "./l1-step";
import { refuseMethod } from "./pinned-basis";

/** Without `times`, states are thinned out to about this many values, though never near the start. */
const KEPT_VALUES = 2e6;
/** The most values of increments that the direct sum may hold. */
const DIRECT_VALUES = 2e8;
/** Unless `steps` is pinned, these counts are tried in turn. */
const LADDER = [64, 512, 4096, 32768];

interface Recording {
  readonly mesh: Mesh;
  readonly times: number[];
  readonly states: Float64Array[];
}

function record(
  model: MarchedModel,
  mesh: Mesh,
  steps: number,
  history: L1HistoryFactory,
  context: SolveContext,
): Recording {
  const { problem, evolution } = model;
  const { from, to } = evolution;
  const tau = (to - from) / steps;
  const [initial] = mesh.system.initial();
  const stride = Math.ceil((steps * initial.length) / KEPT_VALUES);
  const step = l1Stepper(mesh, tau, problem.method.stabilizer);
  const [times, states] =
    (problem.times?.[0] ?? from) === from ? [[from], [initial]] : ([[], []] as [number[], Float64Array[]]);
  integrateL1({
    orders: model.orders.slice(1),
    interval: [from, to],
    steps,
    initial,
    history,
    advance(current) {
      const { index, time, previous } = current;
      if (index % 16 === 1) context.report({ stage: "L1 steps", fraction: index / steps });
      if (index % 16 === 1 && context.secondsLeft() <= 0)
        throw new BarycolError(
          "LIMIT",
          `The time allowed ran out after ${index} of ${steps} steps. Allow more, or take fewer.`,
        );
      const next = step(current);
      if (problem.times) {
        for (let wanted = problem.times[times.length]; wanted <= time; wanted = problem.times[times.length]) {
          const back = (time - wanted) / tau;
          times.push(wanted);
          states.push(
            axpy(
              back,
              previous,
              next.map((value) => (1 - back) * value),
            ),
          );
        }
      } else if (index % Math.min(stride, 2 ** Math.floor(Math.log2(1 + index / 16))) === 0 || index === steps) {
        times.push(time);
        states.push(next);
      }
      return next;
    },
  });
  return { mesh, times, states };
}

/** The largest relative difference at the instants of the finer record, between which the coarser one is linear. */
function difference(fine: Recording, coarse: Recording): number {
  const scale = fine.states.reduce((most, state) => Math.max(most, normMax(state)), 0);
  let k = 0;
  return fine.times.reduce((most, time, i) => {
    while (coarse.times[k] < time && k + 1 < coarse.times.length) k++;
    const back = k === 0 ? 0 : (coarse.times[k] - time) / (coarse.times[k] - coarse.times[k - 1]);
    const between = axpy(
      back,
      coarse.states[Math.max(0, k - 1)],
      coarse.states[k].map((value) => (1 - back) * value),
    );
    return Math.max(
      most,
      relativeDifference(fine.states[i], transferState(between, coarse.mesh.space, fine.mesh.space), scale),
    );
  }, 0);
}

/** Marches with equal steps of the L1 formula. */
export function solveL1(model: MarchedModel, history: L1HistoryFactory, context: SolveContext): Result {
  const { problem, evolution, orders } = model;
  const { steps: pinned, time: name, stabilizer } = problem.method;
  const hasIntegral =
    problem.variables.length === 1 &&
    problem.equations.some(({ residual }) =>
      dependsOn(residual, (node) => node.kind === "integral" && holdsUnknown(node)),
    );
  if (orders[orders.length - 1] > 1 || hasIntegral || model.kernels.some(Boolean))
    refuseMethod(
      "time",
      `"time: ${name}" takes Caputo derivatives of order at most 1, and no other memory. Leave it out.`,
    );
  const pass = new FieldPass(
    model,
    {
      tolerance: Math.max(problem.tolerance, 1e-12),
      round: 0,
      mostPoints: problem.variables.map(() => 500 ** (1 / Math.sqrt(evolution.time))),
    },
    context,
  );
  const run = (steps: number): Recording => {
    if (name === "l1" && steps * pass.mesh.space.size > DIRECT_VALUES)
      throw new BarycolError("LIMIT", `The direct L1 sum cannot hold ${steps} steps on this grid. Use fast-l1.`);
    const found = record(model, pass.mesh, steps, history, context);
    const last = found.states[found.states.length - 1];
    const scale = Math.max(normMax(last), normMax(found.states[0]));
    return pass.remesh(
      "refine",
      [last],
      problem.unknowns.map(() => scale),
    )
      ? run(steps)
      : found;
  };
  let [steps, errorEstimate]: [number, number | null] = [pinned ?? LADDER[0], null];
  let best = run(steps);
  for (const more of pinned ? [] : LADDER.slice(1)) {
    const finer = run(more);
    // The first step converges only like τ^α.
    const gain = (more / steps) ** Math.min(1, orders[1]);
    [errorEstimate, best, steps] = [difference(finer, best) * Math.max(1, 2 / (gain - 1)), finer, more];
    if (errorEstimate <= problem.tolerance) break;
  }
  const { mesh, times, states } = best;
  const slabs = problem.times
    ? times.map((time, k) => instantSlab(mesh.space, time, states[k]))
    : [steppedSlab(mesh.space, times, states, 2)];
  const slow = {
    code: "UNRESOLVED",
    message: `The L1 formula converges too slowly for this tolerance. Leave out "time: ${name}".`,
  };
  return {
    field: fieldOf(evolution, slabs),
    errorEstimate,
    points: mesh.points,
    steps,
    method: [
      `${name === "l1" ? "direct" : "fast"} L1${stabilizer === undefined ? "" : " with a stabiliser"}`,
      mesh.description,
    ]
      .filter(Boolean)
      .join(", "),
    warnings: [...evolution.warnings, ...((errorEstimate ?? 0) > problem.tolerance ? [slow] : [])],
  };
}
