import type { Planes } from "@barycol/tensor";

/** Solves one small system for each mode. It may overwrite its input. */
export interface ModeInverse {
  readonly apply: (modes: readonly Planes[]) => Planes[];
  /** Whether some pivot fell below its floor, and was replaced. */
  readonly isFloored: boolean;
}

/** Replaces each number by its reciprocal, and tells whether any was below the floor. */
function invertEach({ re, im }: Planes, unit: number, floor: number): boolean {
  const scale = 1 / unit;
  let isFloored = false;
  for (let i = 0; i < re.length; i++) {
    const a = re[i] * scale;
    const b = im ? im[i] * scale : 0;
    const square = a * a + b * b;
    const isSmall = !(square > floor * floor);
    isFloored ||= isSmall;
    re[i] = isSmall ? scale : a / (square * unit);
    if (im) im[i] = isSmall ? 0 : -b / (square * unit);
  }
  return isFloored;
}

function multiplyEach(factors: Float64Array, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] *= factors[i];
}

/** Pivots of row e below `floor · units[e]` become `units[e]`. The symbols, by equation and unknown, are overwritten. */
export function invertModes(
  symbols: readonly (readonly Planes[])[],
  units: readonly number[],
  floor: number,
): ModeInverse {
  if (symbols.length > 1) return invertBlocks(symbols, units, floor);
  const [[{ re, im }]] = symbols;
  return {
    isFloored: invertEach(symbols[0][0], units[0], floor),
    apply([{ re: x, im: given }]) {
      const y = given ?? (im && new Float64Array(x.length));
      if (!y) multiplyEach(re, x);
      else {
        for (let i = 0; i < x.length; i++) {
          const b = im ? im[i] : 0;
          const real = x[i] * re[i] - y[i] * b;
          y[i] = x[i] * b + y[i] * re[i];
          x[i] = real;
        }
      }
      return [{ re: x, im: y }];
    },
  };
}

/** Gauss–Jordan elimination with row pivoting on [S | I], mode by mode. */
function invertBlocks(symbols: readonly (readonly Planes[])[], units: readonly number[], floor: number): ModeInverse {
  const m = symbols.length;
  const width = 2 * m;
  const count = symbols[0][0].re.length;
  const [re, im] = [new Float64Array(m * width), new Float64Array(m * width)];
  let isFloored = false;
  for (let i = 0; i < count; i++) {
    for (let e = 0; e < m; e++) {
      for (let k = 0; k < m; k++) {
        const entry = symbols[e][k];
        re[e * width + k] = entry.re[i] / units[e];
        im[e * width + k] = entry.im ? entry.im[i] / units[e] : 0;
        re[e * width + m + k] = e === k ? 1 / units[e] : 0;
        im[e * width + m + k] = 0;
      }
    }
    isFloored = reduce(re, im, m, floor) || isFloored;
    for (let e = 0; e < m; e++) {
      for (let k = 0; k < m; k++) {
        const entry = symbols[e][k];
        entry.re[i] = re[e * width + m + k];
        if (entry.im) entry.im[i] = im[e * width + m + k];
      }
    }
  }
  return { isFloored, apply: (modes) => symbols.map((row) => combine(row, modes)) };
}

function reduce(re: Float64Array, im: Float64Array, m: number, floor: number): boolean {
  const width = 2 * m;
  let isFloored = false;
  for (let k = 0; k < m; k++) {
    const top = k * width;
    let pivot = top;
    for (let p = top + width; p < m * width; p += width) {
      if (re[p + k] ** 2 + im[p + k] ** 2 > re[pivot + k] ** 2 + im[pivot + k] ** 2) pivot = p;
    }
    const square = re[pivot + k] ** 2 + im[pivot + k] ** 2;
    const isSmall = !(square > floor * floor);
    isFloored ||= isSmall;
    const a = isSmall ? 1 : re[pivot + k] / square;
    const b = isSmall ? 0 : -im[pivot + k] / square;
    for (let j = 0; j < width; j++) {
      const x = re[pivot + j];
      const y = im[pivot + j];
      re[pivot + j] = re[top + j];
      im[pivot + j] = im[top + j];
      re[top + j] = a * x - b * y;
      im[top + j] = a * y + b * x;
    }
    for (let p = 0; p < m * width; p += width) {
      if (p === top) continue;
      const c = re[p + k];
      const d = im[p + k];
      for (let j = k + 1; j < width; j++) {
        re[p + j] -= c * re[top + j] - d * im[top + j];
        im[p + j] -= c * im[top + j] + d * re[top + j];
      }
    }
  }
  return isFloored;
}

/** Σ row[k] · modes[k], entry by entry. */
function combine(row: readonly Planes[], modes: readonly Planes[]): Planes {
  const re = new Float64Array(row[0].re.length);
  const im = (row[0].im ?? modes[0].im) && new Float64Array(re.length);
  const add = (sum: Float64Array | undefined, sign: number, x?: Float64Array, y?: Float64Array): void => {
    if (sum && x && y) for (let i = 0; i < sum.length; i++) sum[i] += sign * x[i] * y[i];
  };
  row.forEach((entry, k) => {
    add(re, 1, entry.re, modes[k].re);
    add(re, -1, entry.im, modes[k].im);
    add(im, 1, entry.re, modes[k].im);
    add(im, 1, entry.im, modes[k].re);
  });
  return { re, im };
}
