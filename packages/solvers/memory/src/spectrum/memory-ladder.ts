import { BarycolError, counted } from "@barycol/errors";
import { axpy, type Matrix, multiplyVector } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import { coefficientOf, type EigenStatement, type Ladder, type Level, turnRuns } from "@barycol/solver-eigen";
import { Collocation, factorRows } from "../line/collocation";
import { firstPanels } from "../line/first-panels";
import { startingFrame } from "../line/frame";
import { firstMesh, isDivisible, split } from "../line/global-mesh";
import { stateFrom } from "../line/global-run";
import { lineField } from "../line/line-field";
import { createModel, type Model } from "../line/model";
import { isFirstKind } from "../line/refusals";
import { numbersOf, type Run, trialOf } from "../line/run";
import { startCount } from "../mesh/channel";
import { basisOf, levelOf } from "../mesh/levels";
import type { Piece } from "../mesh/piece";

/** The matrices are dense. */
const MAX_SIZE = 1300;
const INTEGRATION = { panels: firstPanels, tolerance: 1e-13 };

function runOf(collocation: Collocation, state: Float64Array): Run {
  const trials = collocation.stages(state).map((stage) => trialOf(collocation, stage, []));
  return { ...numbersOf(collocation, state), trials, floor: 0 };
}

/** For each piece, the largest tail of any of these modes, relative to that mode. */
function tailsOf(collocation: Collocation, modes: readonly (readonly Float64Array[])[]): number[] {
  const each = modes.flatMap((states) => {
    const runs = states.map((state) => runOf(collocation, state).trials);
    const scale = Math.max(...runs.flat().flatMap(({ sizes }) => sizes));
    return runs.map((trials) => trials.map(({ tails }) => Math.max(...tails) / scale));
  });
  return collocation.frame.active.map((_, p) => Math.max(0, ...each.map((tails) => tails[p])));
}

/** The coefficients of a polynomial about another point, by Horner's scheme. */
function shifted(matrices: readonly Matrix[], offset: number): Matrix[] {
  const moved = matrices.map((matrix) => ({ ...matrix, data: matrix.data.slice() }));
  for (let done = 0; done < moved.length; done++)
    for (let k = moved.length - 2; k >= done; k--) axpy(offset, moved[k + 1].data, moved[k].data);
  return moved;
}

/** Ever finer pieces for an eigenproblem with memory in one variable. Modes show the first `shown` real unknowns. */
export function* memoryLadder(statement: EigenStatement, shown: number, context: SolveContext): Ladder<Collocation> {
  const { problem, degree } = statement;
  if (!problem.pinned && problem.equations.some(({ residual }) => isFirstKind(coefficientOf(residual, 0, 0)))) {
    const message =
      "The eigenvalues of this integral operator gather at near, so none of them is nearest. For the largest, set near beyond them all.";
    throw new BarycolError("ILL_POSED", message, { place: { path: ["eigenvalue", "near"] } });
  }
  // The mesh must suit the terms of all powers, which are there together at any distance but 0.
  const modelOf = (power: number, offset: number): Model =>
    createModel(problem, (formula) => coefficientOf(formula, power, offset));
  const model = modelOf(0, 0.7319);
  const models = Array.from({ length: degree + 1 }, (_, power) => modelOf(power, 0));
  const [{ name, method }] = problem.variables;
  const sizeOf = (pieces: readonly Piece[]) => pieces.length * pieces[0].basis.nodeSet.nodes.length;

  const levelOn = (pieces: readonly Piece[]): Level<Collocation> => {
    context.report({ stage: `integrating on ${sizeOf(pieces)} points` });
    const frame = startingFrame(model, pieces);
    const any = new Float64Array(frame.size).fill(0.5);
    const collocations = models.map((own) => new Collocation(own, frame, INTEGRATION));
    const matrices = collocations.map((collocation) => {
      collocation.adapt(any);
      return collocation.jacobian(any);
    });
    if (collocations.some((collocation) => collocation.shortfall() > problem.tolerance) && !problem.pinned) {
      const message = "An integral in this eigenproblem cannot be resolved to the tolerance. Loosen it.";
      throw new BarycolError("NO_CONVERGENCE", message);
    }
    const [grid] = collocations;
    const lengths = model.channels.highest.map((_, k) => sizeOf(pieces) + startCount(model.channels, k));
    return {
      grid,
      size: frame.size,
      points: { [name]: sizeOf(pieces) },
      method: `Gauss collocation in integral form, ${counted(pieces.length, "piece")}`,
      pencil(offset) {
        const moved = shifted(matrices, offset);
        const solve = factorRows({ ...moved[0], data: moved[0].data.slice() });
        return {
          apply: (power, state) => multiplyVector(moved[power], state),
          solve: (rightSide) => solve?.(rightSide, 0) ?? rightSide.map(() => Number.NaN),
        };
      },
      turn: (state) =>
        turnRuns(
          state,
          lengths.filter((_, k) => k % 2 === 0),
        ),
      transfer: (state, from) => stateFrom(runOf(from, state), grid),
      tail: (states) => Math.max(...tailsOf(grid, [states])),
      patch: (state) => lineField(model, runOf(grid, state), shown).field.patches[0],
      field: (patch) => ({ kind: "box", patches: [patch] }),
    };
  };

  const [basis, finer] = [0, 1].map((index) =>
    method.points ? basisOf(method.points + 3 * index, false) : levelOf(problem.tolerance, index, false).basis,
  );
  let pieces = firstMesh(model, basis);
  const splitWhere = (test: (piece: Piece, p: number) => boolean): Piece[] =>
    pieces.flatMap((piece, p) => (isDivisible(piece) && test(piece, p) ? split(model, piece) : [piece]));
  const fits = (mesh: readonly Piece[]) => !method.points && sizeOf(mesh) * problem.unknowns.length <= MAX_SIZE;
  const isSparse = () => sizeOf(pieces) < 4 * (problem.eigenvalue?.count ?? 1);
  while (context.secondsLeft() > 0) {
    const revealed = splitWhere((piece) => isSparse() || model.hidesFeature(piece));
    const blind = revealed.length > pieces.length;
    if (blind && fits(revealed)) {
      pieces = revealed;
      continue;
    }
    const level = levelOn(pieces);
    const tails = tailsOf(level.grid, yield { level, checks: false });
    yield { level: levelOn(pieces.map((piece) => ({ ...piece, basis: finer }))), checks: true, blind };
    const target = Math.max(...tails) / 1000;
    const refined = splitWhere((_, p) => tails[p] >= target);
    if (refined.length === pieces.length || !fits(refined)) return;
    pieces = refined;
  }
}
