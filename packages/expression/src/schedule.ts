import type { Listing } from "./instructions";
import { broadcast, type Kernel } from "./kernels";

/** Holds one subexpression, on the axes along which it varies and no others. */
export interface Slot {
  values: Float64Array;
  /** A bit for each axis. */
  readonly axes: number;
  /** Whether it has to be computed again in every run. */
  readonly moving: boolean;
  /** Steps and outputs that have still to read it; its storage is passed on when none is left. */
  readers: number;
}

export interface Step {
  readonly kernel: Kernel;
  readonly target: Slot;
  readonly sources: readonly Slot[];
  readonly operands: Float64Array[];
}

export interface Schedule {
  /** By instruction. */
  readonly slots: readonly Slot[];
  readonly fixed: readonly Step[];
  readonly moving: readonly Step[];
  readonly outputs: readonly { readonly slot: Slot; readonly spread?: Kernel }[];
}

const UNSET: Float64Array = new Float64Array(0);
const POOL = 1024;

/** Small arrays are cut from one buffer, since making a buffer costs more than filling a small grid. */
function createAllocator(): (length: number) => Float64Array {
  let buffer: ArrayBuffer | undefined;
  let used = 0;
  return (length) => {
    if (length <= 8 || length > POOL / 4) return new Float64Array(length);
    if (!buffer || used + length > POOL) [buffer, used] = [new ArrayBuffer(8 * POOL), 0];
    used += length;
    return new Float64Array(buffer, 8 * (used - length), length);
  };
}

/** Orders the work for one kind of input, and gives out storage so that few grid-sized arrays are alive at once. */
export function schedule(
  { instructions, outputs }: Listing,
  shape: readonly number[],
  describe: (kind: "variable" | "leaf", index: number) => { axes: number; moving: boolean },
): Schedule {
  const fixed: Step[] = [];
  const moving: Step[] = [];
  const append = (kernel: Kernel, sources: Slot[], axes: number): Slot => {
    const target = { values: UNSET, axes, moving: sources.some((source) => source.moving), readers: 0 };
    for (const source of sources) source.readers += source.moving === target.moving ? 1 : Infinity;
    (target.moving ? moving : fixed).push({ kernel, target, sources, operands: sources.map(() => UNSET) });
    return target;
  };
  const slots: Slot[] = [];
  for (const instruction of instructions) {
    if (instruction.kind === "kernel") {
      const sources = instruction.operands.map((position) => slots[position]);
      const axes = sources.reduce((all, source) => all | source.axes, 0);
      const widened = sources.map((s) =>
        s.axes === 0 || s.axes === axes ? s : append(broadcast(shape, s.axes, axes), [s], axes),
      );
      slots.push(append(instruction.kernel, widened, axes));
    } else {
      const { axes, moving } =
        instruction.kind === "constant" ? { axes: 0, moving: false } : describe(instruction.kind, instruction.value);
      const values = axes === 0 ? new Float64Array(1) : UNSET;
      if (instruction.kind === "constant") values[0] = instruction.value;
      slots.push({ values, axes, moving, readers: Infinity });
    }
  }
  for (const position of outputs) slots[position].readers = Infinity;
  const allocate = createAllocator();
  const spare: Float64Array[][] = [];
  for (const { target, sources } of [...fixed, ...moving]) {
    for (const source of sources) {
      if (--source.readers > 0) continue;
      spare[source.axes] ??= [];
      spare[source.axes].push(source.values);
    }
    target.values =
      spare[target.axes]?.pop() ??
      allocate(shape.reduce((size, n, axis) => ((target.axes >> axis) & 1 ? size * n : size), 1));
  }
  const all = (1 << shape.length) - 1;
  const results = outputs.map((position) => {
    const slot = slots[position];
    return { slot, spread: slot.axes === 0 || slot.axes === all ? undefined : broadcast(shape, slot.axes, all) };
  });
  return { slots, fixed, moving, outputs: results };
}
