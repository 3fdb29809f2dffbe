import { gaussLegendre, gaussRadau } from "@barycol/nodes";
import type { Basis } from "./piece";
import { gaussRules, ruleFrom } from "./rule";

/** The accuracy of one run. */
export interface Level {
  readonly basis: Basis;
  /** Of the highest coefficients on each piece, relative to the unknown's magnitude. */
  readonly tolerance: number;
}

/** Coefficients cannot be told from rounding below this. */
const FINEST = 1e-14;

/** Radau nodes damp what is too stiff to resolve, as marching needs. Gauss nodes serve both ends alike. */
export function basisOf(count: number, marches: boolean): Basis {
  const rule = ruleFrom((marches ? gaussRadau : gaussLegendre)(count, [0, 1]));
  return { nodeSet: rule, rule, gauss: gaussRules(count) };
}

/** Each level has more points and a tighter tolerance than the last, so that their difference is the last one's error. */
export function levelOf(tolerance: number, index: number, marches: boolean, pointsPerDigit = 1.4): Level {
  const digits = Math.min(13, Math.max(4, -Math.log10(tolerance)));
  const count = Math.round(pointsPerDigit * digits) + 2 + 3 * index;
  return { basis: basisOf(count, marches), tolerance: Math.max(FINEST, Math.min(tolerance, 1e-4) / (2 * 30 ** index)) };
}

/** The largest magnitude of each unknown. The two parts of a complex one share theirs. */
export function magnitudes(
  sizes: readonly (readonly number[])[],
  quantities: readonly { readonly re: number; readonly im?: number }[],
): number[] {
  const scales = sizes[0].map((_, k) => sizes.reduce((most, row) => Math.max(most, row[k]), 0));
  for (const { re, im } of quantities) if (im !== undefined) scales[re] = scales[im] = Math.max(scales[re], scales[im]);
  return scales;
}
