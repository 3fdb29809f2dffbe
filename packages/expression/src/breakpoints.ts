import { enclose } from "./enclose";
import { evaluate } from "./evaluate";
import type { Formula } from "./formula";
import { dependsOn, variablesOf } from "./inspect";
import { signChanges, switchesOf } from "./switches";

const OPAQUE: readonly Formula["kind"][] = ["unknown", "scalar", "imaginary", "integral"];

/**
 * For each variable, the points of its interval at which `if`, `abs`, `sign`, `heaviside`, `min` or `max` switches,
 * whatever the other variables and the unknowns are. They are in no order, and may repeat.
 */
export function breakpointsOf(formulas: readonly Formula[], box: readonly (readonly [number, number])[]): number[][] {
  const points = box.map((): number[] => []);
  for (const f of switchesOf(formulas)) {
    const [index, other] = variablesOf(f);
    if (!box[index] || other !== undefined || dependsOn(f, (node) => OPAQUE.includes(node.kind))) continue;
    const value = (x: number): number =>
      evaluate(
        f,
        box.map(() => x),
      );
    points[index].push(
      ...signChanges(
        value,
        (a, b) =>
          enclose(
            f,
            box.map(() => [a, b]),
          ),
        ...box[index],
      ),
    );
  }
  return points;
}
