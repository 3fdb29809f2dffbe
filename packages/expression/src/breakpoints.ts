import { enclose, type Interval } from "./enclose";
import { evaluate } from "./evaluate";
import type { Formula } from "./formula";
import { visit } from "./inspect";
import { refuseSwitches, signChanges, switchesOf } from "./switches";

const OPAQUE: readonly Formula["kind"][] = ["unknown", "scalar", "imaginary", "integral"];
/** The search gives up after this many operations. */
const MOST_WORK = 5_000_000;

/**
 * For each variable, the points of its interval at which `if`, `abs`, `sign`, `heaviside`, `min` or `max` switches,
 * whatever the other variables and the unknowns are. They are in no order, and may repeat. A pulse between two
 * switches shows on no grid, so if they cannot all be found the formulas are refused.
 */
export function breakpointsOf(formulas: readonly Formula[], box: readonly Interval[]): number[][] {
  const points = box.map((): number[] => []);
  let work = 0;
  for (const f of switchesOf(formulas)) {
    const used = new Set<number>();
    let size = 0;
    visit(f, (node) => {
      size++;
      if (node.kind === "variable") used.add(node.index);
      if (OPAQUE.includes(node.kind)) used.add(-1);
    });
    work += size;
    if (work > MOST_WORK) refuseSwitches();
    const [index] = used;
    if (used.size !== 1 || !box[index]) continue;
    const value = (x: number): number => {
      work += size;
      return work > MOST_WORK
        ? NaN
        : evaluate(
            f,
            box.map(() => x),
          );
    };
    const bounds = (a: number, b: number): Interval => {
      work += 8 * size;
      return work > MOST_WORK
        ? [1, 1]
        : enclose(
            f,
            box.map(() => [a, b]),
          );
    };
    const found = signChanges(value, bounds, ...box[index]);
    if (!found || work > MOST_WORK) refuseSwitches();
    points[index].push(...found);
  }
  return points;
}
