import { pieceEnds } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { cardinalRow } from "@barycol/interpolation";
import { axpy, createMatrix, type Matrix, multiply, normMax } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { fieldOutput } from "../field/field-output";
import { FieldPass, type FieldTrial } from "../field/field-pass";
import type { MarchedModel } from "../field/marched-model";
import { rowOf } from "../field/schur-inverse";
import { interleave } from "../field/solve-block";
import { fieldPower } from "../field/solve-field";
import { refuseFailure } from "../line/global-run";
import type { Failure } from "../line/solve-frame";
import { gaussRules } from "../mesh/rule";
import { isDifferential, pinnedNodes, pinnedPieces, refuseMethod } from "./pinned-basis";
import { derivativeOn } from "./quadratures";

const pick = (matrix: Matrix, rows: readonly number[]): Matrix =>
  createMatrix(rows.length, matrix.columns, Float64Array.from(rows.flatMap((i) => [...rowOf(matrix, i)])));

/**
 * The papers' space-time grid. The initial conditions give the first time level and, above order 1, the one that
 * `velocityRow` names in terms of the others, so all levels are `spread` × the free ones + `lift` × the initial data.
 */
function spaceTimeGrid(pass: FieldPass, count: number): Pick<FieldTrial, "stage" | "mesh"> {
  const { model, context } = pass;
  const { problem, channels, evolution } = model;
  const { from, to, orders } = evolution;
  const nodeSet = pinnedNodes(problem, count, context);
  const [order] = orders;
  if (orders.some((own) => own !== order) || order > 2)
    refuseMethod(
      "time",
      "On a space-time grid, all orders must lie between 0 and 1, or all between 1 and 2. Leave out time, quadrature and the basis of t.",
    );
  if (nodeSet.nodes[0] !== 0 || count <= order)
    refuseMethod(
      "nodes",
      `A space-time grid needs the start of t as a node, and more than ${order} in all. Use chebyshev2 or equispaced.`,
    );
  const tied = order < 2 ? 0 : problem.method.velocityRow === "second" ? 1 : count - 1;
  const free = [...nodeSet.nodes.keys()].filter((i) => i !== 0 && i !== tied);
  const [spread, lift] = [createMatrix(count, free.length), createMatrix(count, order)];
  for (const [j, i] of free.entries()) rowOf(spread, i)[j] = 1;
  lift.data[0] = 1;
  if (tied > 0) {
    const slope = cardinalRow(nodeSet, 0, 1);
    rowOf(spread, tied).set(free.map((i) => -slope[i] / slope[tied]));
    rowOf(lift, tied).set([-slope[0] / slope[tied], (to - from) / slope[tied]]);
  }
  const derivatives = channels.list.map((channel) =>
    channel.order > 0 ? derivativeOn(nodeSet, to - from, channel.order, problem, context) : undefined,
  );
  for (;;) {
    const { mesh } = pass;
    const { size } = mesh.space;
    const lifted = pass.taylor().map((taylor) => multiply(lift, taylor));
    const maps = channels.list.map(({ unknown }, c) => {
      const rows = derivatives[c] && pick(derivatives[c], free);
      return rows
        ? { known: multiply(rows, lifted[unknown]).data, matrix: multiply(rows, spread) }
        : { known: new Float64Array(free.length * size) };
    });
    const times = Float64Array.from(free, (i) => from + (to - from) * nodeSet.nodes[i]);
    const solution = pass.solve(
      { times, maps },
      pass.taylor().map((taylor) => rowOf(taylor, 0)),
      [],
    );
    if (typeof solution === "string") refuseFailure(solution as Failure);
    const own = lifted.map(({ data }, k) =>
      axpy(1, data, multiply(spread, createMatrix(free.length, size, solution.values[k])).data),
    );
    const levels = interleave(own, count, size);
    if (pass.remesh("refine", [rowOf(levels, count >> 1), rowOf(levels, count - 1)], own.map(normMax))) continue;
    const values = channels.list.map(({ unknown }, c) =>
      derivatives[c] ? multiply(derivatives[c], createMatrix(count, size, own[unknown])).data : own[unknown],
    );
    return { mesh, stage: { piece: { from, to, power: 1, basis: { nodeSet, gauss: gaussRules(count) } }, values } };
  }
}

/** Solves a PDE on the points or steps in time that it pins. */
export function solvePinnedField(model: MarchedModel, context: SolveContext): Result {
  const { problem, evolution } = model;
  const variable = problem.variables[evolution.time];
  const { steps = variable.method.pieces, stages = steps && 12 } = problem.method;
  const count = variable.method.points ?? stages;
  if (!count)
    refuseMethod(
      "points",
      `With memory, pinning the basis, nodes or quadrature of ${variable.name} needs its points too. Give them, or leave these out.`,
    );
  if (count > 400)
    throw new BarycolError(
      "LIMIT",
      `${count} points in ${variable.name} are too many for one piece. Give fewer, and more steps.`,
      { place: { path: ["method", "points"] } },
    );
  const pass = new FieldPass(model, { tolerance: Math.max(1e-13, problem.tolerance / 1000), round: 0 }, context, true);
  const resultOf = (solved: readonly Pick<FieldTrial, "stage" | "mesh">[], method: string): Result => ({
    ...fieldOutput(model, solved),
    errorEstimate: null,
    method: `${method}, ${pass.mesh.description}`,
    warnings: evolution.warnings,
  });
  if (isDifferential(problem) && model.kernels.some(Boolean))
    refuseMethod("time", "A PDE with an integral over t is marched. Leave out time, quadrature and the basis of t.");
  if (isDifferential(problem)) return resultOf([spaceTimeGrid(pass, count)], "space-time collocation");
  if (variable.method.nodes)
    refuseMethod(
      "nodes",
      `Marching takes Radau nodes in ${variable.name}. Pin the nodes of the space variables only, or set time to space-time.`,
    );
  const pieces = pinnedPieces(
    problem,
    pieceEnds({ ...variable, method: { pieces: steps } }),
    count,
    true,
    (edge) => fieldPower(model, edge),
    context,
  );
  const trials: FieldTrial[] = [];
  for (const piece of pieces) {
    context.report({ stage: "marching", fraction: trials.length / pieces.length });
    const trial = pass.attempt(piece, trials, trials.at(-1)?.sizes ?? []);
    trials.push(typeof trial === "string" ? refuseFailure(trial as Failure) : trial);
  }
  return resultOf(trials, "marched Radau collocation in integral form");
}
