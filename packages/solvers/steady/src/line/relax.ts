import {
  createLineSystem,
  factorLine,
  type LineFunction,
  pieceTails,
  refineEdges,
  transferLine,
} from "@barycol/discretization";
import { axpy, normMax } from "@barycol/linalg";
import { ROUGH_PIECES } from "./ease";
import { isSpent, type Job } from "./job";
import { correctionNorm, scalesOf } from "./scales";
import { shifted } from "./shifted";

/** Small enough for Newton to converge quickly, and large enough that rounding moves nothing by more than about 1e-9. */
export const LEAST_SHIFT = 1e-6;
const TAIL = 1e-5;

/**
 * Pseudo-transient continuation (Kelley & Keyes 1998): linearly implicit steps that grow as the state comes to rest. It
 * finds a stable solution where Newton is drawn to a fold. Returns the state at rest, or why there is none.
 */
export function relax(job: Job, start: LineFunction): LineFunction | string {
  let system = createLineSystem(job.model, start.grid.edges, start.grid.rule);
  let { state } = start;
  let shift = 1;
  let hasMoved = false;
  for (let round = 0; round < 300 && shift < 1e9 && !isSpent(job); round++) {
    job.context.report({ stage: "Relaxing towards a steady state" });
    job.work.done += 2 * system.size;
    const { grid } = system;
    const factorization = factorLine(system, shifted(system, system.linearize(state), shift), state);
    if (!factorization) return "the Jacobian was singular";
    const step = factorization.solve(system.residual(state));
    const next = axpy(-1, step, state.slice());
    const size = correctionNorm(job, grid, state, step)(step);
    if (!Number.isFinite(normMax(system.residual(next))) || (size > 0.7 && hasMoved)) {
      shift *= 4;
      continue;
    }
    const tails = pieceTails(system, next, scalesOf(job, { system, state: next, factorization, correction: 0 }));
    const edges = job.fixedPieces ? grid.edges : refineEdges(system, factorization.jacobian.terms, tails, TAIL);
    if (edges.length > ROUGH_PIECES) break;
    if (edges.length > grid.edges.length) {
      system = createLineSystem(job.model, edges, grid.rule);
      state = transferLine(state, grid, system.grid);
      continue;
    }
    state = next;
    hasMoved = true;
    if (shift === LEAST_SHIFT && size < 1e-3) return { grid, state };
    shift = Math.max(LEAST_SHIFT, shift * Math.max(0.2, Math.min(2, 4 * size)));
  }
  return "it did not come to rest";
}
