import { BarycolError } from "@barycol/errors";
import type { Formula } from "./formula";
import type { Leaf } from "./inspect";
import { type Listing, listInstructions } from "./instructions";
import { type Schedule, type Slot, type Step, schedule } from "./schedule";

/** The same value everywhere, a value for each grid point, or a value for each position along one axis. */
export type GridValues = number | Float64Array | { readonly axis: number; readonly values: Float64Array };

export interface GridInput {
  /** Points along each axis. The last axis runs fastest. */
  readonly shape: readonly number[];
  readonly variables: readonly GridValues[];
  /** In the order of the program's `leaves`. */
  readonly leaves?: readonly GridValues[];
}

/** A program on a fixed grid. `value` is that of the moving variable, if one was named. */
export type BoundProgram = (leaves?: readonly GridValues[], value?: number, out?: Float64Array[]) => Float64Array[];

export interface Program {
  readonly leaves: readonly Leaf[];
  /** One whole grid for each output, written to `out` if given and to new arrays otherwise. */
  readonly run: (input: GridInput, out?: Float64Array[]) => Float64Array[];
  /** For loops: whatever depends neither on a leaf nor on the variable at position `moving` is computed only once. */
  readonly bind: (grid: Omit<GridInput, "leaves">, moving?: number) => BoundProgram;
}

function axesOf(values: GridValues | undefined, shape: readonly number[], size: number): number {
  if (typeof values === "number") return 0;
  if (values && ("axis" in values ? values.values.length === shape[values.axis] : values.length >= size)) {
    return "axis" in values ? 1 << values.axis : (1 << shape.length) - 1;
  }
  throw new BarycolError(
    "INVALID_ARGUMENT",
    `A variable or leaf is missing, or does not fit the grid of shape [${shape}]. Pass values for each.`,
  );
}

function load(slot: Slot, values: GridValues, size: number): void {
  if (typeof values === "number") slot.values[0] = values;
  else if ("axis" in values) slot.values = values.values;
  else slot.values = values.length === size ? values : values.subarray(0, size);
}

function perform(steps: readonly Step[]): void {
  for (const { kernel, target, sources, operands } of steps) {
    for (let j = 0; j < sources.length; j++) operands[j] = sources[j].values;
    kernel(target.values, operands);
  }
}

type Runner = (variables: readonly GridValues[], leaves: readonly GridValues[], out?: Float64Array[]) => Float64Array[];

/** Runs on one shape of grid. The schedule is kept for as long as each input varies along the same axes. */
function createRunner(listing: Listing, shape: readonly number[], moves: (variable: number) => boolean): Runner {
  const size = shape.reduce((product, count) => product * count, 1);
  const inputs = listing.instructions.flatMap((each, position) =>
    each.kind === "variable" || each.kind === "leaf"
      ? [{ position, isLeaf: each.kind === "leaf", index: each.value }]
      : [],
  );
  let plan: Schedule | undefined;
  return (variables, leaves, out = []) => {
    for (const { position, isLeaf, index } of inputs) {
      if (plan?.slots[position].axes !== axesOf((isLeaf ? leaves : variables)[index], shape, size)) plan = undefined;
    }
    const fresh = !plan;
    plan ??= schedule(listing, shape, (kind, index) => ({
      axes: axesOf((kind === "leaf" ? leaves : variables)[index], shape, size),
      moving: kind === "leaf" || moves(index),
    }));
    for (const { position, isLeaf, index } of inputs)
      load(plan.slots[position], (isLeaf ? leaves : variables)[index], size);
    if (fresh) perform(plan.fixed);
    perform(plan.moving);
    for (let j = 0; j < plan.outputs.length; j++) {
      const { slot, spread } = plan.outputs[j];
      out[j] ??= new Float64Array(size);
      if (spread) spread(out[j], [slot.values]);
      else if (slot.axes === 0) out[j].fill(slot.values[0], 0, size);
      else out[j].set(slot.values);
    }
    return out;
  };
}

/**
 * Prepares real formulas for whole grids. Shared subexpressions are computed once, each only on the axes along which
 * it varies, and repeated runs on one shape reuse their storage.
 */
export function compile(outputs: readonly Formula[]): Program {
  const listing = listInstructions(outputs);
  let last: { shape: readonly number[]; runner: Runner } | undefined;
  return {
    leaves: listing.leaves,
    run({ shape, variables, leaves = [] }, out) {
      if (last?.shape.length !== shape.length || last.shape.some((count, axis) => count !== shape[axis])) {
        const own = [...shape];
        last = { shape: own, runner: createRunner(listing, own, () => true) };
      }
      return last.runner(variables, leaves, out);
    },
    bind({ shape, variables }, moving) {
      const runner = createRunner(listing, [...shape], (index) => index === moving);
      const current = [...variables];
      return (leaves = [], value, out) => {
        if (moving !== undefined && value !== undefined) current[moving] = value;
        return runner(current, leaves, out);
      };
    },
  };
}
