import {
  applyLinearization,
  automaticSolver,
  axisSpectrum,
  boxSpace,
  coefficientMatrix,
  coefficientTail,
  createFeatureFinder,
  discreteSystem,
  linearSolverKind,
  pieceEnds,
  type Space,
  variableAxis,
} from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { type Formula, substitute, sum, unknown } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import { type Ladder, type Level, turnRuns } from "./level";
import { coefficientOf, type EigenStatement } from "./statement";

/** The most numbers in a state, and the most points along one axis. */
const MAX_SIZE = 70_000;
const MAX_POINTS = 400;

function spaceLevel(
  { problem, degree }: EigenStatement,
  space: Space,
  points: Level<Space>["points"],
  context: SolveContext,
): Level<Space> {
  const unknowns = problem.unknowns.length;
  const size = unknowns * space.size;
  const parts = (state: Float64Array): Float64Array[] =>
    problem.unknowns.map((_, k) => state.subarray(k * space.size, (k + 1) * space.size));
  const { linearSolver } = problem.method;
  let method = "";
  return {
    grid: space,
    size,
    points,
    get method() {
      return `collocation, ${method}`;
    },
    pencil(offset) {
      // The k-th power of μ is written as a k-th derivative in a further variable, which a linearisation keeps apart.
      const marked = (formula: Formula): Formula =>
        sum(
          Array.from({ length: degree + 1 }, (_, k) =>
            substitute(coefficientOf(formula, k, offset), (node) =>
              node.kind === "unknown" && k > 0 ? unknown(node.index, [...node.orders, k], node.at) : undefined,
            ),
          ),
        );
      const system = discreteSystem(space, {
        equations: problem.equations.map(({ residual, fluxes }) => ({
          residual: marked(residual),
          fluxes: fluxes.map((flux) => flux && marked(flux)),
        })),
        conditions: problem.conditions.map((condition) => ({ ...condition, residual: marked(condition.residual) })),
        orders: problem.orders,
      });
      const linearization = system.linearize(new Float64Array(size));
      const forms = linearization.forms.map((form) => ({
        ...form,
        terms: form.terms.filter(({ power }) => power === 0),
      }));
      const prepare = linearSolver ? context.method(linearSolverKind, linearSolver) : automaticSolver;
      const solver = prepare({ system, forms }, { interrupt: () => context.secondsLeft() <= 0 });
      const factorization = solver.factor();
      return {
        apply: (power, state) =>
          applyLinearization(
            linearization,
            state,
            Array.from({ length: power + 1 }, (_, k) => Number(k === power)),
          ),
        solve(rightSide) {
          const state = factorization.solve(rightSide, Math.max(1e-14, problem.tolerance / 1000));
          method = solver.method;
          return state;
        },
      };
    },
    turn: (state) => turnRuns(state, [space.size]),
    transfer(state, from) {
      const moved = new Float64Array(size);
      for (let k = 0; k < unknowns; k++)
        moved.set(space.transfer(state.subarray(k * from.size, (k + 1) * from.size), from), k * space.size);
      return moved;
    },
    patch: (state) => space.patch(parts(state)),
    field: (patch) => space.field([patch]),
  };
}

/** The largest relative tail of any mode along each axis; 1 where the axis has no single series. */
function axisTails(
  problem: CheckedProblem,
  shape: readonly number[],
  modes: readonly (readonly Float64Array[])[],
): number[] {
  return problem.variables.map((variable, axis) => {
    const { basis, nodes, map } = variable.method;
    if (basis || nodes || map || pieceEnds(variable).length > 2) return 1;
    const transform = coefficientMatrix(shape[axis], variable.periodic ? "periodic" : "chebyshev2");
    const tails = modes.map((states) => {
      const spectra = states.map((state) =>
        axisSpectrum(state, [problem.unknowns.length, ...shape], axis + 1, transform),
      );
      return (
        Math.max(...spectra.map((spectrum) => coefficientTail(spectrum, 4).size)) /
        Math.max(...spectra.flatMap((spectrum) => [...spectrum]))
      );
    });
    return Math.max(0, ...tails);
  });
}

/** Tensor grids that grow in every direction, and fastest in those where the modes are least resolved. */
export function* spaceLadder(statement: EigenStatement, context: SolveContext): Ladder<Space> {
  const { problem } = statement;
  if (problem.region)
    throw new BarycolError(
      "UNSUPPORTED",
      "Eigenproblems need an interval or a box. For a disc, write the equation in r and theta.",
      { place: { path: ["region"] } },
    );
  const { variables } = problem;
  const find = createFeatureFinder(
    problem.equations.map(({ residual }) => residual),
    variables.length,
  );
  const start = 2 * Math.ceil(4 + (problem.eigenvalue?.count ?? 1) ** (1 / variables.length)) + 1;
  let counts = variables.map(({ method }) => method.points ?? start);
  for (let round = 0; ; round++) {
    const space = boxSpace(variables.map((_, v) => variableAxis(problem, v, counts[v], context)));
    const { shape, axes } = space.grid;
    if (round > 1 && (space.size * problem.unknowns.length > MAX_SIZE || Math.max(...shape) > MAX_POINTS)) return;
    const points = Object.fromEntries(variables.map(({ name }, v) => [name, shape[v]]));
    const blind =
      find?.(variables.map((variable, v) => ({ edges: pieceEnds(variable), points: axes[v].nodes })))[0] !== undefined;
    const tails = axisTails(
      problem,
      shape,
      yield { level: spaceLevel(statement, space, points, context), checks: round > 0, blind },
    );
    const worst = Math.max(...tails);
    counts = counts.map(
      (count, v) =>
        count + 2 * Math.ceil(count * (blind || tails[v] >= worst / 30 ? 0.17 : tails[v] > 1e-13 ? 0.08 : 0.01)),
    );
  }
}
