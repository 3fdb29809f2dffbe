import type { DiscreteSystem, ShiftedSolver } from "@barycol/discretization";
import { type IterationResult, newton, newtonHomotopy } from "@barycol/integrators";
import { fadeDiffusion } from "./added-diffusion";
import { isEllipticAt, mayDegenerate } from "./ellipticity";
import { equationsOf } from "./equations";
import type { Outcome } from "./linear";
import { type Start, starts } from "./starts";
import type { Task } from "./task";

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
  const iterate = (state: Float64Array, isBrief = false): IterationResult =>
    task.iteration
      ? task.iteration(equations, state, options)
      : newton(equations, state, { ...options, maxIterations: isBrief ? 12 : 40, minDamping: isBrief ? 0.02 : 1e-5 });
  const settled = ({ state, status, correction }: IterationResult): Outcome | undefined =>
    status === "converged" || task.isLate()
      ? { state, status: status === "converged" ? status : "interrupted", correction, jacobian: equations.latest() }
      : undefined;
  const failure = { state: new Float64Array(0), correction: 1 };
  const warm = start && settled(iterate(start));
  if (warm || (start && !persist)) return warm ?? { ...failure, status: "stuck" };

  const isDegenerate = !task.iteration && mayDegenerate(task, system);
  const finite: Start[] = [];
  let isFaded = false;
  const faded = (state: Float64Array): Outcome | undefined => {
    const near = isFaded ? undefined : fadeDiffusion(task, system, state);
    isFaded = true;
    return near && settled(iterate(near));
  };
  // Newton's method wanders, at great cost, from a state at which the equation has lost its type.
  const isAdrift = ([name, state]: Start): boolean =>
    isDegenerate && name !== "the guess" && isEllipticAt(system, state) === false;
  for (const [name, state] of starts(task, system, isDegenerate)) {
    const isBrief = isAdrift([name, state]);
    const early = isBrief ? faded(state) : undefined;
    if (early) return early;
    const result = iterate(state, isBrief);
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
  if (isDegenerate) {
    const late = faded(finite[0][1]);
    if (late || task.isLate()) return late ?? { ...failure, status: "interrupted" };
  }
  const regular = finite.find((start) => !isAdrift(start));
  const routes = `Damped Newton from ${names}, ${isDegenerate ? "also with added diffusion that fades, " : ""}`;
  if (!regular) return { ...failure, status: "stuck", tried: routes.trimEnd() };
  const path = newtonHomotopy(equations, regular[1], options);
  const tried = `${routes}and continuation, which came ${Math.floor(100 * path.reached)}% of the way,`;
  return settled(path) ?? { ...failure, status: "stuck", tried };
}
