import { constant, type Formula } from "@barycol/expression";
import { type Complex, createMatrix, eigen } from "@barycol/linalg";
import { directionsOf, ratesAt } from "../analysis/short-waves";
import { frozenSymbol } from "../analysis/symbol";
import type { Evolution } from "../evolution";
import { localRate, rateReaders } from "./local-rates";

/** The largest rate at which a small disturbance grows, and the pace at which that one must be stepped. */
export interface Growth {
  readonly rate: number;
  readonly pace: number;
}

type Reader = (rate: Formula) => number;

const MOST_LEVELS = 40;
/** Each wavenumber that is tried is about this many times the last. */
const RUNG = 1.2;

/** The matrix of the first-order system for small disturbances that are even in space, row by row. */
function disturbanceMatrix(evolution: Evolution): Formula[][] {
  const levels = evolution.orders.flatMap((count, k) => Array.from({ length: count }, (_, order) => ({ k, order })));
  if (levels.length > MOST_LEVELS) return [];
  return levels.map(({ k, order }, row) =>
    levels.map((other, column) =>
      order + 1 < evolution.orders[k]
        ? constant(Number(column === row + 1))
        : (localRate(evolution, k, other.k, other.order) ?? constant(0)),
    ),
  );
}

function evenRates(entries: readonly number[], size: number): Complex[] {
  if (size < 2) return entries.map((re) => ({ re, im: 0 }));
  const { re, im } = eigen(createMatrix(size, size, Float64Array.from(entries))).values;
  return Array.from(re, (value, j) => ({ re: value, im: im[j] }));
}

/** The rates of those waves, up to `most` half waves in the domain, that grow as in Turing's instability. */
function waveRates({ problem, time, initial }: Evolution, most: number): (read: Reader) => Complex[] {
  const symbol = frozenSymbol(problem, time, initial, true);
  const directions = directionsOf(problem, time);
  const wavenumbers: number[] = [];
  for (let n = 1; n <= most; n = Math.ceil(RUNG * n)) wavenumbers.push(Math.PI * n);
  const known = new Map<string, Complex[]>();
  return (read) => {
    const values = symbol.formulas.map(read);
    const key = values.map((value) => Math.fround(value)).join();
    const rates =
      known.get(key) ??
      directions
        .map((direction) => symbol.determinant(values, direction))
        .flatMap((characteristic) => wavenumbers.flatMap((k) => ratesAt(characteristic, k)))
        .filter(({ re, im }) => re > 1e-3 * Math.abs(im));
    known.set(key, rates);
    return rates;
  };
}

/** The growth of disturbances at an instant, with the unknowns at rest at their peaks, on a mesh of so many points each way. */
export function disturbanceGrowth(
  evolution: Evolution,
  counts: readonly number[],
): (t: number, peaks: readonly number[]) => Growth {
  const matrix = disturbanceMatrix(evolution);
  const entries = matrix.flat();
  const waves = evolution.time > 0 ? waveRates(evolution, Math.max(...counts)) : undefined;
  return (t, peaks) => {
    const { re, im } = rateReaders(evolution, t, peaks)
      .flatMap((read) => [...evenRates(entries.map(read), matrix.length), ...(waves?.(read) ?? [])])
      .reduce((a, b) => (b.re > a.re ? b : a), { re: Number.NEGATIVE_INFINITY, im: 0 });
    return { rate: re, pace: Math.max(re, Math.abs(im) / 3) };
  };
}
