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
import { type Failure, settle } from "./settle";
import { guessOn, otherShapes } from "./starts";

const REASONS: Readonly<Record<Failure | "unresolved", string>> = {
  "no-descent": "no step made progress",
  singular: "the Jacobian was singular",
  "not-finite": "the equations were not finite at the guess",
  iterations: "it did not settle",
  interrupted: "the time ran out",
  unresolved: "its result changed with every refinement",
};

/** One way to a first solution. It returns that, or says why not. */
type Route = readonly [name: string, run: () => Solved | string];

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
  const direct = ({ grid: own, state }: LineFunction, iterate?: NonlinearIteration): Solved | string => {
    const tolerance = Math.min(ROUGH, Math.max(1e-15, job.problem.tolerance / 20));
    const solved = settle(job, createLineSystem(job.model, own.edges, own.rule), state, { tolerance }, iterate);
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
  if (!guessed) yield homotopy;
  if (job.model.orders.every((_, k) => given[k])) return;
  for (const shape of otherShapes(job)) yield ["other guesses", () => direct(guessOn(job, fine, shape))];
  for (const shape of otherShapes(job).slice(0, 2))
    yield ["continuation from those", () => eased(guessOn(job, grid, shape))];
}

/** Solves a nonlinear problem by the first route that leads to a solution which survives refinement. */
export function arrive(job: Job, grid: LineGrid): Outcome {
  const tried = new Map<string, string>();
  let crowded: Solved | undefined;
  const finish = (solved: Solved): Outcome | string => {
    const outcome = converge(job, solved);
    if (typeof outcome === "string") return REASONS[outcome];
    return outcome.estimate < 0.1 || outcome.ending === "time" || job.problem.pinned ? outcome : REASONS.unresolved;
  };
  const follow = (solved: Solved): Outcome | string => {
    // A first solution may belong to its grid alone, so it gets few pieces until it has shown some digits.
    const rough = adapt(job, solved, ROUGH, ROUGH_PIECES);
    if (typeof rough === "string") return REASONS[rough];
    if (rough.ending !== "size" || job.fixedPieces) return finish(rough.solved);
    crowded = rough.solved;
    return REASONS.unresolved;
  };
  for (const [name, run] of routes(job, grid)) {
    const first = run();
    const outcome = typeof first === "string" ? first : follow(first);
    if (typeof outcome !== "string") return outcome;
    if (job.context.secondsLeft() <= 0)
      throw new BarycolError(
        "LIMIT",
        "The time ran out before a first solution was found. Raise maxSeconds, or give a guess.",
      );
    tried.set(name, outcome);
  }
  const last = crowded && finish(crowded);
  if (typeof last === "object") return last;
  const list = [...tried].map(([name, reason]) => `${name} (${reason})`).join("; ");
  throw new BarycolError(
    "NO_CONVERGENCE",
    `No solution was found. Tried: ${list}. The problem may have none for these parameters; if it has one, give a guess that is close to it.`,
  );
}
