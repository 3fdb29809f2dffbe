import { hasPinnedNodes, isScattered, ordersIn } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { type Caputo, constant, dependsOn, type Formula, substitute, type Unknown, unknown } from "@barycol/expression";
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

/**
 * A problem with Caputo derivatives in time, in the terms of one without. Its distinct orders in time are numbered from 0
 * up as slots, and in `statement` the derivative in slot p stands as the p-th time derivative.
 */
export interface MarchedModel {
  readonly problem: CheckedProblem;
  readonly evolution: Evolution;
  readonly statement: SpaceStatement;
  readonly features: readonly Features[];
  readonly channels: Channels;
  /** The order of each slot, and the slot of each channel. */
  readonly orders: readonly number[];
  readonly slots: readonly number[];
}

function refuseOthers({ equations, conditions, time, scalars, variables }: CheckedProblem): number {
  for (const { residual, place } of [...equations, ...conditions]) {
    const refuse = (message: string): never => {
      throw new BarycolError("UNSUPPORTED", message, { place });
    };
    if (dependsOn(residual, (node) => node.kind === "caputo" && variables[node.variable].name !== "t")) {
      refuse("With several variables, a Caputo derivative must be in t.");
    }
    if (dependsOn(residual, (node) => node.kind === "unknown" && node.at?.[variables.length - 1] !== undefined)) {
      refuse(
        "With several variables, an unknown cannot be integrated over t or taken at another time. Write the integral as an unknown with an equation of its own.",
      );
    }
  }
  if (time !== undefined && scalars.length === 0) return time;
  throw new BarycolError(
    "UNSUPPORTED",
    "With several variables, an equation with a Caputo derivative is marched. Give all its conditions in t at the start, and no scalars.",
  );
}

/** The problem with each time derivative, whole or fractional, replaced by the whole one that `orderOf` names. */
function withOrders(
  problem: CheckedProblem,
  time: number,
  orderOf: (leaf: Unknown | Caputo) => number,
): CheckedProblem {
  const replace = (f: Formula): Formula =>
    substitute(f, (node) => {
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
  const problem = { ...checked, variables };
  const isInitial = ({ location }: CheckedProblem["conditions"][number]) =>
    location.kind === "side" && location.variable === time;
  const boundary = problem.conditions.filter((condition) => !isInitial(condition));
  const formulas = [...problem.equations, ...boundary].map(({ residual }) => residual);
  const channels = findChannels(formulas, problem.unknowns.length, time);
  const orders = [...new Set(channels.list.map(({ order }) => order))].sort((a, b) => a - b);
  const slots = channels.list.map(({ order }) => orders.indexOf(order));
  const channel = (leaf: Unknown | Caputo) => channelIndex(channels.list, channelOf(leaf, time));

  refuseMissingStart(problem, channels, problem.conditions.filter(isInitial));

  if (isScattered(problem) && !hasPinnedNodes(problem)) {
    const message = "With radial basis functions, a Caputo derivative has no error estimate. Pin method.points.";
    throw new BarycolError("UNSUPPORTED", message, { place: { path: ["method"] } });
  }

  // The equation of the next whole order takes the same conditions, and is well posed when this one is.
  const whole = withOrders(problem, time, (leaf) =>
    (channels.highest.includes(channel(leaf)) ? Math.ceil : Math.floor)(channelOf(leaf, time).order),
  );
  const evolution = analyzeEvolution(whole);
  const slotted = withOrders({ ...problem, conditions: boundary }, time, (leaf) => slots[channel(leaf)]);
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
  return { problem, evolution: { ...evolution, smoothing }, statement, features, channels, orders, slots };
}
