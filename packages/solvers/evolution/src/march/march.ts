import { BarycolError, type Warning } from "@barycol/errors";
import { createGauge, type Gauge, type Stepper, worstRatio } from "@barycol/integrators";
import type { SolveContext } from "@barycol/registry";
import type { Features } from "../analysis/landmarks";
import type { Evolution } from "../evolution";
import { watchCourse } from "../output/course";
import { createMilestones } from "../output/milestones";
import type { Slab } from "../output/slab";
import { instantTracer, type Stretch, stepTracer, type Tracer, windowTracer } from "../output/tracers";
import type { Effort } from "../space/axis-plan";
import { initialMesh } from "../space/initial-mesh";
import { type Mesh, tailAllowance } from "../space/mesh";

import { spaceStatement } from "../space/statement";
import { transferState } from "../space/transfer";
import { lostResolution, watchGrowth } from "./blow-up";
import { watchChatter } from "./chatter";
import type { Integrator } from "./integrator";
import { type Allowance, outOfTime, watchPace } from "./pace";
import { quietSpans } from "./quiet-spans";

/** One pass through the whole interval of time. */
export interface Run {
  readonly slabs: readonly Slab[];
  /** With `times`, a few states from between them. */
  readonly milestones: readonly Slab[];
  readonly finished: boolean;
  readonly steps: number;
  /** The finest mesh that it used. */
  readonly mesh: Mesh;
  readonly gauge: Gauge;
  /** The largest relative tail in space that had to be accepted above the tolerance, and when the first was. */
  readonly unresolved?: { readonly size: number; readonly time: number };
  /** Whether the data have a feature that may lie between the nodes. */
  readonly missed: boolean;
  /** Whether convergence is known to be algebraic, because of the basis or of a jump that travels. */
  readonly isRough: boolean;
  /** Whether resolution was not asked for at this instant, just after the data jumped. */
  readonly isQuiet: (time: number) => boolean;
  /** Names a peak that the steps have missed between the instants that are kept. */
  readonly missedPeak?: () => Warning | undefined;
}

/** As much of a run as there is so far. */
export type Trail = Pick<Run, "slabs" | "gauge" | "mesh">;

export interface MarchSettings extends Effort, Allowance {
  readonly features: readonly Features[];
  /** The number of equal steps, unless the integrator chooses them. */
  readonly steps?: number;
  readonly stage: string;
  /** Is given the trail as the march begins, so that it outlasts a failure. */
  readonly onStart: (trail: Trail) => void;
}

/** The most values that one record may hold: 1.2 GB. */
const MOST_VALUES = 1.5e8;
/** Steps between two attempts to coarsen the mesh. */
const COARSEN_EVERY = 6;

/** Where the boundary disagrees with them, the initial data still hold at the first instant itself. */
function restoreStart({ disagreements, orders, from }: Evolution, slab: Slab | undefined, initial: Float64Array): void {
  if (slab?.piece.from === from && !orders.includes(0) && disagreements.some(({ time }) => time === from))
    slab.states[0].set(initial);
}

/**
 * Marches stretch by stretch. A stretch that the mesh does not resolve is taken again on a finer one, from the last
 * state that was resolved.
 */
