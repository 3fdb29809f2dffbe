import type { Gauge, Stepper } from "@barycol/integrators";
import type { SemiDiscrete } from "../space/semi-discrete";

export interface StartOptions {
  /** Holds the error allowed in a step. */
  readonly gauge: Gauge;
  readonly firstStep?: number;
  /** The length of every step, if `method.steps` is pinned or the integrator has an `order`. */
  readonly fixedStep?: number;
  /** Whether the mesh is in pieces that follow the solution, so that a costly start would be paid many times. */
  readonly remeshesOften: boolean;
}

/** A way of stepping, for one march. It is started afresh on each mesh, and after each breakpoint in time. */
export interface Integrator {
  /** What was used, in a few words for people. */
  readonly describe: () => string;
  /** The order of a method that cannot choose its steps. Unless their number is pinned, it is doubled until the tolerance is met. */
  readonly order?: number;
  readonly start: (
    system: SemiDiscrete,
    from: number,
    levels: readonly Float64Array[],
    options: StartOptions,
  ) => Stepper;
  /** Asked after each stretch, by an integrator that would rather go on with another stepper. */
  readonly wantsRestart?: () => boolean;
}
