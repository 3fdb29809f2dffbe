import {
  boundsOf,
  createLineModel,
  createLineSystem,
  createPieceRule,
  createReveal,
  cutPieces,
  factorLine,
  finerCount,
  firstEdges,
  type LineGrid,
  type LineModel,
  type LineSystem,
  lineField,
  mapLineModel,
  type PieceRule,
  pieceTails,
  pointsPerPiece,
  refineEdges,
  resolveWaves,
  transferLine,
} from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { axpy } from "@barycol/linalg";
import { type Ladder, type Level, turnRuns } from "./level";
import { coefficientOf, type EigenStatement } from "./statement";

/** The most numbers in a state, and the most refinements. */
const MAX_SIZE = 30_000;
const MAX_ROUNDS = 60;

function lineLevel(
  { problem, degree }: EigenStatement,
  modelAt: (power: number, offset: number) => LineModel,
  system: LineSystem,
): Level<LineGrid> {
  const { grid, size } = system;
  const runs = grid.orders.flatMap((order, k) => (k % 2 === 0 ? [order + grid.rule.count] : []));
  const points = pointsPerPiece(grid);
  return {
    grid,
    size,
    points: { [problem.variables[0].name]: grid.pieces * (points - 1) + 1 },
    method: `Gauss collocation on ${grid.pieces === 1 ? "1 piece" : `${grid.pieces} pieces`} of degree ${points - 1}`,
    pencil(offset) {
      const systems = Array.from({ length: degree + 1 }, (_, k) =>
        createLineSystem(modelAt(k, offset), grid.edges, grid.rule, k === 0 ? 1 : 0),
      );
      const zero = new Float64Array(size);
      const factorization = factorLine(systems[0], systems[0].linearize(zero), zero);
      return {
        apply: (power, state) => systems[power].residual(state),
        solve(rightSide) {
          if (!factorization) return zero.map(() => Number.NaN);
          // One step of refinement makes up for a scaling that was chosen before any mode was known.
          const state = factorization.solve(rightSide);
          return axpy(-1, factorization.solve(axpy(-1, rightSide, systems[0].residual(state))), state);
        },
      };
    },
    turn: (state) => turnRuns(state, runs),
    transfer: (state, from) => transferLine(state, from, grid),
    tail: (states) => Math.max(...modeTails(system, [states]).map(({ size }) => size)),
    patch: (state) => lineField(grid, state).patches[0],
    field: (patch) => ({ kind: "box", patches: [patch] }),
  };
}

/** For each piece, the largest tail of any mode. */
function modeTails(system: LineSystem, modes: readonly (readonly Float64Array[])[]): ReturnType<typeof pieceTails> {
  let tails = system.grid.halfWidths.map(() => ({ size: 0, rise: 0 }));
  for (const states of modes) {
    const scale = Math.max(...states.flatMap((state) => boundsOf(system.grid, state)));
    for (const state of states) {
      tails = pieceTails(
        system,
        state,
        system.grid.orders.map(() => scale),
      ).map((own, p) => (own.size > tails[p].size ? own : tails[p]));
    }
  }
  return tails;
}

/** Splits pieces until they resolve the modes, then checks with more points on each. */
export function* lineLadder(statement: EigenStatement): Ladder<LineGrid> {
  const { problem, isSplit } = statement;
  const model = createLineModel(problem);
  if (isSplit && model.scalars.length > 0) {
    throw new BarycolError(
      "UNSUPPORTED",
      "The equations of a complex eigenproblem cannot hold the value of an unknown at a point. Give that value an unknown c with c' = 0.",
    );
  }
  const models = new Map<string, LineModel>();
  const modelAt = (power: number, offset: number): LineModel => {
    const known =
      models.get(`${power} ${offset}`) ?? mapLineModel(model, (formula) => coefficientOf(formula, power, offset));
    models.set(`${power} ${offset}`, known);
    return known;
  };
  const systemOn = (edges: readonly number[], rule: PieceRule): LineSystem =>
    createLineSystem(modelAt(0, 0), edges, rule);
  const reveal = createReveal(
    modelAt(0, 0),
    modelAt(1, 0).equations.map(({ formula }) => formula),
  );
  const first = firstEdges(problem, model);
  let { edges } = first;
  let rule = createPieceRule(first.count);
  if (first.isFixed) {
    for (let checks = false; rule.count < 700; checks = true, rule = createPieceRule(finerCount(rule.count))) {
      yield {
        level: lineLevel(statement, modelAt, systemOn(edges, rule)),
        checks,
        blind: reveal(edges, rule).length > edges.length,
      };
    }
    return;
  }

  // Each mode needs about six points, and the waves at the shift are resolved before anything is solved.
  const halved = (): number[] =>
    cutPieces(
      edges,
      edges.map(() => [0]),
    );
  while ((edges.length - 1) * rule.count < 6 * (problem.eigenvalue?.count ?? 1)) edges = halved();
  const finer = createPieceRule(finerCount(rule.count));
  let target = Math.max(1e-12, Math.min(1e-5, 10 * problem.tolerance));
  let maxSize = MAX_SIZE;
  for (let round = 0; ; round++) {
    edges = reveal(edges, rule);
    const system = systemOn(edges, rule);
    const { terms } = system.linearize(new Float64Array(system.size));
    const isLast = round >= MAX_ROUNDS || 2 * system.size > maxSize;
    const forWaves = isLast ? edges : resolveWaves(system, terms);
    if (forWaves.length > edges.length) {
      edges = forWaves;
      continue;
    }
    const tails = modeTails(system, yield { level: lineLevel(statement, modelAt, system), checks: false });
    // Spurious modes ask for pieces without end, so the first grid that holds the waves sets the limit.
    maxSize = Math.min(maxSize, 8 * system.size + 3000 * model.orders.length);
    const refined = refineEdges(system, terms, tails, target);
    if (refined.length > edges.length && !isLast && round % 12 < 11) {
      edges = refined;
      continue;
    }
    yield { level: lineLevel(statement, modelAt, systemOn(edges, finer)), checks: true };
    if (isLast) return;
    target = Math.min(target, Math.max(1e-14, Math.max(...tails.map(({ size }) => size)) / 100));
    const tighter = refineEdges(system, terms, tails, target);
    edges = tighter.length > edges.length ? tighter : halved();
  }
}