export function march(
  evolution: Evolution,
  integrator: Integrator,
  settings: MarchSettings,
  context: SolveContext,
): Run {
  const { problem, from, to, smoothing } = evolution;
  const { breakpoints } = problem.variables[evolution.time];
  const fixedStep = settings.steps && (to - from) / settings.steps;
  const groups = problem.unknowns.map((_, k) => problem.quantities.findIndex(({ re, im }) => re === k || im === k));
  const gauge = createGauge({
    tolerance: settings.tolerance,
    unknowns: groups.length,
    followed: evolution.followed,
    groups: groups.length > problem.quantities.length ? groups : undefined,
  });
  const stops = fixedStep
    ? [to]
    : [
        ...breakpoints,
        ...(evolution.stops ?? []),
        ...settings.features[evolution.time].landmarks.map(({ at }) => at),
        to,
      ]
        .filter((stop) => stop > from + 1e-12 * (to - from))
        .sort((a, b) => a - b)
        .filter((stop, j, all) => !(all[j + 1] - stop < 1e-12 * Math.abs(stop)));
  const last = problem.times ? Math.max(...problem.times, from + (fixedStep ?? 1e-6 * (to - from))) : to;
  const isLate = watchPace(context, settings);
  const watch = watchGrowth(evolution);
  const noteStep = watchChatter(evolution, settings.tolerance);
  const course = watchCourse(evolution);
  const milestones = problem.times && !problem.pinned ? createMilestones(gauge) : undefined;
  const start = initialMesh(
    { evolution, statement: spaceStatement(evolution), effort: settings, features: settings.features, context },
    gauge,
  );
  const isQuiet = quietSpans(evolution, start.mesh, settings.round, start.unresolved > 0);

  let { mesh } = start;
  let finest = mesh;
  let unresolved = start.unresolved > 0 ? { size: start.unresolved, time: from } : undefined;
  /** A relative tail that is accepted whatever the tolerance, since the data are no smoother. */
  let roughness = smoothing
    ? 0
    : Math.max(2 * start.unresolved, ...evolution.disagreements.map(({ size }) => size / 8));
  /** Steps need not be much more accurate than the mesh. */
  const loosen = (tail: number): void => {
    if (mesh.adaptive)
      gauge.tolerance = Math.max(
        gauge.tolerance,
        smoothing ? Math.min(1e-7, 1e-3 * tail) : Math.min(1e-4, 0.03 * tail),
      );
  };
  loosen(Math.max(roughness, start.unresolved));

  const slabs: Slab[] = [];
  settings.onStart({ slabs, gauge, mesh });
  /** Magnitudes that a stretch reached on too coarse a mesh must not outlast it. */
  const mark = (): (() => void) => {
    const [magnitudes, rewindWatch] = [gauge.magnitudes.slice(), watch.mark()];
    return () => {
      gauge.magnitudes.set(magnitudes);
      rewindWatch();
    };
  };
  let here = { time: from, levels: start.levels, kept: 0, values: 0, steps: 0, rewind: mark() };
  let safe = here;
  let stepper: Stepper | undefined;
  let tracer: Tracer | undefined;
  let firstStep: number | undefined;
  let taken = 0;
  let [lastStep, longestStep] = [0, 0];
  let calm = 0;
  let givenUp = false;
  /** Whether the mesh is so far from resolving the solution that its growth means nothing. */
  let isLost = false;

  const begin = (): Stepper => {
    const inner = integrator.start(mesh.system, here.time, here.levels, {
      gauge,
      firstStep,
      fixedStep,
      remeshesOften: mesh.splits,
    });
    taken = here.steps;
    return {
      ...inner,
      advance(limit) {
        const fraction = (inner.time() - from) / (last - from);
        context.report({ stage: settings.stage, fraction: Math.min(1, fraction) });
        givenUp = isLate(fraction);
        if (givenUp) throw outOfTime();
        const before = inner.time();
        if (course) course.advance(mesh.space, inner, limit);
        else inner.advance(limit);
        lastStep = inner.time() - before;
        longestStep = Math.max(longestStep, lastStep);
        taken++;
        noteStep(inner.time());
        watch.observe(inner.time(), gauge.magnitudes, () => !mesh.adaptive || relativeTail(inner.levels()[0]) < 1e-3);
      },
    };
  };
  const restart = (next: Mesh, point: typeof here): void => {
    const levels =
      point.time === from
        ? next.system.initial()
        : point.levels.map((level) => transferState(level, mesh.space, next.space));
    firstStep = stepper?.polynomial
      ? Math.min(stepper.nextStep(), point === here ? to - from : 2 * (stepper.time() - point.time))
      : undefined;
    [mesh, stepper, calm] = [next, undefined, 0];
    here = safe = { ...point, levels };
    slabs.length = point.kept;
    point.rewind();
    if (next.space.size > finest.space.size) finest = next;
  };
  const relativeTail = (state: Float64Array): number =>
    worstRatio(
      mesh.tails(state),
      gauge.magnitudes.map((size) => size + Number.MIN_VALUE),
    );
  const losesResolution = (tail: number): boolean => tail > 1e-6 && !start.unresolved && !evolution.jumpsAtCorner;
  /** A finer mesh if the stretch needs one and can have one. */
  const review = ({ probes, to: time }: Stretch): Mesh | undefined => {
    const allowance = tailAllowance(gauge, settings.tolerance, roughness);
    if (probes.every((probe) => worstRatio(mesh.tails(probe), allowance) <= 1)) return undefined;
    const finer = mesh.refine(probes, allowance);
    if (finer) return finer;
    const blowUp = watch.verdict(5);
    if (blowUp) throw blowUp;
    const size = Math.max(...probes.map(relativeTail));
    unresolved = { size: Math.max(size, unresolved?.size ?? 0), time: unresolved?.time ?? time };
    if (!smoothing) roughness = Math.max(roughness, 1.5 * size);
    isLost ||= losesResolution(size);
    loosen(size);
    return undefined;
  };

  while (here.time < last) {
    const limit = stops.find((stop) => stop > here.time) ?? to;
    let stretch: Stretch | undefined;
    try {
      stepper ??= begin();
      const own = problem.times
        ? instantTracer(problem.times, from)
        : stepper.polynomial || fixedStep
          ? stepTracer
          : undefined;
      if (!own) tracer ??= windowTracer(gauge, to - from, 3);
      stretch = (own ?? tracer)?.(mesh.space, stepper, here.time, limit);
    } catch (error) {
      givenUp ||= error instanceof BarycolError && error.code === "LIMIT" && context.secondsLeft() <= 0;
      if (givenUp) break;
      if (!(error instanceof BarycolError) || error.figures?.time === undefined) throw error;
      // A step may fail only because the mesh has lost the solution.
      const hasMoved = mesh.adaptive && stepper !== undefined && stepper.time() > from;
      const finer =
        hasMoved && stepper
          ? mesh.refine([stepper.levels()[0]], tailAllowance(gauge, settings.tolerance, roughness))
          : undefined;
      if (!finer) {
        if (fixedStep) throw error;
        isLost ||= hasMoved && stepper !== undefined && losesResolution(relativeTail(stepper.levels()[0]));
        throw isLost
          ? (watch.verdict(5) ?? lostResolution(unresolved?.time ?? safe.time, error))
          : watch.explain(error);
      }
      restart(finer, safe);
      continue;
    }
    if (stretch && here.time === from) restoreStart(evolution, stretch.slabs[0], here.levels[0]);
    if (!stretch) {
      here.rewind();
      stepper = undefined;
      continue;
    }
    // Steppers with equal steps measure no error, so they keep no magnitudes.
    if (fixedStep) gauge.observe(gauge.sizes(stretch.levels[0]));
    const isChecked = mesh.adaptive && (!isQuiet(stretch.to) || stretch.to >= last);
    const finer = isChecked ? review(stretch) : undefined;
    if (finer) {
      restart(finer, safe);
      continue;
    }

    slabs.push(...stretch.slabs.map((slab) => ({ ...slab, longestStep })));
    // The last step may reach into the next stretch.
    if (stretch.slabs.length > 0) longestStep = stepper.polynomial && !problem.times ? 0 : lastStep;
    const values = stretch.slabs.reduce((sum, { states }) => sum + states.length * states[0].length, here.values);
    if (values > MOST_VALUES) {
      throw new BarycolError(
        "LIMIT",
        `Keeping the solution at every instant takes over 1 GB by t = ${Number(stretch.to.toPrecision(4))}. List the instants that you need under times.`,
      );
    }
    here = { time: stretch.to, levels: stretch.levels, kept: slabs.length, values, steps: taken, rewind: mark() };
    if (isChecked) safe = here;
    if (here.time < last && !isQuiet(here.time)) milestones?.offer(mesh.space, here.time, here.levels[0]);
    course?.settle();

    const blowUp =
      mesh.space.size > 1 && stepper.nextStep() < 1e-9 * (here.time - from) ? watch.verdict(12) : undefined;
    if (blowUp) throw blowUp;

    const coarser =
      isChecked && ++calm % COARSEN_EVERY === 0
        ? mesh.coarsen(stretch.probes, tailAllowance(gauge, settings.tolerance, roughness))
        : undefined;
    if (coarser) restart(coarser, here);
    else if (breakpoints.includes(here.time) || integrator.wantsRestart?.())
      [stepper, firstStep] = [undefined, undefined];
  }
  return {
    slabs,
    milestones: milestones?.slabs() ?? [],
    finished: !givenUp,
    steps: here.steps,
    mesh: finest,
    gauge,
    unresolved,
    missed: start.missed,
    isRough: mesh.algebraic || (!smoothing && evolution.disagreements.length > 0),
    isQuiet,
    missedPeak: course?.verdict,
  };
}
