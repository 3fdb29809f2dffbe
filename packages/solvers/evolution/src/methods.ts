import { BarycolError } from "@barycol/errors";
import { type AdamsStepper, etdrk4, exponentialAdams, radau, radauStages, type Stepper } from "@barycol/integrators";
import { type MethodEntry, type MethodKind, methodKind, type SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import type { Evolution } from "./evolution";
import { createContest, type Scheme } from "./exponential/contest";
import { modalSystem } from "./exponential/modal-system";
import type { Modal } from "./exponential/semilinear";
import { watchStiffness } from "./exponential/stiffness";
import { marchToTolerance } from "./march/converge";
import type { Integrator, StartOptions } from "./march/integrator";
import { requireStepping } from "./schemes/fit";
import type { SemiDiscrete } from "./space/semi-discrete";

/** What stands behind a name under `method.time`. */
export type TimeMethod = (evolution: Evolution, context: SolveContext) => Result;

export const timeKind: MethodKind<TimeMethod> = methodKind("time", "time-dependent equations");

/** A method from a way of stepping. It gains the meshes, the output, progress, limits and the estimate. */
export function steppingMethod(createIntegrator: (evolution: Evolution, round: number) => Integrator): TimeMethod {
  return (evolution, context) => {
    requireStepping(evolution);
    return marchToTolerance(evolution, (round) => createIntegrator(evolution, round), context);
  };
}

function radauIntegrator({ problem }: Evolution, round: number): Integrator {
  let stages = 0;
  return {
    describe: () => `Radau collocation with ${stages} stages`,
    start(system, from, levels, options) {
      // In several variables the solves iterate, and the eigenvectors of many stages would magnify what they leave.
      const most = system.space.variables.length > 1 && !problem.linear ? 8 : 12;
      // Passes that follow one another differ by a stage, so that they do not share their rounding errors.
      const fewer = problem.pinned ? 0 : 1 - (round % 2);
      stages = problem.method.stages ?? Math.min(radauStages(options.gauge.tolerance), most) - fewer;
      return radau(system.implicit(), from, levels, { ...options, stages });
    },
  };
}

function requireModal(system: SemiDiscrete, instant: number, state: Float64Array, { gauge }: StartOptions): Modal {
  const modal = modalSystem(system, { instant, state, magnitudes: gauge.magnitudes });
  if (modal) return modal;
  const message = `"time: ${system.evolution.problem.method.time}" needs equations of first order in time whose highest derivatives have constant coefficients, with linear boundary conditions. Leave it out, or use radau.`;
  throw new BarycolError("UNSUPPORTED", message, { place: { path: ["method", "time"] } });
}

const ADAMS = "exponential Adams";
/** The order of Adams that takes the longest steps under strong dispersion (empirical). */
const HELD_ORDER = 5;

function adams(
  { evolution }: SemiDiscrete,
  modal: Modal,
  from: number,
  state: Float64Array,
  options: StartOptions & { readonly order?: number },
): AdamsStepper {
  // With derivatives among the explicit terms, the noise of the steps lies in the tail by which the mesh is judged.
  return exponentialAdams(modal, from, state, {
    ...options,
    travels: modal.travels,
    margin: modal.differentiates ? 40 : evolution.problem.pinned ? 1 : 3,
  });
}

/**
 * Exponential Adams steps where the structure allows. Under strong dispersion they keep to a low order, and take turns
 * with ETDRK4. Radau collocation serves all else, and takes over when the explicit terms turn out to be stiff.
 */
function automaticIntegrator(evolution: Evolution, round: number): Integrator {
  const { method } = evolution.problem;
  const implicit = radauIntegrator(evolution, round);
  const watch = watchStiffness(evolution.to);
  const contest = createContest();
  let scheme: Scheme = "free";
  const used = new Set<string>();
  const isFree = method.steps === undefined && method.stages === undefined && method.linearSolver === undefined;
  let mayBeModal = isFree && !evolution.warnings.some(({ code }) => code === "ILL_POSED");
  const choose = (...[system, from, levels, options]: Parameters<Integrator["start"]>): [Stepper, string] => {
    const isOpen = mayBeModal && !options.remeshesOften && !watch.isStiff();
    const modal = isOpen
      ? modalSystem(system, { instant: from, state: levels[0], magnitudes: options.gauge.magnitudes })
      : undefined;
    mayBeModal = modal !== undefined;
    if (!modal) return [implicit.start(system, from, levels, options), implicit.describe()];
    const current = contest.leader();
    scheme = current;
    const disperses = Boolean(modal.eigenvalues.im) && !modal.travels;
    const order = current === "held" ? HELD_ORDER : undefined;
    const stepper = current === "etdrk4" ? undefined : adams(system, modal, from, levels[0], { ...options, order });
    const watched = watch.follow(stepper ?? etdrk4(modal, from, levels[0], options), {
      gauge: options.gauge,
      disperses,
      onPace: (length, isLong) => contest.report(current, length, isLong && disperses && (stepper?.order() ?? 4) <= 6),
    });
    return [watched, stepper ? ADAMS : "ETDRK4"];
  };
  return {
    describe: () => [...used].join(", then "),
    wantsRestart: () => mayBeModal && (watch.isStiff() || contest.leader() !== scheme),
    start(...start) {
      const [stepper, name] = choose(...start);
      used.add(name);
      return stepper;
    },
  };
}

export const automaticMethod: TimeMethod = steppingMethod(automaticIntegrator);

export const timeMethods: readonly MethodEntry[] = [
  timeKind.entry("radau", "Collocation at Radau points in time, for any equation", steppingMethod(radauIntegrator)),
  timeKind.entry(
    "exponential",
    "Adaptive exponential Adams steps, for semilinear equations",
    steppingMethod(() => ({
      describe: () => ADAMS,
      start(system, from, [state], options) {
        if (options.fixedStep)
          throw new BarycolError(
            "UNSUPPORTED",
            '"time: exponential" chooses its own steps. Leave out method.steps, or use etdrk4.',
            { place: { path: ["method", "steps"] } },
          );
        return adams(system, requireModal(system, from, state, options), from, state, options);
      },
    })),
  ),
  timeKind.entry(
    "etdrk4",
    "Exponential Runge-Kutta of order 4, for semilinear equations",
    steppingMethod(() => ({
      describe: () => "ETDRK4",
      start: (system, from, [state], options) =>
        etdrk4(requireModal(system, from, state, options), from, state, options),
    })),
  ),
];
