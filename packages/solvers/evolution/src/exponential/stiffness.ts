import { type Gauge, type Stepper, worstRatio } from "@barycol/integrators";
import { axpy } from "@barycol/linalg";

/** Notices when stability, not accuracy, holds explicit steps back. */
export interface StiffnessWatch {
  /** The same stepper, watched. `isCramped` tells whether it has had to lower its order. */
  readonly follow: (stepper: Stepper, gauge: Gauge, isCramped?: () => boolean) => Stepper;
  /** Whether steps stay short while the solution hardly moves. */
  readonly isStiff: () => boolean;
  /** Whether the order has stayed low, with many steps to go. */
  readonly isCramped: () => boolean;
}

/** Empirical: the steps between looks, the steps left that are worth a change, and a change too slight for its step. */
const PERIOD = 64;
const MANY = 2000;
const SLIGHT = 2e-4;

export function watchStiffness(end: number): StiffnessWatch {
  let [steps, stiff, cramped, lastTime, lastLength] = [0, 0, 0, 0, 0];
  return {
    isStiff: () => stiff >= 3,
    isCramped: () => cramped >= 2,
    follow: (stepper, gauge, isCramped) => ({
      ...stepper,
      advance(limit) {
        const before = ++steps % PERIOD === 0 && stiff < 3 ? stepper.levels()[0] : undefined;
        stepper.advance(limit);
        if (!before) return;
        const length = (stepper.time() - lastTime) / PERIOD;
        const change = worstRatio(
          gauge.sizes(axpy(-1, before, stepper.levels()[0].slice())),
          gauge.magnitudes.map((size) => size + Number.MIN_VALUE),
        );
        const isLong = length < 1.3 * lastLength && end - stepper.time() > MANY * length;
        stiff = isLong && change < SLIGHT ? stiff + 1 : 0;
        if (cramped < 2) cramped = isLong && isCramped?.() ? cramped + 1 : 0;
        [lastTime, lastLength] = [stepper.time(), length];
      },
    }),
  };
}
