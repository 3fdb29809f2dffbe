import { pieceEnds } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { evaluate } from "@barycol/expression";
import { cardinalRow } from "@barycol/interpolation";
import { createMatrix } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import type { Collocation } from "../line/collocation";
import { firstPanels } from "../line/first-panels";
import { type Frame, type SourceMap, startingFrame } from "../line/frame";
import { frameRun, refuseFailure } from "../line/global-run";
import { lineField } from "../line/line-field";
import { attemptPiece, type LineTrial, runOf, SMOOTHNESS } from "../line/marched-run";
import type { Model } from "../line/model";
import type { Run } from "../line/run";
import { lineResult, refineRuns } from "../line/solve-line";
import { startingStates } from "../line/starting-states";
import { startCount } from "../mesh/channel";
import { mapPower } from "../mesh/map-power";
import { nodeSpots, type Piece } from "../mesh/piece";
import { gaussRules } from "../mesh/rule";
import { isDifferential, pinnedNodes, pinnedPieces, refuseMethod } from "./pinned-basis";
import { derivativeOn, integrationOn } from "./quadratures";

/** The counts that are tried in turn when the basis or the nodes are pinned and the points are not. */
const LADDER = [8, 12, 18, 26, 40, 60, 90, 135];
const MAX_SIZE = 6000;

/** The state is the unknowns' own values. Conditions take the rows at the ends, from the first inwards. */
function differentialFrame({ problem, channels, scalars }: Model, piece: Piece, context: SolveContext): Frame {
  const { nodeSet } = piece.basis;
  const width = nodeSet.nodes.length;
  const length = piece.to - piece.from;
  const maps = channels.list.map(
    ({ unknown, order }): SourceMap => ({
      first: unknown * width,
      width,
      matrix: order > 0 ? derivativeOn(nodeSet, length, order, problem, context) : undefined,
    }),
  );
  const counts = channels.highest.map((_, k) => startCount(channels, k));
  if (Math.max(...counts) >= width)
    refuseMethod("points", `${width} points leave no row for the equation. Give more than its order.`);
  counts.forEach((count, k) => {
    for (let j = 0; j < count; j++)
      maps.push({
        first: k * width,
        width,
        matrix: createMatrix(
          1,
          width,
          cardinalRow(nodeSet, 0, j).map((entry) => entry / length ** j),
        ),
      });
  });
  for (const j of scalars.keys()) maps.push({ first: counts.length * width + j, width: 1 });
  const rowOf = (j: number) =>
    problem.method.velocityRow === "second" ? j : j % 2 === 0 ? j / 2 : width - (j + 1) / 2;
  const dropped =
    problem.method.boundary === "append"
      ? undefined
      : counts.map((count) => Array.from({ length: count }, (_, j) => rowOf(j)));
  return {
    past: [],
    active: [piece],
    spots: nodeSpots(piece),
    maps,
    size: counts.length * width + scalars.length,
    conditioned: true,
    dropped,
  };
}

/** The user's guess at the nodes, or else a few constants in turn. */
function* nodalStarts(
  { model: { problem }, frame }: Collocation,
  guessAt: (unknown: number, x: number) => number | undefined,
): Generator<Float64Array> {
  const { spots, size } = frame;
  for (const level of [0, 1, -1]) {
    const nodal = problem.unknowns.flatMap((_, k) =>
      spots.map(({ piece, left }) => guessAt(k, piece.from + left) ?? level),
    );
    yield Float64Array.from({ length: size }, (_, i) => nodal[i] ?? problem.scalars[i - nodal.length].start);
  }
}

function pinnedRun(model: Model, count: number, context: SolveContext): Run {
  const { problem, marches } = model;
  const [variable] = problem.variables;
  const ends = pieceEnds({ ...variable, method: { pieces: problem.method.steps ?? variable.method.pieces } });
  const differential = isDifferential(problem);
  const size = count * model.equations.length * (marches && !differential ? 1 : ends.length - 1);
  if (size > MAX_SIZE || count > 1000)
    throw new BarycolError("LIMIT", `${count} points in each piece make too large a dense system. Give fewer.`, {
      place: { path: ["method", "points"] },
    });
  const settle = (run: ReturnType<typeof frameRun>): Run => (typeof run === "string" ? refuseFailure(run) : run);
  if (differential) {
    if (ends.length > 2)
      refuseMethod(
        "pieces",
        "A rational basis, a quadrature or space-time takes one piece. Leave out pieces, steps and breakpoints.",
      );
    const piece = {
      from: ends[0],
      to: ends[1],
      power: 1,
      basis: { nodeSet: pinnedNodes(problem, count, context), gauss: gaussRules(24) },
    };
    const guessAt = (k: number, x: number) => problem.guess[k] && evaluate(problem.guess[k], [x]);
    return settle(
      frameRun(
        model,
        differentialFrame(model, piece, context),
        integrationOn(piece, problem, context),
        context,
        (collocation) => nodalStarts(collocation, guessAt),
      ),
    );
  }
  const pieces = pinnedPieces(
    problem,
    ends,
    count,
    marches,
    (edge) => mapPower(model.exponentsAfter(edge), SMOOTHNESS),
    context,
  );
  if (!marches)
    return settle(
      frameRun(model, startingFrame(model, pieces), { panels: firstPanels, tolerance: 1e-13 }, context, startingStates),
    );
  const trials: LineTrial[] = [];
  for (const piece of pieces) {
    context.report({ stage: "marching", fraction: trials.length / pieces.length });
    const trial =
      context.secondsLeft() > 0
        ? attemptPiece(model, piece, trials, { tolerance: 1e-13, scales: trials.at(-1)?.sizes, patient: true })
        : "interrupted";
    trials.push(typeof trial === "string" ? refuseFailure(trial) : trial);
  }
  return runOf(trials);
}

/** Solves a problem in one variable with the points, steps, nodes or basis that it pins. */
export function solvePinnedLine(model: Model, unknowns: number, context: SolveContext): Result {
  const { problem } = model;
  const count =
    problem.variables[0].method.points ??
    (problem.method.steps === undefined ? undefined : (problem.method.stages ?? 20));
  const method = `collocation in ${isDifferential(problem) ? "differential" : "integral"} form`;
  if (count !== undefined)
    return {
      ...lineField(model, pinnedRun(model, count, context), unknowns),
      errorEstimate: null,
      method,
      warnings: [],
    };
  const verdict = refineRuns(model, unknowns, LADDER.length, (index) => pinnedRun(model, LADDER[index], context));
  // Such a grid may converge slowly, and the difference of two then understates the error.
  const estimate = verdict.estimate * (verdict.estimate > 1e-12 ? 4 : 1);
  const warning = {
    code: "UNRESOLVED",
    message: "The pinned basis, nodes or pieces converge too slowly here. Leave them out.",
  };
  return lineResult(model, { ...verdict, estimate, warning }, unknowns, method);
}
