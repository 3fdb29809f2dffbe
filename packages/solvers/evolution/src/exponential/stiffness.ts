import { type Gauge, type Stepper, worstRatio } from "@barycol/integrators";
import { axpy } from "@barycol/linalg";

export interface StiffnessWatch {
  /** The same stepper, watched. */
  readonly follow: (stepper: Stepper, gauge: Gauge) => Stepper;
  readonly isStiff: () => boolean;
}

/** Empirical: the steps between looks, the steps left that are worth a change, and a change too slight for its step. */
const PERIOD = 64;
const MANY = 2000;
const SLIGHT = 5e-4;

/** Notices when stability, not accuracy, holds explicit steps back: they stay short while the solution hardly moves. */
export function watchStiffness(end: number): StiffnessWatch {
  let [steps, strikes, lastTime, lastLength] = [0, 0, 0, 0];
  return {
    isStiff: () => strikes >= 3,
    follow: (stepper, gauge) => ({
      ...stepper,
      advance(limit) {
        const [before] = stepper.levels();
        stepper.advance(limit);
        if (++steps % PERIOD > 0 || strikes >= 3) return;
        const length = (stepper.time() - lastTime) / PERIOD;
        const change = worstRatio(
          gauge.sizes(axpy(-1, before, stepper.levels()[0].slice())),
          gauge.magnitudes.map((size) => size + Number.MIN_VALUE),
        );
        strikes =
          length < 1.3 * lastLength && change < SLIGHT && end - stepper.time() > MANY * length ? strikes + 1 : 0;
        [lastTime, lastLength] = [stepper.time(), length];
      },
    }),
  };
}
