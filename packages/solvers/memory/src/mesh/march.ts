import { BarycolError } from "@barycol/errors";
import type { SolveContext } from "@barycol/registry";
import type { GrowthWatch } from "../growth/growth-watch";
import type { Stage } from "./channel";
import { shortestPiece } from "./map-power";
import type { Basis, Piece } from "./piece";
import { settlePiece, type Trial } from "./settle-piece";

export interface MarchOptions<Attempt extends Trial> {
  readonly name: string;
  readonly edges: readonly number[];
  readonly basis: Basis;
  /** The powers of the map to try on the piece that starts at an edge, best first. */
  readonly powers: (edge: number) => readonly number[];
  /** Of the last coefficients on each piece, relative to the largest magnitude so far. */
  readonly tolerance: number;
  /** Solves on a piece, or names why it could not. */
  readonly attempt: (piece: Piece, past: readonly Attempt[], scales: readonly number[]) => Attempt | string;
  /** The lengths of the first pieces in an earlier run, by edge. It is updated. */
  readonly firstLengths: Map<number, number>;
  readonly watch?: GrowthWatch;
  readonly context: SolveContext;
}

const MAX_PIECES = 3000;
const MAX_FORCED = 40;
/** Empirical: a kink or a pulse is crossed in fewer pieces. */
const CRAWL = 150;

export const stagesOf = (trials: readonly Trial[]): Stage[] => trials.map(({ stage }) => stage);

/** Whether the solution is at its largest, after growing tenfold over steps that kept shrinking. */
function isBlowingUp(past: readonly Trial[]): boolean {
  const lengthOf = ({ stage: { piece } }: Trial) => piece.to - piece.from;
  const last = past[past.length - 1];
  const earlier = last && past.findLast((trial) => lengthOf(trial) > 1e7 * lengthOf(last));
  return (
    earlier !== undefined &&
    last.sizes.some(
      (size, k) => size > 3 * earlier.sizes[k] && size > 0.99 * Math.max(...past.map(({ sizes }) => sizes[k])),
    )
  );
}

/** Whether the last pieces got nowhere. Noise in the data can be outrun by ever shorter pieces, and then they do not. */
function isCrawling(past: readonly Trial[], edge: number, end: number): boolean {
  if (past.length === 0 || past.length % CRAWL !== 0) return false;
  const [first, last] = [past[past.length - CRAWL], past[past.length - 1]];
  const { to } = last.stage.piece;
  const rises = last.sizes.some((size, k) => size > 1e20 * first.sizes[k]);
  return !rises && to - first.stage.piece.from < Math.min(0.99 * (to - edge), (CRAWL / MAX_PIECES / 2) * (end - to));
}

function stopAt(name: string, at: number, cause: string, past: readonly Trial[]): never {
  const where = `${name} = ${Number(at.toPrecision(10))}`;
  const figures = { time: at };
  if (cause === "interrupted") {
    const limit = past.length === MAX_PIECES ? `${MAX_PIECES} pieces` : "the time allowed";
    throw new BarycolError(
      "LIMIT",
      `The solution reached only ${where} in ${limit}. Shorten the domain, or loosen the tolerance.`,
      { figures },
    );
  }
  if (isBlowingUp(past) || past[past.length - 1]?.sizes.some((size) => size > 1e290)) {
    throw new BarycolError("BLOW_UP", `The solution grows without bound near ${where}. End the domain before that.`, {
      figures,
    });
  }
  if (cause === "unbounded") {
    const cure =
      "Take the singular factor out of the unknown. In an equation of the first kind, check that both sides agree there.";
    throw new BarycolError("BLOW_UP", `The solution is unbounded at ${where}. ${cure}`, { figures });
  }
  if (cause === "not-finite") {
    throw new BarycolError(
      "NOT_FINITE",
      `The equations have no finite value just after ${where}. Check for a division by zero, or a root or logarithm of a negative number.`,
      { figures },
    );
  }
  if (cause === "singular") {
    throw new BarycolError(
      "SINGULAR",
      `The equations do not determine the unknowns just after ${where}. Check that they and their conditions are independent there.`,
      { figures },
    );
  }
  throw new BarycolError(
    "NO_CONVERGENCE",
    `No solution continues past ${where}, however short the step. It may end or turn back there; if it has several branches, give a guess.`,
    { figures },
  );
}

/** Solves piece after piece, each as long as the tolerance allows. Each edge starts with a mapped piece. */
export function march<Attempt extends Trial>(options: MarchOptions<Attempt>): Attempt[] {
  const { name, edges, basis, powers, tolerance, attempt, firstLengths, watch, context } = options;
  const count = basis.nodeSet.nodes.length;
  const past: Attempt[] = [];
  let scales: readonly number[] = [];
  let [slack, leastSlack] = [1, 1];
  let forced = 0;
  for (const [segment, edge] of edges.slice(0, -1).entries()) {
    const end = edges[segment + 1];
    let length = Math.min(end - edge, firstLengths.get(edge) ?? end - edge);
    for (let from = edge; from < end; ) {
      context.report({ stage: "marching", fraction: (from - edges[0]) / (edges[edges.length - 1] - edges[0]) });
      if (past.length === MAX_PIECES || context.secondsLeft() <= 0) stopAt(name, from, "interrupted", past);
      const rest = end - from;
      const wanted = Math.max(length, shortestPiece(from, 1));
      const to = wanted > rest / 1.05 ? end : from + (wanted > rest / 1.8 ? rest / 2 : wanted);
      const settled = settlePiece({
        from,
        to,
        basis,
        powers: from === edge ? powers(edge) : [1],
        edge,
        scales,
        tolerance,
        slack,
        attempt: (piece) => attempt(piece, past, scales),
        shorter: (trial) => watch?.shorter(trial),
      });
      if (typeof settled === "string") stopAt(name, from, settled, past);
      const { trial, measures, excess, outcome } = settled;
      if (outcome === "shortest" && from > edge && (isBlowingUp(past) || ++forced > MAX_FORCED))
        stopAt(name, from, "steps", past);
      // Where rounding rules the coefficients, it is not fought again on each piece.
      slack = outcome === "stalled" ? Math.max(slack, 3 * excess) : Math.max(leastSlack, 0.8 * slack);
      if (isCrawling(past, edge, end)) leastSlack *= 100;
      // The test of growth would keep all the work of its piece alive.
      past.push({ ...trial, growth: undefined });
      scales = measures;
      const { piece } = trial.stage;
      const taken = piece.to - from;
      const factor = outcome === "met" ? Math.min(3, 0.9 * (slack / excess) ** (1 / count)) : 1;
      if (from === edge) firstLengths.set(edge, taken);
      // While the singularity at the edge is what limits them, pieces grow in proportion to their distance from it.
      const trend = from === edge || piece.to < to ? 1 : (piece.to - edge) / (from - edge);
      length = from === edge ? 1.5 * taken : Math.min(taken * factor * trend, 6 * (piece.to - edge));
      from = piece.to;
    }
  }
  return past;
}
