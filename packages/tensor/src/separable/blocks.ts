import { sizeOf } from "../kronecker";

/** Some indices along each axis of a tensor. */
export type Selection = readonly Int32Array[];

export function indicesUpTo(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** The position of each combination of the selected indices, with the last axis running fastest. */
export function positionsOf(selection: Selection, shape: readonly number[]): Int32Array {
  let positions = new Int32Array(1);
  selection.forEach((indices, axis) => {
    const stride = sizeOf(shape.slice(axis + 1));
    const next = new Int32Array(positions.length * indices.length);
    for (let i = 0, p = 0; i < positions.length; i++) {
      for (let j = 0; j < indices.length; j++) next[p++] = positions[i] + indices[j] * stride;
    }
    positions = next;
  });
  return positions;
}

/** A block of a tensor, which can be copied out and in. */
export interface Block {
  readonly shape: readonly number[];
  readonly read: (values: Float64Array, block?: Float64Array) => Float64Array;
  readonly write: (block: Float64Array, values: Float64Array) => void;
}

export function blockOf(selection: Selection, shape: readonly number[]): Block {
  const lines = positionsOf(selection.slice(0, -1), shape);
  const last = selection[selection.length - 1];
  // The built-in copy repays its call on a long run of neighbours (empirical).
  const isRun = last.length > 100 && last.every((index, j) => index === last[0] + j);
  return {
    shape: selection.map((indices) => indices.length),
    read(values, block = new Float64Array(lines.length * last.length)) {
      for (let i = 0, p = 0; i < lines.length; i++) {
        const start = lines[i];
        if (isRun) block.set(values.subarray(start + last[0], start + last[0] + last.length), i * last.length);
        else for (let j = 0; j < last.length; j++) block[p++] = values[start + last[j]];
      }
      return block;
    },
    write(block, values) {
      for (let i = 0, p = 0; i < lines.length; i++) {
        const start = lines[i];
        if (isRun) values.set(block.subarray(i * last.length, (i + 1) * last.length), start + last[0]);
        else for (let j = 0; j < last.length; j++) values[start + last[j]] = block[p++];
      }
    },
  };
}
