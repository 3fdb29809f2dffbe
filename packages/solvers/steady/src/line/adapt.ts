import {
  createLineSystem,
  finerCount,
  maxPieces,
  pieceTails,
  refineEdges,
  resolveRunaway,
  resolveTrough,
  resolveWaves,
  transferLine,
} from "@barycol/discretization";
import { normMax } from "@barycol/linalg";
import type { Job, Solved } from "./job";
import { scalesOf } from "./scales";
import { type Failure, settle } from "./settle";

/**
 * Why refinement ended: the tails are small, pieces cannot be cut further, the size or the time ran out, the solution
 * hangs on values that underflow, or disturbances grow faster than pieces can follow.
 */
export type Ending = "resolved" | "narrow" | "size" | "time" | "trough" | "runaway";

export interface Adapted {
  readonly solved: Solved;
  readonly ending: Ending;
  /** The largest relative tail of any piece. */
  readonly tail: number;
}

const MAX_ROUNDS = 300;
/** Waves are resolved for their own sake only up to this many pieces. */
const WAVE_PIECES = 512;

/** Solves again on other pieces or points, starting from the solution at hand. */
export function resolve(
  job: Job,
  from: Solved,
  edges: readonly number[],
  count: number,
  tolerance: number,
): Solved | Failure {
  const system = createLineSystem(from.system.model, edges, job.rule(count));
  return settle(job, system, transferLine(from.state, from.system.grid, system.grid), { tolerance });
}

export function largestTail(job: Job, solved: Solved): number {
  return pieceTails(solved.system, solved.state, scalesOf(job, solved)).reduce(
    (most, { size }) => Math.max(most, size),
    0,
  );
}

/** `resolveRunaway`, but for a solution that meets its equations exactly, and so has no disturbance to grow. */
function growthEdges({ system, state, factorization }: Solved): readonly number[] | undefined {
  const { edges } = system.grid;
  const following = resolveRunaway(system, factorization.jacobian.terms);
  return following?.length === edges.length || normMax(system.residual(state)) === 0 ? edges : following;
}

export const followsGrowth = (solved: Solved): boolean =>
  growthEdges(solved)?.length === solved.system.grid.edges.length;

/** With the pieces fixed, only their points can grow. */
function addPoints(job: Job, start: Solved, target: number): Adapted | Failure {
  for (let solved = start; ; ) {
    const { edges, rule, pieces } = solved.system.grid;
    const tail = largestTail(job, solved);
    const isHidden = job.reveal(edges, rule).length > edges.length || (!job.problem.pinned && !followsGrowth(solved));
    if (job.problem.pinned || (tail <= target && !isHidden)) return { solved, tail, ending: "resolved" };
    const count = finerCount(rule.count);
    if (count > 700 || pieces > maxPieces(job.model, finerCount(count)))
      return { solved, tail: isHidden ? 1 : tail, ending: "size" };
    const next = job.context.secondsLeft() > 0 ? resolve(job, solved, edges, count, target / 10) : "interrupted";
    if (typeof next === "string")
      return next === "interrupted" ? { solved, tail: isHidden ? 1 : tail, ending: "time" } : next;
    solved = next;
  }
}

/** Splits pieces until every tail is below `target` and the grid sees all that the data do. */
export function adapt(job: Job, start: Solved, target: number, limit = Number.POSITIVE_INFINITY): Adapted | Failure {
  if (job.fixedPieces) return addPoints(job, start, target);
  const { rule } = start.system.grid;
  const most = Math.min(limit, maxPieces(job.model, finerCount(rule.count)));
  let best: Omit<Adapted, "ending"> | undefined;
  /** A solution whose pieces damp a growing disturbance. It stands, with no digit vouched for, if finer ones fail. */
  let damped: Adapted | undefined;
  for (let solved = start, round = 0; ; round++) {
    const { system, state, factorization } = solved;
    const { terms } = factorization.jacobian;
    const tails = pieceTails(system, state, scalesOf(job, solved));
    const tail = tails.reduce((largest, { size }) => Math.max(largest, size), 0);
    const isSame = (edges: readonly number[]): boolean => edges.length === system.grid.edges.length;
    let edges = tail > target ? refineEdges(system, terms, tails, target) : job.reveal(system.grid.edges, rule);
    if (tail <= target && isSame(edges) && job.problem.linear && system.grid.pieces < WAVE_PIECES)
      edges = resolveWaves(system, terms);
    if (tail <= target && isSame(edges) && job.problem.linear) {
      const following = resolveTrough(system, terms);
      if (!following) return { solved, tail: 1, ending: "trough" };
      edges = following;
    }
    if (tail <= target && isSame(edges)) {
      const following = growthEdges(solved);
      if (!following) return { solved, tail: 1, ending: "runaway" };
      if (!isSame(following)) damped ??= { solved, tail: 1, ending: "runaway" };
      edges = following;
    }
    if (isSame(edges)) return { solved, tail, ending: tail > target ? "narrow" : "resolved" };
    if (!best || tail < best.tail || best.tail <= target) best = { solved, tail };
    // Tails this small that survive a fourfold refinement are the rounding of the data.
    if (best.tail < 1e-12 && edges.length > 4 * best.solved.system.grid.pieces + 16 && tail > target)
      return { ...best, ending: "resolved" };
    if (edges.length > most || round === MAX_ROUNDS) return damped ?? { solved, tail, ending: "size" };
    job.context.report({ stage: `Solving on ${edges.length - 1} pieces` });
    const next =
      job.context.secondsLeft() > 0
        ? resolve(job, solved, edges, rule.count, Math.max(target, 1e-4 * tail) / 10)
        : "interrupted";
    if (typeof next === "string") return damped ?? (next === "interrupted" ? { solved, tail, ending: "time" } : next);
    solved = next;
  }
}
