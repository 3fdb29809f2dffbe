import { normMax } from "@barycol/linalg";
import { taylorSource } from "../formulas/term";
import type { Stage } from "../mesh/channel";
import { tailOf } from "../mesh/rule";
import type { Trial } from "../mesh/settle-piece";
import type { Collocation } from "./collocation";

/** One solution over the whole domain. */
export interface Run {
  readonly trials: readonly Trial[];
  /** For each unknown. */
  readonly taylor: readonly Float64Array[];
  readonly scalars: readonly number[];
  /** The relative error that comes from elsewhere than the unknowns' resolution: integrals, conditioning, scalars. */
  readonly floor: number;
  /** Whether it ended while the data still had a feature that its nodes do not see. */
  readonly isBlind?: boolean;
}

export function trialOf({ model, frame }: Collocation, stage: Stage, noise: readonly number[]): Trial {
  const { piece, values } = stage;
  const { rule } = piece.basis;
  const own = values.slice(0, model.channels.highest.length);
  return {
    stage,
    sizes: own.map(normMax),
    tails: own.map((nodal) => (rule ? tailOf(rule, nodal) : 0)),
    noise,
    hidesFeature: () => model.hidesFeature(piece) || model.hidesEcho(piece, frame.past),
  };
}

/** The Taylor coefficients and the scalars of a state. */
export function numbersOf(collocation: Collocation, state: Float64Array): Pick<Run, "taylor" | "scalars"> {
  const { channels } = collocation.model;
  const values = collocation.reading(state).sources.map(([value]) => value);
  return {
    taylor: channels.highest.map((_, k) =>
      Float64Array.from(values.slice(taylorSource(channels, k), taylorSource(channels, k + 1))),
    ),
    scalars: values.slice(taylorSource(channels, channels.highest.length)),
  };
}
