import type { Warning } from "@barycol/errors";
import type { Evolution } from "../evolution";
import { partedAt } from "./parting";
import type { Comparison } from "./pass";

const brief = (value: number): number => Number(value.toPrecision(3));

/** Names the likely cause of an estimate above the tolerance. */
export function shortfall({ problem, from }: Evolution, comparison: Comparison | undefined, hurried: boolean): Warning {
  if (!comparison || (hurried && comparison.lasting > problem.tolerance)) {
    return {
      code: "TIME_LIMIT",
      message: "maxSeconds ran out before the tolerance was met. Allow more time, or ask for fewer digits.",
    };
  }
  const { best, differences, estimate, lasting, parted } = comparison;
  if (parted !== undefined) return partedAt(parted);
  if (lasting < estimate / 10 || lasting <= problem.tolerance) {
    const message = `The error is large only just after the data jump; later it is about ${lasting.toExponential(1)}. List the instants that you need under times, and the estimate speaks for those alone.`;
    return { code: "NOT_SMOOTH", message };
  }
  const grid = Object.values(best.mesh.points).join(" × ");
  if (best.missed)
    return {
      code: "UNRESOLVED",
      message: `The data have a feature too narrow for ${grid} points. Add breakpoints on both sides of it.`,
    };
  if (best.unresolved || best.isRough) {
    const when = !best.unresolved || best.unresolved.time === from ? "" : ` from t = ${brief(best.unresolved.time)} on`;
    const message = `${grid} points do not resolve the solution${when}, and more would gain little: it has a shock, a kink or a very thin layer, or its data disagree at a corner. Smooth the data, list later instants under times, or ask for fewer digits.`;
    return { code: "UNRESOLVED", message };
  }
  if (best.equalSteps)
    return {
      code: "LOW_ORDER",
      message: `${best.steps} equal steps of ${problem.method.time} do not meet the tolerance. Leave out method.time, or ask for fewer digits.`,
    };
  const middle = differences[differences.length >> 2].size;
  if (estimate > 1e-12 && estimate > 30 * middle) {
    const lost = differences.find(({ size }) => size > Math.max(problem.tolerance, 1e-13))?.time ?? from;
    const message = `The solution is so sensitive, as in chaos, that rounding errors grow to ${estimate.toExponential(1)}. It meets the tolerance until about t = ${brief(lost)}. Shorten the interval of t, or ask for fewer digits.`;
    return { code: "SENSITIVE", message };
  }
  return {
    code: "ROUNDING",
    message: `Rounding errors limit the accuracy to about ${estimate.toExponential(1)}. Ask for fewer digits.`,
  };
}
