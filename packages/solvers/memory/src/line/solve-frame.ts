import { type IterationResult, type NonlinearSystem, newton, newtonHomotopy } from "@barycol/integrators";
import { normMax } from "@barycol/linalg";
import { taylorSource } from "../formulas/term";
import type { Collocation } from "./collocation";
import { applyMap } from "./frame";

export interface FrameOptions {
  /** Of Newton's corrections. */
  readonly tolerance: number;
  /** The least magnitude of each unknown, from the pieces before. */
  readonly scales?: readonly number[];
  /** Whether to go on where a shorter piece is no way out: many iterations, and then a homotopy. */
  readonly patient: boolean;
  readonly interrupt: () => boolean;
}

export interface FrameSolution {
  readonly state: Float64Array;
  /** For each unknown and then each scalar, what rounding and the iteration leave uncertain. */
  readonly noise: readonly number[];
  /** The factor by which the equations can magnify relative errors in their terms. */
  readonly growth: () => number;
}

export type Failure = Exclude<IterationResult["status"], "converged">;

/** The sources by which a state is judged: the unknowns and the scalars. */
function judged({ model: { channels, scalars } }: Collocation): number[] {
  const first = taylorSource(channels, channels.highest.length);
  return [...channels.highest.keys(), ...scalars.map((_, j) => first + j)];
}

/** Signs that repeat no pattern of the mesh. */
const scattered = (i: number): number => ((i * i * 0.6180339887) % 1 < 0.5 ? 1 : -1);

/** Newton's method, with corrections measured on the unknowns and not on their highest derivatives. */
export function solveFrame(
  collocation: Collocation,
  start: Float64Array,
  options: FrameOptions,
): FrameSolution | Failure {
  const { tolerance, scales = [], patient, interrupt } = options;
  const { maps } = collocation.frame;
  const sources = judged(collocation);
  const sizesOf = (vector: Float64Array) => sources.map((source) => normMax(applyMap(maps[source], vector)));
  let inverse: ReturnType<Collocation["factor"]>;
  const system: NonlinearSystem = {
    residual: (state) => collocation.residual(state),
    factor(state) {
      inverse = collocation.factor(state);
      return inverse;
    },
    norm(state, step) {
      const values = collocation.reading(state).sources;
      const changes = sizesOf(step);
      const own = sources.map((source, k) => Math.max(scales[k] ?? 0, normMax(values[source]), changes[k]));
      const least = Math.max(1e-7 * Math.max(...own), Number.MIN_VALUE);
      return (vector) => Math.max(...sizesOf(vector).map((size, k) => size / Math.max(own[k], least)));
    },
  };
  const settings = { tolerance, interrupt, ...(patient ? {} : { maxIterations: 12, minDamping: 1e-3 }) };
  let result = newton(system, start, settings);
  if (
    patient &&
    !collocation.model.problem.linear &&
    (result.status === "no-descent" || result.status === "iterations")
  ) {
    const followed = newtonHomotopy(system, start, settings);
    if (followed.reached === 1) result = followed;
  }
  const { state, status } = result;
  if (status !== "converged") return status;
  const solve = inverse;
  if (!solve) return "singular";
  const rest = sizesOf(solve(collocation.residual(state), 0));
  const sizes = collocation.sizes();
  const [even, mixed] = [() => 1, scattered].map((sign) =>
    sizesOf(
      solve(
        sizes.map((size, i) => Number.EPSILON * size * sign(i)),
        0,
      ),
    ),
  );
  const growth = (): number => {
    // Inverse iteration on the matrix whose rows are scaled to a sum of one.
    let vector: Float64Array = solve.rowSums.map((_, i) => 1 + scattered(i) / 2);
    let size = 0;
    for (let pass = 0; pass < 2; pass++) {
      const length = normMax(vector);
      vector = solve(
        solve.rowSums.map((sum, i) => (sum * (vector[i] ?? 0)) / length),
        0,
      );
      size = Math.max(size, ...sizesOf(vector));
    }
    return size;
  };
  return {
    state,
    noise: rest.map((size, k) => Math.max(size, even[k], mixed[k], maps[sources[k]].noise ?? 0)),
    growth,
  };
}
