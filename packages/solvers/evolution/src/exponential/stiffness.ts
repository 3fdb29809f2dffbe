import { type Gauge, type Stepper, worstRatio } from "@barycol/integrators";
import { axpy } from "@barycol/linalg";

interface Watching {
  readonly gauge: Gauge;
  /** Whether faint and fast waves may need short steps, which implicit ones would need too. */
  readonly disperses: boolean;
  /** Hears the mean step now and then, and whether many such steps remain. */
  readonly onPace: (length: number, isLong: boolean) => void;
}

/** Notices when stability, not accuracy, holds explicit steps back. */
export interface StiffnessWatch {
  /** The same stepper, watched. */
  readonly follow: (stepper: Stepper, watching: Watching) => Stepper;
  /** Whether steps stay short while the solution hardly moves. */
  readonly isStiff: () => boolean;
}

/** Empirical: the steps between looks, the steps left that are worth a change, and a change too slight for its step. */
const PERIOD = 64;
const MANY = 2000;
const SLIGHT = 2e-4;

export function watchStiffness(end: number): StiffnessWatch {
  let [steps, stiff, covered, lastLength] = [0, 0, 0, 0];
  return {
    isStiff: () => stiff >= 3,
    follow: (stepper, { gauge, disperses, onPace }) => ({
      ...stepper,
      advance(limit) {
        const before = ++steps % PERIOD === 0 && stiff < 3 ? stepper.levels()[0] : undefined;
        const from = stepper.time();
        stepper.advance(limit);
        covered += stepper.time() - from;
        if (!before) return;
        const length = covered / PERIOD;
        const change = worstRatio(
          gauge.sizes(axpy(-1, before, stepper.levels()[0].slice())),
          gauge.magnitudes.map((size) => size + Number.MIN_VALUE),
        );
        const isLong = length < 1.3 * lastLength && end - stepper.time() > MANY * length;
        stiff = isLong && change < Math.min(SLIGHT, disperses ? Math.sqrt(gauge.tolerance) : 1) ? stiff + 1 : 0;
        onPace(length, isLong);
        [covered, lastLength] = [0, length];
      },
    }),
  };
}
