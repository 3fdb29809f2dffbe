import { directIteration, partialIteration } from "./lagged";
import { newton } from "./newton";
import type { NonlinearIteration } from "./system";

/** The nonlinear iterations, by their names under `method.linearization`. */
export const linearizations = {
  newton,
  direct: directIteration,
  partial: partialIteration,
} as const satisfies Record<string, NonlinearIteration>;
