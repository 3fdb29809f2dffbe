import {
  coefficientTail,
  firstPolarPlan,
  type PolarPlan,
  type PolarSpace,
  polarSpace,
  polarSpacing,
  polarSpectra,
  resizePolarPlan,
  termsToReach,
} from "@barycol/discretization";
import { normMax } from "@barycol/linalg";
import type { CheckedProblem, Star } from "@barycol/problem";
import type { SolvedSpace, SpaceFamily, Survey } from "../loop/family";
import { valuesOf } from "../loop/level";

/** The coarser of two grids that are compared has at most this part of the terms of the finer. */
const COMPANION = 0.86;
/** Terms below this are rounding. */
const NOISE = 5e-15;
/** The size of the largest grid that narrow data alone may ask for. */
const MOST_AT_FIRST = 30_000;
/** Beyond this a solve takes several seconds. */
const MOST_POINTS = 80_000;

/** The relative sizes of the terms in each direction, for all unknowns and for the shape of the region. */
function spectraOf(problem: CheckedProblem, solved: SolvedSpace<PolarPlan>): Float64Array[] {
  const { polar } = solved.space as PolarSpace;
  const measure = polarSpectra(polar);
  const distances = polar.x.map((x, p) => Math.sqrt(x * x + polar.y[p] ** 2));
  const scales = [...solved.scales.slice(0, problem.unknowns.length), normMax(distances)];
  const all = [...valuesOf(solved, problem.unknowns.length), distances].map(measure);
  return all[0].map((spectrum, a) =>
    spectrum.map((_, j) => Math.max(...all.map((own, k) => own[a][j] / (scales[k] || 1)))),
  );
}

function survey(
  problem: CheckedProblem,
  solved: SolvedSpace<PolarPlan>,
  tolerance: number,
  maxSize: number,
): Survey<PolarPlan> {
  const { plan } = solved;
  const spectra = spectraOf(problem, solved);
  const tails = spectra.map((spectrum) => coefficientTail(spectrum, 3));
  const tail = Math.max(...tails.map(({ size }) => size));
  if (problem.pinned) return { tail, coarser: resizePolarPlan(plan, 0.8) };
  const target = Math.max(tolerance / 12, NOISE);
  // The part of its terms that each direction needs, which is above 1 where it has too few.
  const needs = spectra.map((spectrum, a) => {
    const last = spectrum.findLastIndex((size) => size > target) + 2;
    const more = tails[a].size > target ? 0.8 * termsToReach(tails[a], target) : 0;
    return (last + more) / spectrum.length;
  });
  if (Math.max(...needs) <= COMPANION)
    return { tail, coarser: resizePolarPlan(plan, Math.max(0.8, needs[0]), Math.max(0.8, needs[1])) };
  const [around, along] = needs.map((need) => (need <= COMPANION ? 1 : Math.min(2, need / (COMPANION - 0.04))));
  const finer = resizePolarPlan(plan, around, along);
  const size = finer[0] * finer[1];
  return { tail, finer: size > plan[0] * plan[1] && size <= Math.min(maxSize, MOST_POINTS) ? finer : undefined };
}

/** Mapped polar grids. `spacing` is the largest gap at which the narrow features of the data still show. */
export function polarFamily(problem: CheckedProblem, star: Star, spacing: number): SpaceFamily<PolarPlan> {
  const size = ([rays, rings]: PolarPlan): number => rays * rings;
  const seeing = firstPolarPlan(problem, star, problem.tolerance, spacing);
  const isBlind = ({ space }: SolvedSpace<PolarPlan>): boolean =>
    Number.isFinite(spacing) && polarSpacing((space as PolarSpace).polar) > 2 * spacing;
  return {
    first: problem.pinned ? seeing : resizePolarPlan(seeing, Math.min(1, Math.sqrt(MOST_AT_FIRST / size(seeing)))),
    space: (plan) => polarSpace(star, plan),
    size,
    resize(plan, factor) {
      const next = resizePolarPlan(plan, factor);
      return (factor > 1 && (problem.pinned || size(next) > MOST_POINTS)) || next.some((count, a) => count === plan[a])
        ? undefined
        : next;
    },
    points: ([theta, r]) => ({ r, theta }),
    describe: () => `polar ${star.innerRadius ? "Chebyshev" : "Radau"} × Fourier`,
    survey: (solved, tolerance, maxSize) => survey(problem, solved, tolerance, maxSize),
    defect: (solved) => Number(isBlind(solved)),
    cause(solved) {
      const [around, along] = spectraOf(problem, solved).map((spectrum) => coefficientTail(spectrum, 3).size);
      if (Math.max(around, along) < 1e-13 && !isBlind(solved)) return undefined;
      const message =
        around > along
          ? "The solution changes too abruptly with the angle: the edge may have a corner, or the data a jump, a kink or a narrow peak. For corners, give the region as a polygon."
          : "The solution changes too abruptly along the rays: it may have a thin layer or a singular point, or the data a jump, a kink or a narrow peak.";
      return { code: "NOT_SMOOTH", message };
    },
  };
}
