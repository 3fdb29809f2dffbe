import { BarycolError } from "@barycol/errors";
import type { Complex } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import { createKrylov, type Operator, type RitzPair } from "./arnoldi";
import type { Level } from "./level";
import { naturalScale, shiftInvert } from "./shift-invert";
import type { EigenStatement } from "./statement";

/** An eigenvalue on one grid. */
export interface Found {
  /** Its difference from `near`. */
  readonly value: Complex;
  /** Its distance from the shift. */
  readonly reach: number;
  /** The absolute error that the iteration and rounding may have left. */
  readonly noise: number;
  /** That of the Arnoldi pair, relatively. */
  readonly residual: number;
  /** One state if the unknowns are split, and otherwise the real and the imaginary part. */
  readonly states: () => Float64Array[];
}

/** Nearest first. The first `count` have converged, and the rest are good only for telling what lies beyond. */
export type Search = <Grid>(level: Level<Grid>, count: number) => Found[] | undefined;

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);
export const distance = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);

/** The most numbers in a Krylov basis: 240 MB. */
const BASIS_ROOM = 3e7;
/** Eigenvalues this much further from the shift than the nearest cannot be told from infinite ones. */
const HORIZON = 1e13;

/** Equally distant values come in a fixed order, so that each grid picks the same ones. */
function nearestFirst(a: Found, b: Found): number {
  const size = modulus(a.value);
  const differences = [size - modulus(b.value), b.value.im - a.value.im, b.value.re - a.value.re];
  return differences.find((difference) => Math.abs(difference) > 1e-7 * size) ?? differences[0];
}

function foundFrom(pairs: readonly RitzPair[], offset: number, size: number): Found[] {
  const largest = Math.max(...pairs.map(({ value }) => modulus(value)));
  return pairs
    .filter(({ value }) => modulus(value) > largest / HORIZON)
    .map(({ value, residual, vector }) => {
      const reach = 1 / modulus(value);
      return {
        value: { re: offset + value.re * reach * reach, im: -value.im * reach * reach },
        reach,
        residual,
        noise: reach * (residual + 8 * Number.EPSILON),
        states: () => vector().map((state) => state.slice(0, size)),
      };
    })
    .sort(nearestFirst);
}

/** Whether the wanted values are real, all on one side, and so close together that a shift this far off cannot part them. */
function isFarCluster(found: readonly Found[], count: number, offset: number): boolean {
  const lead = found[0].value.re - offset;
  if (found.length <= count || found[0].residual < 1e-6 || Math.abs(lead) < 1e-9 * Math.abs(offset)) return false;
  const close = found.filter(({ value }) => Math.hypot(value.re - offset, value.im) < 2 * Math.abs(lead));
  const isAhead = ({ value }: Found): boolean =>
    (value.re - offset) / lead > 0.999 && Math.abs(value.im) < 0.01 * Math.abs(lead);
  return close.every(isAhead) && Math.abs(found[count].value.re - found[0].value.re) < 0.1 * Math.abs(lead);
}

/** Shift-and-invert Arnoldi. The shift, the band and the scale that one grid needed are kept for the next. */
export function createSearch(statement: EigenStatement, near: Complex, context: SolveContext, firstOffset = 0): Search {
  const { variables, tolerance } = statement.problem;
  const accuracy = Math.max(1e-14, Math.min(1e-9, tolerance / (variables.length > 1 ? 30 : 1000)));
  let band = variables.length > 1 || variables[0].periodic ? 3 : 2;
  let offset = firstOffset;
  let unit = 1;
  let dimension = 0;
  /** The offset from which the shift set out towards a cluster, if it has. */
  let origin: number | undefined;

  function iterate(operator: Operator, size: number, count: number): Found[] | "singular" | "time" | "moved" {
    const krylov = createKrylov(operator, band);
    const most = Math.min(200 + 6 * count, BASIS_ROOM / (2 * operator.size));
    for (let wanted = Math.max(dimension, 2 * count + 7 * band); ; wanted = Math.ceil(1.25 * wanted)) {
      for (let step = 1; step <= Math.min(wanted, most); step++) {
        if (!krylov.extend(step)) return "singular";
        if (context.secondsLeft() <= 0) return "time";
      }
      context.report({ stage: `Arnoldi's method on ${size} unknowns` });
      const found = foundFrom(krylov.pairs(), offset, size);
      if (found.length === 0) return found;
      const last = found[Math.min(count, found.length) - 1];
      const radius =
        origin === undefined
          ? modulus(last.value) + Math.abs(offset)
          : Math.max(...found.slice(0, count).map(({ reach }) => reach));
      const isDone = found.every(({ reach, noise }) => reach > radius * (1 + 1e-6) || noise <= accuracy * reach);
      if (!isDone && !krylov.isInvariant() && isFarCluster(found, count, offset)) {
        origin ??= offset;
        offset += 0.9 * (found[0].value.re - offset);
        return "moved";
      }
      if (isDone) dimension = Math.min(wanted, 4 * count + 12 * band);
      if (isDone || krylov.isInvariant() || wanted >= most) return found;
    }
  }

  return (level, count) => {
    // A finer grid may have new eigenvalues short of the cluster, so each sets out afresh.
    [offset, origin] = [origin ?? offset, undefined];
    for (let attempt = 0; ; attempt++) {
      const pencil = level.pencil(offset);
      const scale = (): number => naturalScale(statement, pencil, level.size);
      const found = iterate(shiftInvert(statement, level, pencil, unit), level.size, count);
      if (found === "time") return undefined;
      if (found === "moved") {
        attempt--;
        continue;
      }
      if (found === "singular") {
        if (attempt > 5) {
          const message =
            "No shift gives a system that can be solved: every number is an eigenvalue, or a coefficient is not finite. Check that the conditions are independent.";
          throw new BarycolError("SINGULAR", message);
        }
        offset = offset === 0 ? -1e-9 * Math.max(modulus(near), scale()) : 137 * offset;
        continue;
      }
      if (attempt > 8 || found.length === 0) return found;
      const reaches = found.map(({ reach }) => reach).sort((a, b) => a - b);
      const wanted = found.slice(0, count);
      const isCopy = (a: Found, b: Found): boolean =>
        distance(a.value, b.value) <= 1e-7 * a.reach + 1e-10 * (modulus(near) + Math.abs(offset));
      const copies = Math.max(...wanted.map((a) => wanted.filter((b) => isCopy(a, b)).length));
      // A shift almost on an eigenvalue drowns the others in rounding, so it steps back by a part of the gap.
      const farthest = reaches[reaches.length - 1];
      const seesOne = found.length <= band && farthest < 1e-5 * scale();
      const gap =
        reaches.find((reach, j) => j <= count + band && reach > 300 * reaches[j - 1]) ??
        (seesOne ? Math.max(1e3 * farthest, 1e-8 * scale()) : 0);
      const typical = Math.sqrt(reaches[0] * reaches[Math.min(count, reaches.length) - 1]);
      if (gap > 0 && attempt < 6) offset -= 0.0731 * gap;
      else if (copies >= band && copies < count) band = Math.min(count, 2 * band);
      else if (statement.degree > 1 && Math.abs(Math.log10(typical / unit)) > 1) unit = typical;
      else return found;
    }
  };
}
