import {
  type DiscreteSystem,
  discreteSystem,
  evaluateAt,
  type Linearization,
  ordersIn,
  type ShiftedSolver,
} from "@barycol/discretization";
import { constant, multiply, sum, unknown } from "@barycol/expression";
import { type IterationResult, type NonlinearSystem, newton, newtonHomotopy } from "@barycol/integrators";
import { factorJacobian, type Jacobian, meanLinearization } from "./jacobian";
import type { Outcome } from "./linear";
import { blockEnds, blockMagnitudes, relativeSize, scalesOf, waveFactor } from "./scales";
import type { Task } from "./task";

interface Equations extends NonlinearSystem {
  readonly latest: () => Jacobian | undefined;
}

function equationsOf(task: Task, system: DiscreteSystem, previous?: ShiftedSolver): Equations {
  const ends = blockEnds(system);
  let latest: Jacobian | undefined;
  const invert = (linearization: Linearization, state: Float64Array): ReturnType<NonlinearSystem["factor"]> => {
    latest = factorJacobian(task, linearization, state, latest?.solver ?? previous);
    const { factorization } = latest;
    return (rightSide, tolerance) => {
      const step = factorization.solve(rightSide, tolerance);
      return factorization.converged() ? step : step.fill(Number.NaN);
    };
  };
  return {
    latest: () => latest,
    residual: (state) => system.residual(state),
    factor: (state) => invert(system.linearize(state), state),
    factorMean: (states, weights) => invert(meanLinearization(system, states, weights), states[states.length - 1]),
    norm(state, step) {
      const after = blockMagnitudes(
        state.map((value, i) => value + step[i]),
        ends,
      );
      const magnitudes = blockMagnitudes(state, ends).map((before, j) => Math.max(before, after[j]));
      const scales = scalesOf(task.problem, system, magnitudes, latest?.linearization);
      return (vector) => relativeSize(vector, ends, scales);
    },
  };
}

/** The user's guess for the unknowns that have one, `fill` elsewhere, and the starting values of the scalars. */
function guessed(
  { problem }: Task,
  { space, size, unknowns }: DiscreteSystem,
  fill: Float64Array | number,
): Float64Array {
  const state = typeof fill === "number" ? new Float64Array(size).fill(fill) : fill.slice();
  for (const [k, guess] of problem.guess.entries())
    if (guess) state.set(evaluateAt([guess], space.points)[0], k * space.size);
  for (const [j, { start }] of problem.scalars.entries()) state[unknowns * space.size + j] = start;
  return state;
}

/** The smoothest state that meets the conditions on the sides: each equation gives way to its highest pure derivatives. */
function lifted(task: Task, system: DiscreteSystem): Float64Array | undefined {
  const { problem } = task;
  const { space, unknowns, blocks } = system;
  if (system.scalars > 0 || system.rowCount > system.size) return undefined;
  const equations = blocks.slice(0, unknowns).map(({ formula }, k) => {
    const none = problem.variables.map(() => 0);
    const terms = space.variables.map((v) => {
      const order = Math.max(0, ordersIn(formula, v, unknowns)[k]);
      const orders = none.map((_, w) => (w === v ? order : 0));
      return multiply(
        constant((order === 0 ? 0 : order % 4 === 2 ? -1 : 1) / waveFactor(problem, { orders })),
        unknown(k, orders),
      );
    });
    return { residual: sum([...terms, multiply(constant(1e-4), unknown(k, none))]) };
  });
  const smooth = discreteSystem(space, { ...problem, equations }, { equationOf: [...equations.keys()] });
  const { state, status } = newton(equationsOf(task, smooth), new Float64Array(system.size), {
    tolerance: 1e-6,
    maxIterations: 10,
  });
  return status === "converged" ? state : undefined;
}

/** Starting states in the order in which they are tried, each with its description. */
function* starts(task: Task, system: DiscreteSystem): Generator<[string, Float64Array]> {
  const { guess } = task.problem;
  const isGuessed = system.blocks.slice(0, system.unknowns).every((_, k) => guess[k]);
  const lift = isGuessed ? undefined : lifted(task, system);
  if (lift) yield ["a guess that meets the conditions", guessed(task, system, lift)];
  if (!lift || lift.some(Boolean)) yield [isGuessed ? "the guess" : "zero", guessed(task, system, 0)];
  if (!isGuessed) yield ["one", guessed(task, system, 1)];
}

/** From `start` if there is one. With `persist`, from every starting state in turn, and then by continuation. */
export function solveNonlinear(
  task: Task,
  system: DiscreteSystem,
  start: Float64Array | undefined,
  persist: boolean,
  previous?: ShiftedSolver,
): Outcome {
  const equations = equationsOf(task, system, previous);
  const options = { tolerance: task.accuracy, interrupt: task.isLate };
  const iterate = (state: Float64Array): IterationResult =>
    task.iteration
      ? task.iteration(equations, state, options)
      : newton(equations, state, { ...options, maxIterations: 40, minDamping: 1e-5 });
  const settled = ({ state, status, correction }: IterationResult): Outcome | undefined =>
    status === "converged" || task.isLate()
      ? { state, status: status === "converged" ? status : "interrupted", correction, jacobian: equations.latest() }
      : undefined;
  const failure = { state: new Float64Array(0), correction: 1 };
  const warm = start && settled(iterate(start));
  if (warm || (start && !persist)) return warm ?? { ...failure, status: "stuck" };

  const finite: [string, Float64Array][] = [];
  for (const [name, state] of starts(task, system)) {
    const result = iterate(state);
    const outcome = settled(result);
    if (outcome) return outcome;
    if (result.status !== "not-finite" || result.iterations > 0) finite.push([name, state]);
  }
  if (finite.length === 0) return { ...failure, status: "not-finite" };
  const names = finite.map(([name]) => name).join(", then from ");
  if (task.iteration)
    return {
      ...failure,
      status: "stuck",
      tried: `The ${task.problem.method.linearization} linearisation from ${names}`,
    };
  const path = newtonHomotopy(equations, finite[0][1], options);
  const tried = `Damped Newton from ${names}, and continuation, which came ${Math.floor(100 * path.reached)}% of the way,`;
  return settled(path) ?? { ...failure, status: "stuck", tried };
}
