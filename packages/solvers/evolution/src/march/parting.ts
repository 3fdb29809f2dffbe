import type { Warning } from "@barycol/errors";

/** Whether two passes differ so much between the instants that are kept that they may meet again by chance (empirical). */
export const areApart = (difference: number, tolerance: number): boolean => difference > Math.max(0.02, 10 * tolerance);

export const partedAt = (time: number): Warning => ({
  code: "SENSITIVE",
  message: `Solutions of two accuracies are far apart near t = ${Number(time.toPrecision(3))}, as in chaos or on leaving an unstable state, so any later agreement may be chance. Shorten the interval of t, or start further from that state.`,
});
