import {
  createLineGrid,
  firstEdges,
  type LineFunction,
  type LineGrid,
  meetConditions,
  sampleGuess,
} from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { add, call, constant, type Formula, multiply, subtract, variable } from "@barycol/expression";
import { normMax } from "@barycol/linalg";
import type { Job } from "./job";

/** The first grid: the pinned one, or the fewest pieces that see all the data. */
export function firstGrid(job: Job): LineGrid {
  const { model } = job;
  const { edges, count } = firstEdges(job.problem, model);
  const rule = job.rule(count);
  return createLineGrid(job.fixedPieces ? edges : job.reveal(edges, rule), rule, model.orders);
}

/** The user's guess, and for the other unknowns `base` plus the lowest polynomial that meets the conditions. */
export function guessOn(
  job: Job,
  grid: LineGrid,
  base: (unknown: number) => Formula,
  correctAll = false,
): LineFunction {
  const { problem, model } = job;
  const scalars = model.scalars.map((_, j) => problem.scalars[j]?.start ?? 0);
  const formulas = model.orders.map((_, k) => problem.guess[k] ?? base(k));
  const guess = sampleGuess(grid, formulas, scalars, !job.fixedPieces);
  if (!Number.isFinite(normMax(guess.state))) {
    throw new BarycolError("NOT_FINITE", "The guess is not finite on the whole domain. Give one that is.", {
      place: { path: ["guess"] },
    });
  }
  const free = model.orders.flatMap((_, k) => (problem.guess[k] && !correctAll ? [] : [k]));
  return { grid: guess.grid, state: meetConditions(model, guess, free) };
}

/** Shapes to start from when the Jacobian is singular or undefined at the plainest guess, as for u u' or log(u) at 0. */
export function otherShapes({ model }: Job): ((unknown: number) => Formula)[] {
  const phase = multiply(
    constant(((model.periodic ? 2 : 1) * Math.PI) / (model.to - model.from)),
    subtract(variable(0), constant(model.from)),
  );
  const wave = (level: number, height: number, name: string) => (unknown: number) =>
    add(constant(level * (1 + unknown / 7)), multiply(constant(height), call(name, phase)));
  return [wave(1, 0, "sin"), wave(0.5, 0.4, "sin"), wave(1, -0.5, "cos"), wave(-1, -0.5, "sin"), wave(10, 5, "sin")];
}
