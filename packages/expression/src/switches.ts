import { BarycolError } from "@barycol/errors";
import { bisect } from "./bisect";
import { constant, subtract } from "./construct";
import type { Formula } from "./formula";
import { visit } from "./inspect";
import { keyOf } from "./key";

const UNARY: ReadonlySet<string> = new Set(["abs", "sign", "heaviside"]);
const BINARY: ReadonlySet<string> = new Set(["<", "<=", ">", ">=", "min", "max"]);

/** The formulas at whose changes of sign these have a jump or a kink, or a table has a narrow feature. */
export function switchesOf(f: Formula | readonly Formula[]): Formula[] {
  const switches = new Map<string, Formula>();
  const add = (found: Formula): unknown => switches.set(keyOf(found), found);
  visit(f, (node) => {
    if (node.kind === "tabulated") {
      for (const x of node.table.landmarks ?? []) add(subtract(node.argument, constant(x)));
    }
    if (node.kind !== "operation") return;
    const [a, b] = node.operands;
    const found = UNARY.has(node.name) ? a : BINARY.has(node.name) ? subtract(a, b) : undefined;
    if (found) add(found);
  });
  return [...switches.values()];
}

export function refuseSwitches(): never {
  throw new BarycolError(
    "LIMIT",
    "The data switch too often, in if, abs, sign, heaviside, min or max, for every switch to be found. Shorten the interval, or smooth them.",
  );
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
const MOST_PARTS = 4096;
/** The share of a part, on either side of a root, in which no second root is looked for. */
const CLEARANCE = 1e-4;

type Part = readonly [from: number, to: number];

const halvesOf = ([a, b]: Part): Part[] => [
  [a, (a + b) / 2],
  [(a + b) / 2, b],
];

/**
 * Where a function changes sign, or undefined if it does so too often to list. Bounds on it rule out most of the
 * interval, and reveal narrow dips.
 */
export function signChanges(
  value: (x: number) => number,
  bounds: (from: number, to: number) => readonly number[],
  from: number,
  to: number,
): number[] | undefined {
  const changes = ([a, b]: Part): boolean => Math.abs(Math.sign(value(a)) - Math.sign(value(b))) > 0;
  const mayVanish = (part: Part): boolean => {
    const [low, high] = bounds(...part);
    return !(low > 0 || high < 0 || low === high);
  };
  const roots: number[] = [];
  let parts: Part[] = [[from, to]];
  for (let level = 0; level <= FINEST && parts.length > 0 && parts.length <= MOST_PARTS; level++) {
    parts = parts.flatMap((part): Part[] => {
      // The bounds ignore rounding, so a change of sign between the ends overrules them.
      if (!changes(part)) return mayVanish(part) ? halvesOf(part) : [];
      if (level < COARSEST) return halvesOf(part);
      const [a, b] = part;
      const root = typedRoot(value, a, b);
      roots.push(root);
      const gap = Math.max(CLEARANCE * (b - a), 1e-14 * Math.abs(root));
      const flanks: Part[] = [
        [a, root - gap],
        [root + gap, b],
      ];
      return flanks.filter(([start, end]) => start < end);
    });
  }
  // So many parts are left either by loose bounds or by as many roots. Going deep in a few of them tells which.
  for (let j = 0; parts.length > MOST_PARTS && j < parts.length; j += 257) {
    const stack = [parts[j]];
    for (let step = 0; step < 100 && stack.length > 0; step++) {
      const part = stack.pop() as Part;
      if (changes(part)) return undefined;
      if (part[1] - part[0] > (to - from) * 2 ** -FINEST && mayVanish(part)) stack.push(...halvesOf(part));
    }
  }
  return roots.sort((a, b) => a - b);
}
