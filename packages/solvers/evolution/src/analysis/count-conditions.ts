import { BarycolError, counted, type Warning } from "@barycol/errors";
import type { CheckedProblem, Condition } from "@barycol/problem";
import { polynomialRoots } from "./polynomial-roots";
import { type Characteristic, type FrozenSymbol, sampleCoefficients, spreadPoints } from "./symbol";

/** How many conditions one side takes. */
export interface SideNeed {
  readonly least: number;
  readonly most: number;
  /** Whether it takes more in some places or at some times than at others, as where a flow both enters and leaves. */
  readonly varies: boolean;
}

export interface AxisNeed {
  readonly variable: number;
  readonly sides: readonly [SideNeed, SideNeed];
  /** Conditions that may stand at either end, as those of a constraint do. */
  readonly free: number;
}

/**
 * Sorts the solutions exp(σ t + κ x) for large σ > 0. Each that decays away from an end needs a condition there (Kreiss
 * 1970), which for first-order equations is the inflow rule. The edges of the Newton polygon give their leading terms.
 */
function sortRoots(characteristic: Characteristic): { ends: [number, number]; free: number; degree: number } {
  const degree = Math.max(0, ...characteristic.map((row) => row.length - 1));
  const height = (b: number): number => characteristic.findLastIndex((row) => Boolean(row[b]));
  const ends: [number, number] = [0, 0];
  for (let b = Math.max(0, (characteristic.at(-1)?.length ?? 1) - 1); b < degree; ) {
    const [from, top] = [b, height(b)];
    const slope = (to: number): number =>
      height(to) < 0 ? Number.NEGATIVE_INFINITY : (height(to) - top) / (to - from);
    b = from + 1;
    for (let to = b + 1; to <= degree; to++) if (slope(to) >= slope(b)) b = to;
    const steepest = slope(b);
    const edge = Array.from({ length: b - from + 1 }, (_, j) => ({
      re: j === 0 || slope(from + j) === steepest ? characteristic[height(from + j)][from + j] : 0,
      im: 0,
    }));
    for (const { re, im } of polynomialRoots(edge)) if (Math.abs(re) > 1e-3 * Math.abs(im)) ends[re < 0 ? 0 : 1]++;
  }
  return { ends, free: degree - ends[0] - ends[1], degree };
}

export function conditionNeeds(problem: CheckedProblem, time: number, symbol: FrozenSymbol): AxisNeed[] {
  const inside = spreadPoints(problem, time, problem.variables.length > 2 || problem.linear ? 8 : 1);
  return problem.variables.flatMap(({ from, to, periodic }, variable) => {
    if (variable === time || periodic || (problem.region && variable < 2)) return [];
    const direction = problem.variables.map((_, v) => (v === variable ? 1 : 0));
    const generic = sortRoots(symbol.determinant(symbol.generic, direction));
    const sortedAt = (x: number): ReturnType<typeof sortRoots>[] =>
      sampleCoefficients(
        symbol,
        inside.map((point) => point.with(variable, x)),
        inside,
      ).map(({ values }) => sortRoots(symbol.determinant(values, direction)));
    let free = generic.free;
    const side = (end: 0 | 1): SideNeed => {
      const x = end === 0 ? from : to;
      let samples = sortedAt(x);
      // A coefficient such as 1/x has no value on the side itself.
      if (samples.length === 0) samples = sortedAt(x + (end === 0 ? 1e-6 : -1e-6) * (to - from));
      if (samples.length === 0) return { least: 0, most: generic.degree, varies: false };
      free = Math.min(free, ...samples.map((sample) => sample.free));
      // Where the leading coefficient vanishes, the side is characteristic, and a consistent condition does no harm.
      const most = samples.map(({ ends, degree }) => ends[end] + Math.max(0, generic.degree - degree));
      const least = Math.max(...samples.map(({ ends }) => ends[end]));
      return { least, most: Math.max(...most), varies: Math.min(...most) < least };
    };
    const sides = [side(0), side(1)] as const;
    return [{ variable, sides, free }];
  });
}

/** Refuses too many conditions, and too few unless the points are pinned, when it warns instead. */
export function countConditions(
  problem: CheckedProblem,
  needs: readonly AxisNeed[],
  boundary: readonly Condition[],
  lenient: boolean,
): Warning[] {
  // A complex condition was typed once, and counts twice here.
  const share = problem.quantities.every(({ im }) => im !== undefined) ? 2 : 1;
  const typed = (count: number): string =>
    count === 0 ? "no conditions" : counted(Math.ceil(count / share), "condition");
  const subject = problem.quantities.length === 1 ? `The equation for ${problem.quantities[0].name}` : "The system";
  const warnings: Warning[] = [];
  const tooFew = (message: string): void => {
    if (!lenient) throw new BarycolError("CONDITIONS", message, { place: { path: ["conditions"] } });
    warnings.push({ code: "CONDITIONS", message: `${message} The result depends on the pinned grid.` });
  };
  let loose = boundary.filter(({ location }) => location.kind === "general").length;
  for (const { variable, sides, free } of needs) {
    const { name, from, to } = problem.variables[variable];
    const at = [from, to].map((x) => `${name} = ${Number(x.toPrecision(6))}`);
    const given = [0, 1].map((end) =>
      boundary.filter(
        ({ location }) => location.kind === "side" && location.variable === variable && location.end === end,
      ),
    );
    const firstOrder = problem.orders.every((orders) => orders[variable] <= 1);
    const reason = firstOrder ? ", one for each wave that enters there," : "";
    for (const end of [0, 1]) {
      if (given[end].length <= sides[end].most + free) continue;
      const move = given[1 - end].length < sides[1 - end].least ? `Move it to ${at[1 - end]}.` : "Remove the surplus.";
      const message = `${subject} takes ${typed(sides[end].most + free)} at ${at[end]}${firstOrder ? ", since only waves that enter take one," : ""} and has ${typed(given[end].length)}. ${move}`;
      throw new BarycolError("CONDITIONS", message, { place: given[end].at(-1)?.place });
    }
    const total = given[0].length + given[1].length;
    const [least, most] = [sides[0].least + sides[1].least + free, sides[0].most + sides[1].most + free];
    if (total > most) {
      const message = `${subject} takes ${typed(most)} in ${name}, and has ${typed(total)} (at ${at.join(" and ")}). Remove the surplus.`;
      throw new BarycolError("CONDITIONS", message, { place: given[1].at(-1)?.place });
    }
    const short = [0, 1].map((end) => Math.max(0, sides[end].least - given[end].length));
    const missing = Math.max(short[0] + short[1], least - total);
    const end = short[0] > 0 ? 0 : 1;
    if (missing > loose) {
      const periodic = total === 0 ? `, or list ${name} under periodic` : "";
      tooFew(
        short[end] > 0
          ? `${subject} needs ${typed(sides[end].least)} at ${at[end]}${reason} and has ${typed(given[end].length)}. Add what is missing there${periodic}.`
          : `${subject} needs ${typed(least)} in ${name}, and has ${typed(total)}. Add what is missing at ${given[0].length === 0 ? at[0] : at[1]}${periodic}.`,
      );
    }
    loose -= Math.min(loose, most - total);
  }
  const surplus = boundary.findLast(({ location }) => location.kind === "general");
  if (loose > 0 && !problem.region) {
    throw new BarycolError("CONDITIONS", `${subject} already has all the conditions that it takes. Remove this one.`, {
      place: surplus?.place,
    });
  }
  return warnings;
}
