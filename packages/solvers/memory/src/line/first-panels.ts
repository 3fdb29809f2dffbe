import { BarycolError } from "@barycol/errors";
import { evaluate, type Formula } from "@barycol/expression";
import type { IntegralTerm } from "../formulas/term";
import { Panel, wholePanel } from "../mesh/panel";
import { distance, locate, offsetOf, type Spot } from "../mesh/piece";
import { type Layout, spotOf } from "./binding";

/** A panel in the integral at one target. */
export interface Entry {
  readonly owner: number;
  readonly panel: Panel;
  /** -1 if the limits descend. */
  readonly sign: number;
  /** In place of the panel's own. */
  readonly weights?: Float64Array;
}

/** How integrals are taken. */
export interface Integration {
  /** The panels that an integral starts with. */
  readonly panels: (integral: IntegralTerm, target: Spot, owner: number, layout: Layout) => Entry[];
  /** Panels are halved until their error is this small beside the integral of the integrand's magnitude. */
  readonly tolerance: number;
}

/** The nodes of a panel or piece this many widths long still see a peak or a layer at its end. */
export const PEAK_SPAN = 16;

export function limitsAt(integral: IntegralTerm, target: Spot, layout: Layout): [Spot, Spot] {
  const at = (limit: Formula) =>
    limit.kind === "variable" ? target : spotOf(layout, evaluate(limit, [offsetOf(target, 0)]));
  return [at(integral.from), at(integral.to)];
}

/** A panel for each piece between the limits, cut at the target and at switches, and graded towards any peak of the kernel. */
export const firstPanels: Integration["panels"] = (integral, target, owner, layout) => {
  const { exponents, width, ridges, switches } = integral.shape;
  const limits = limitsAt(integral, target, layout);
  const sign = Math.sign(distance(...limits));
  const [low, high] = sign > 0 ? limits : [limits[1], limits[0]];
  const entries: Entry[] = [];
  const peaks = ridges.flatMap((ridge) => ridge.at(offsetOf(target, 0)).map((s) => ({ s, width: ridge.width })));
  const isTooWide = (panel: Panel, gap: number, below: boolean): boolean => {
    if (peaks.length === 0 && panel.piece.to - panel.piece.from <= PEAK_SPAN * Math.max(width, gap)) return false;
    const { lead, length, trail } = panel.extent();
    const middle = offsetOf(panel.span.start, 0) + lead + length / 2;
    const reaches = peaks.map((peak) => Math.max(peak.width, Math.abs(peak.s - middle) - length / 2));
    return length > PEAK_SPAN * Math.min(Math.max(width, gap + (below ? trail : lead)), ...reaches);
  };
  const add = (panel: Panel, gap: number, below: boolean): void => {
    if (isTooWide(panel, gap, below)) for (const half of panel.halves()) add(half, gap, below);
    else entries.push({ owner, panel, sign });
  };
  const cover = (start: Spot, end: Spot): void => {
    if (!(end.z > start.z)) return;
    const below = distance(end, target) >= 0;
    const gap = below ? distance(end, target) : distance(target, start);
    const exponent = gap === 0 ? exponents[below ? 0 : 1] : 0;
    if (exponent <= -1) {
      const cure =
        "Principal values are not supported: integrate by parts, so that the singularity is weaker than 1/|x - s|.";
      throw new BarycolError(
        "UNSUPPORTED",
        `A kernel behaves like |x - s|^${exponent}, which has no integral. ${cure}`,
      );
    }
    const whole = start.z === 0 && end.z === 1 && exponent === 0;
    add(
      whole ? wholePanel(start.piece) : new Panel({ start, end, exponents: below ? [0, exponent] : [exponent, 0] }),
      gap,
      below,
    );
  };
  const switchings = switches.flatMap((at) => at(offsetOf(target, 0))).map((s) => locate(layout.pieces, s));
  // A switch that is within rounding of the diagonal must not come between a singular kernel and its weight.
  const isApart = (spot: Spot) => Math.abs(distance(spot, target)) > 1e-12 * (spot.piece.to - spot.piece.from);
  const cuts = [target, ...switchings.filter(isApart)].sort((a, b) => a.z - b.z);
  for (const piece of sign === 0 ? [] : layout.pieces) {
    if (piece.from < low.piece.from || piece.from > high.piece.from) continue;
    const { span } = wholePanel(piece);
    let start = piece === low.piece ? low : span.start;
    const end = piece === high.piece ? high : span.end;
    for (const cut of cuts) {
      if (cut.piece !== piece || cut.z <= start.z || cut.z >= end.z) continue;
      cover(start, cut);
      start = cut;
    }
    cover(start, end);
  }
  return entries;
};
