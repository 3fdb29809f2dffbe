import {
  createLineGrid,
  createLineSystem,
  cutPieces,
  type LineFunction,
  type LineGrid,
  maxPieces,
} from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { constant } from "@barycol/expression";
import { type NonlinearIteration, newtonHomotopy } from "@barycol/integrators";
import { adapt } from "./adapt";
import { converge, type Outcome } from "./converge";
import { ease, ROUGH, ROUGH_PIECES } from "./ease";
import type { Job, Solved } from "./job";
import { canMarch, march } from "./march";
import { LEAST_SHIFT, relax } from "./relax";
import { type Failure, settle } from "./settle";
import { guessOn, otherShapes } from "./starts";

const REASONS: Readonly<Record<Failure | "unresolved", string>> = {
  "no-descent": "no step made progress",
  singular: "the Jacobian was singular",
  "not-finite": "the equations were not finite at the guess",
  iterations: "it did not settle",
  interrupted: "it took too long",
  unresolved: "its result changed with every refinement",
};

/** One way to a first solution. It returns that, or says why not. A shift is that of `Job`, for what follows. */
type Route = readonly [name: string, run: () => Solved | string, shift?: number];

/** Empirical: the unknowns, summed over iterations, that one route may use. It is about a second of work. */
const ROUTE_WORK = 8e5;

function divided(job: Job, grid: LineGrid, times: number): LineGrid {
  let { edges } = grid;
  for (let k = 0; k < times && !job.fixedPieces && 4 * edges.length < maxPieces(job.model, grid.rule.count); k++) {
    edges = cutPieces(
      edges,
      edges.map(() => [0]),
    );
  }
  return createLineGrid(edges, grid.rule, grid.orders);
}

function* routes(job: Job, grid: LineGrid): Generator<Route> {
  const zero = (): ReturnType<typeof constant> => constant(0);
  const direct = (start: LineFunction | string, iterate?: NonlinearIteration, shift?: number): Solved | string => {
    if (typeof start === "string") return start;
    const { grid: own, state } = start;
    const tolerance = Math.min(ROUGH, Math.max(1e-15, job.problem.tolerance / 20));
    const solved = settle(
      { ...job, shift },
      createLineSystem(job.model, own.edges, own.rule),
      state,
      { tolerance },
      iterate,
    );
    return typeof solved === "string" ? REASONS[solved] : solved;
  };
  const eased = (guess: LineFunction): Solved | string => {
    const result = ease(job, guess);
    if (typeof result !== "number") return result;
    return Number.isFinite(result)
      ? `it came down to a factor of ${result.toPrecision(4)}, and not to 1`
      : "it found no start";
  };
  const { guess: given, method } = job.problem;
  const guessed = given.some(Boolean);
  const guess = guessOn(job, grid, zero);
  const iteration =
    method.linearization && method.linearization !== "newton" ? `the ${method.linearization} iteration` : undefined;
  yield [
    `${iteration ?? "damped Newton"} from ${guessed ? "the guess" : "a polynomial that meets the conditions"}`,
    () => direct(guess),
  ];
  if (!iteration && canMarch(job))
    yield ["marching from the end that has the conditions", () => direct(march(job, grid))];
  const fine = divided(job, grid, 3);
  if (!job.fixedPieces) yield ["the same on a finer grid", () => direct(guessOn(job, fine, zero))];
  if (iteration) return;

  const homotopy: Route = [
    "Newton's homotopy",
    () => direct(guessOn(job, divided(job, fine, 2), zero, true), newtonHomotopy),
  ];
  if (guessed) yield ["the guess corrected to meet the conditions", () => direct(guessOn(job, fine, zero, true))];
  if (guessed) yield homotopy;
  yield ["continuation from larger highest derivatives", () => eased(guess)];
  let rest: LineFunction | string = "";
  const relaxed = (): Solved | string => {
    rest = relax(job, guessOn(job, fine, zero, true));
    return direct(rest);
  };
  yield ["relaxation in a pseudo-time", relaxed];
  if (!guessed) yield homotopy;
  const shapes = job.model.orders.every((_, k) => given[k]) ? [] : otherShapes(job);
  for (const shape of shapes) yield ["other guesses", () => direct(guessOn(job, fine, shape))];
  for (const shape of shapes.slice(0, 2)) yield ["continuation from those", () => eased(guessOn(job, grid, shape))];
  if (guessed)
    yield ["Newton with a shifted matrix", () => direct(guessOn(job, fine, zero), undefined, LEAST_SHIFT), LEAST_SHIFT];
  if (typeof rest !== "string")
    yield ["Newton with a shifted matrix", () => direct(rest, undefined, LEAST_SHIFT), LEAST_SHIFT];
}

function finish(job: Job, solved: Solved): Outcome | string {
  job.work.limit = Number.POSITIVE_INFINITY;
  const outcome = converge(job, solved);
  if (typeof outcome === "string") return REASONS[outcome];
  return outcome.difference < 0.1 || outcome.ending === "time" || job.problem.pinned ? outcome : REASONS.unresolved;
}

/** Solves a nonlinear problem by the first route that leads to a solution which survives refinement. */
export function arrive(job: Job, grid: LineGrid): Outcome {
  const tried = new Map<string, string>();
  let crowded: Solved | undefined;
  const follow = (own: Job, solved: Solved): Outcome | string => {
    // A first solution may belong to its grid alone, so it gets few pieces until it has shown some digits.
    job.work.limit = Number.POSITIVE_INFINITY;
    const rough = adapt(own, solved, ROUGH, ROUGH_PIECES + 2 * solved.system.grid.pieces);
    if (typeof rough === "string") return REASONS[rough];
    // A march may still leave an unstable rest at the right place.
    const isStuck = rough.ending === "runaway" && canMarch(job) && !crowded;
    if (!isStuck && (rough.ending !== "size" || job.fixedPieces)) return finish(own, rough.solved);
    crowded = rough.solved;
    return REASONS.unresolved;
  };
  for (const [name, run, shift] of routes(job, grid)) {
    job.work.limit = job.fixedPieces ? Number.POSITIVE_INFINITY : job.work.done + ROUTE_WORK;
    const first = run();
    const outcome = typeof first === "string" ? first : follow(shift ? { ...job, shift } : job, first);
    if (typeof outcome !== "string") return outcome;
    if (job.context.secondsLeft() <= 0) {
      throw new BarycolError(
        "LIMIT",
        "The time ran out before a first solution was found. Raise maxSeconds, or give a guess.",
      );
    }
    tried.set(name, outcome);
  }
  const last = crowded && finish(job, crowded);
  if (typeof last === "object") return last;
  const list = [...tried].map(([name, reason]) => `${name} (${reason})`).join("; ");
  throw new BarycolError(
    "NO_CONVERGENCE",
    `No solution was found. Tried: ${list}. The problem may have none for these parameters; if it has one, give a guess that is close to it.`,
  );
}
