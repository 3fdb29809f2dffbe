import type { MethodEntry } from "./method";
import type { Solver } from "./solver";

export interface Plugin {
  readonly name: string;
  /** Plugins that are registered first, unless they already are. */
  readonly requires?: readonly Plugin[];
  readonly solvers?: readonly Solver[];
  readonly methods?: readonly MethodEntry[];
}
