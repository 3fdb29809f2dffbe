import type { Figure } from "./family";

/** Below this, a figure is rounding error whatever its kind. It is also what default settings must reach. */
export const ROUNDING_LEVEL = 1e-11;

/**
 * A truncation figure must be matched within 10%. A rounding figure is only an upper bound, with a factor of 10 to
 * spare. Either the published or the independent figure may be met.
 */
export function agreesWithFigure(
  { published, independent, kind }: Pick<Figure, "published" | "independent" | "kind">,
  ours: number,
): boolean {
  const targets = [published, independent].filter((target) => target !== null).map(Math.abs);
  if (kind === "rounding" || targets[0] < ROUNDING_LEVEL) return Math.abs(ours) <= 10 * Math.max(...targets, 1e-14);
  return targets.some((target) => Math.abs(Math.abs(ours) - target) <= 0.1 * target);
}
