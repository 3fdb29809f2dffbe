import { hasPinnedNodes, isScattered, ordersIn } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import {
  type Caputo,
  constant,
  dependsOn,
  type Formula,
  type Integral,
  multiply,
  substitute,
  type Unknown,
  unknown,
} from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import {
  analyzeEvolution,
  type Evolution,
  type Features,
  findFeatures,
  type SpaceStatement,
  spaceStatement,
} from "@barycol/solver-evolution";
import { channelIndex, channelOf, findChannels } from "../formulas/find-channels";
import { refuseMissingStart } from "../line/refusals";
import type { Channels } from "../mesh/channel";
import { findSlots, type Slots } from "./slots";
import { isTimeIntegral, plainTimeIntegrals } from "./time-integrals";
import { operandOf, type TimeKernel, transformAt } from "./time-kernel";

/** A problem with memory in time, in the terms of one without: in `statement`, slot p stands as the p-th time derivative. */
export interface MarchedModel extends Slots {
  readonly problem: CheckedProblem;
  readonly evolution: Evolution;
  readonly statement: SpaceStatement;
  readonly features: readonly Features[];
  readonly channels: Channels;
  /** The problem as it was typed. Its unknowns come first, and only they are shown. */
  readonly typed: CheckedProblem;
}

/** A short time after the start, an integral is this small beside its operand. */
const FAINT = 1e-6;

function refuseOthers({ equations, conditions, time, scalars, variables }: CheckedProblem): number {
  for (const { residual, place } of [...equations, ...conditions]) {
    const refuse = (message: string): never => {
      throw new BarycolError("UNSUPPORTED", message, { place });
    };
    if (dependsOn(residual, (node) => node.kind === "caputo" && variables[node.variable].name !== "t")) {
      refuse("With several variables, a Caputo derivative must be in t.");
    }
    const isElsewhen = (at?: Formula) => at !== undefined && at.kind !== "variable";
    if (dependsOn(residual, (node) => node.kind === "unknown" && isElsewhen(node.at?.[variables.length - 1]))) {
      refuse(
        "With several variables, an unknown can be taken at another time only as u(x, s) in an integral over s. Change the variable of integration, or write the value as a formula.",
      );
    }
  }
  if (time !== undefined && scalars.length === 0) return time;
  throw new BarycolError(
    "UNSUPPORTED",
    "With several variables, an equation with memory in t is marched. Give all its conditions in t at the start, and no scalars.",
  );
}

/**
 * The problem with each time derivative, whole or fractional, replaced by the whole one that `orderOf` names.
 * An integral over time becomes what `integralOf` makes of its operand at the present instant.
 */
function withOrders(
  problem: CheckedProblem,
  time: number,
  orderOf: (leaf: Unknown | Caputo) => number,
  integralOf: (node: Integral, withOrder: (order: number) => Formula) => Formula,
): CheckedProblem {
  const replace = (f: Formula): Formula =>
    substitute(f, (node) => {
      if (node.kind === "integral" && isTimeIntegral(node, time)) {
        const { index, orders, at } = operandOf(node);
        return integralOf(node, (order) => unknown(index, orders.with(time, order), at?.with(time, undefined)));
      }
      if (node.kind !== "unknown" && node.kind !== "caputo") return undefined;
      const { index, orders, at } = (node.kind === "caputo" ? node.operand : node) as Unknown;
      return unknown(index, orders.with(time, orderOf(node)), at);
    });
  const equations = problem.equations.map((equation) => ({
    ...equation,
    residual: replace(equation.residual),
    fluxes: equation.fluxes.map((flux) => flux && replace(flux)),
  }));
  const conditions = problem.conditions.map((condition) => ({ ...condition, residual: replace(condition.residual) }));
  const highest = (k: number) =>
    Math.max(0, ...equations.map(({ residual }) => ordersIn(residual, time, equations.length)[k]));
  return {
    ...problem,
    equations,
    conditions,
    orders: problem.orders.map((row, k) => row.with(time, highest(k))),
    memory: false,
  };
}

export function marchedModel(checked: CheckedProblem): MarchedModel {
  const time = refuseOthers(checked);
  // A grid that is pinned to one piece is not cut where the data jump.
  const variables = checked.variables.map((own) =>
    own.method.pieces === 1 && own.method.points !== undefined ? { ...own, breakpoints: [] } : own,
  );
  const problem = plainTimeIntegrals({ ...checked, variables }, time);
  const isInitial = ({ location }: CheckedProblem["conditions"][number]) =>
    location.kind === "side" && location.variable === time;
  const boundary = problem.conditions.filter((condition) => !isInitial(condition));
  const formulas = [...problem.equations, ...boundary].map(({ residual }) => residual);
  const channels = findChannels(formulas, problem.unknowns.length, time);
  const channel = (leaf: Unknown | Caputo) => channelIndex(channels.list, channelOf(leaf, time));
  const { from, to, breakpoints } = variables[time];
  const slots = findSlots(formulas, channels, time, [from, ...breakpoints, to]);

  refuseMissingStart(problem, channels, problem.conditions.filter(isInitial));

  if (isScattered(problem) && !hasPinnedNodes(problem)) {
    const message = "With radial basis functions, an equation with memory has no error estimate. Pin method.points.";
    throw new BarycolError("UNSUPPORTED", message, { place: { path: ["method"] } });
  }

  // The equation of the next whole order takes the same conditions, and is well posed when this one is.
  const atStart = (f: Formula): Formula =>
    substitute(f, (node) => (node.kind === "integral" && isTimeIntegral(node, time) ? constant(0) : undefined));
  const whole = withOrders(
    { ...problem, conditions: problem.conditions.map((own) => ({ ...own, residual: atStart(own.residual) })) },
    time,
    (leaf) => (channels.highest.includes(channel(leaf)) ? Math.ceil : Math.floor)(channelOf(leaf, time).order),
    (node, withOrder) => {
      const transform = transformAt(slots.kernels[slots.slotOf(node)] as TimeKernel, (from + to) / 2, (to - from) / 2);
      const factor = transform(1e3 / (to - from), 0).re < 0 ? -FAINT : FAINT;
      return multiply(constant(factor), withOrder(operandOf(node).orders[time]));
    },
  );
  const evolution = analyzeEvolution(whole);
  const slotted = withOrders(
    { ...problem, conditions: boundary },
    time,
    (leaf) => slots.inputs[channel(leaf)].slot,
    (node, withOrder) => withOrder(slots.slotOf(node)),
  );
  const statement = spaceStatement({ ...evolution, problem: slotted, boundary: slotted.conditions });
  const pinned = problem.variables.map(({ method }) => method.points !== undefined);
  const scanned = [...formulas, ...evolution.initial.levels.flat()].map((f) =>
    substitute(f, (node) => (node.kind === "integral" ? constant(1) : undefined)),
  );
  const features = findFeatures(scanned, problem.variables, time, pinned);
  // Below order 2, a fractional derivative damps short waves.
  const smoothing =
    evolution.smoothing ||
    channels.highest.every((top) => channels.list[top].order < 2 && channels.list[top].order !== 1);
  return {
    problem,
    evolution: { ...evolution, smoothing },
    statement,
    features,
    channels,
    ...slots,
    typed: checked,
  };
}
