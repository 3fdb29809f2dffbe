import type { ConvergenceRow } from "@barycol/registry";
import type { Curve, Figure } from "./figure";
import { extent } from "./value-axis";

/** An error of exactly zero is drawn here. */
const FLOOR = 1e-17;

/**
 * Error against resolution. Spectral convergence is straight against the count and algebraic convergence against its
 * logarithm, so the latter is taken for steps, pieces and wide ranges. Methods that ran once are set against time.
 */
export function convergenceFigure(rows: readonly ConvergenceRow[], title = "Convergence"): Figure {
  const measured = rows.filter(({ error }) => error !== null);
  const curves = [...new Set(measured.map(({ method }) => method))].map((method): Curve => {
    const own = measured.filter((row) => row.method === method);
    const x = own.map(({ count, seconds }) => count ?? Math.max(seconds ?? 0, 1e-6));
    return {
      label: method || "error",
      x,
      y: own.map(({ error }) => Math.max(error ?? 0, FLOOR)),
      style: "line-and-dots",
    };
  });
  const [first, last] = curves.length > 0 ? extent(curves.map(({ x }) => x)) : [1, 10];
  const [least, most] = curves.length > 0 ? extent(curves.map(({ y }) => y)) : [1e-16, 1];
  const label = rows[0]?.count === null ? "seconds" : (rows[0]?.over ?? "points");
  const margin = (last - first) / 20 || 1;
  const x =
    label !== "points" || last > 10 * first
      ? { label, from: first / 1.2, to: last * 1.2, log: true }
      : { label, from: first - margin, to: last + margin };
  const [from, to] = [Math.floor(Math.log10(least) - 0.1), Math.ceil(Math.log10(most) + 0.1)].map(
    (power) => 10 ** power,
  );
  return {
    title,
    panels: [{ kind: "curves", title: "", x, y: { label: "relative error", from, to, log: true }, curves }],
  };
}
