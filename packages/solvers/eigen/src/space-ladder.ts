import {
  applyLinearization,
  automaticSolver,
  createFeatureFinder,
  discreteSystem,
  linearSolverKind,
  type Space,
} from "@barycol/discretization";
import { type Formula, substitute, sum, unknown } from "@barycol/expression";
import { axpy, normMax } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import type { SpaceFamily, Survey } from "@barycol/solver-steady";
import { type Ladder, type Level, turnRuns } from "./level";
import { coefficientOf, type EigenStatement } from "./statement";

/** The most numbers in a state. */
const MAX_SIZE = 70_000;

/** What a family makes of several modes at once: a sum in which none can cancel another throughout. */
function surveyModes<Plan>(
  { problem }: EigenStatement,
  family: SpaceFamily<Plan>,
  plan: Plan,
  space: Space,
  modes: readonly (readonly Float64Array[])[],
): Survey<Plan> {
  const state = new Float64Array(problem.unknowns.length * space.size);
  for (const [j, states] of modes.entries()) {
    const size = Math.max(...states.map(normMax));
    for (const [k, part] of states.entries()) axpy(1 / Math.sqrt(1 + j + k / 2) / size, part, state);
  }
  const scales = problem.unknowns.map(() => normMax(state) || 1);
  return family.survey?.({ plan, space, state, scales }, problem.tolerance, MAX_SIZE / scales.length) ?? {};
}

function spaceLevel<Plan>(
  statement: EigenStatement,
  family: SpaceFamily<Plan>,
  plan: Plan,
  context: SolveContext,
): Level<Space> {
  const { problem, degree } = statement;
  const space = family.space(plan);
  const unknowns = problem.unknowns.length;
  const size = unknowns * space.size;
  const parts = (state: Float64Array): Float64Array[] =>
    problem.unknowns.map((_, k) => state.subarray(k * space.size, (k + 1) * space.size));
  const { linearSolver } = problem.method;
  let method = "";
  return {
    grid: space,
    size,
    points: family.points(plan),
    get method() {
      return `${family.describe(plan)} collocation, ${method}`;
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
          const state = factorization.solve(rightSide, Math.max(1e-12, problem.tolerance / 10));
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
    tail: (states) => surveyModes(statement, family, plan, space, [states]).tail ?? 0,
    patch: (state) => space.patch(parts(state)),
    field: (patch) => space.field([patch]),
  };
}

/** Spaces that grow in every direction, and fastest where the modes are least resolved. */
export function* spaceLadder<Plan>(
  statement: EigenStatement,
  family: SpaceFamily<Plan>,
  context: SolveContext,
): Ladder<Space> {
  const { problem } = statement;
  const find = createFeatureFinder(
    problem.equations.map(({ residual }) => residual),
    problem.variables.length,
  );
  const fits = (plan: Plan): boolean => family.size(plan) * problem.unknowns.length <= MAX_SIZE;
  let plan: Plan | undefined = family.first;
  for (let round = 0; plan !== undefined && (round < 2 || fits(plan)); round++) {
    const level: Level<Space> = spaceLevel(statement, family, plan, context);
    const axes = level.grid.grid?.axes.map(({ nodes, pieces, from }) => ({
      points: nodes,
      edges: [from, ...pieces.map(({ interpolation }) => interpolation.to)],
    }));
    const modes = yield { level, checks: round > 0, blind: !problem.region && axes && find && find(axes).length > 0 };
    const finer: Plan | undefined = problem.pinned
      ? undefined
      : surveyModes(statement, family, plan, level.grid, modes).finer;
    // Eigenvalues converge faster than their modes, so a long stride is not taken on the modes' word.
    const next: Plan | undefined = finer && family.resize(finer, 1.08);
    const isModest: boolean =
      next !== undefined && fits(next) && family.size(next) < 2 ** problem.variables.length * family.size(plan);
    plan = isModest ? next : family.resize(plan, problem.pinned ? 0.8 : finer ? 1.5 : 1.25);
  }
}
