import { bisect } from "./bisect";
import { subtract } from "./construct";
import type { Formula } from "./formula";
import { visit } from "./inspect";
import { keyOf } from "./key";

const UNARY: ReadonlySet<string> = new Set(["abs", "sign", "heaviside"]);
const BINARY: ReadonlySet<string> = new Set(["<", "<=", ">", ">=", "min", "max"]);

/** The formulas at whose changes of sign these have a jump or a kink. */
export function switchesOf(f: Formula | readonly Formula[]): Formula[] {
  const switches = new Map<string, Formula>();
  visit(f, (node) => {
    if (node.kind !== "operation") return;
    const [a, b] = node.operands;
    const found = UNARY.has(node.name) ? a : BINARY.has(node.name) ? subtract(a, b) : undefined;
    if (found) switches.set(keyOf(found), found);
  });
  return [...switches.values()];
}

/** To the last digit. Of the doubles next to the change, the one with the shortest decimal is what the user typed. */
function typedRoot(value: (x: number) => number, from: number, to: number): number {
  if (from < 0 && to > 0 && value(0) === 0) return 0;
  const root = bisect(value, from, to, 120);
  const short = Number(root.toPrecision(12));
  return Math.abs(short - root) <= 4e-16 * Math.abs(root) && (value(short) === 0 || value(root) !== 0) ? short : root;
}

/** Parts that may hold a zero are halved to this level, and further while they show no change of sign. */
const COARSEST = 11;
const FINEST = 40;

/** Where a function changes sign. Bounds on it rule out most of the interval, and reveal narrow dips. */
export function signChanges(
  value: (x: number) => number,
  bounds: (from: number, to: number) => readonly number[],
  from: number,
  to: number,
): number[] {
  const roots: number[] = [];
  let parts = [[from, to]];
  for (let level = 0; level <= FINEST && parts.length > 0 && parts.length <= 2 ** COARSEST; level++) {
    parts = parts.flatMap(([a, b]) => {
      const [low, high] = bounds(a, b);
      // The bounds ignore rounding, so a change of sign between the ends overrules them.
      const changes = Math.abs(Math.sign(value(a)) - Math.sign(value(b))) > 0;
      if (!changes && (low > 0 || high < 0 || low === high)) return [];
      if (level >= COARSEST && changes) {
        roots.push(typedRoot(value, a, b));
        return [];
      }
      return [
        [a, (a + b) / 2],
        [(a + b) / 2, b],
      ];
    });
  }
  return roots.sort((a, b) => a - b);
}
