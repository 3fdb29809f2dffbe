import { constant, type Formula } from "@barycol/expression";
import { type Complex, createMatrix, eigen } from "@barycol/linalg";
import { directionsOf, ratesAt } from "../analysis/short-waves";
import { type FrozenSymbol, frozenSymbol } from "../analysis/symbol";
import type { Evolution } from "../evolution";
import { evenedOut, localRate, wallRates } from "./local-rates";
import { rateAt, type Spot, type SpotFinder, spotFinder } from "./spots";

/** The largest rate at which a small disturbance grows, and the pace at which that one must be stepped. */
export interface Growth {
  readonly rate: number;
  readonly pace: number;
}

export interface Disturbances {
  /** Finds the spots at which growth is likeliest. */
  readonly spotsOf: SpotFinder;
  readonly growthAt: (t: number, spots: readonly Spot[]) => Growth;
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
function waveRates({ problem, time }: Evolution, symbol: FrozenSymbol, most: number): (read: Reader) => Complex[] {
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

/** Small disturbances of a state at rest, on a mesh of so many points each way. */
export function disturbancesOf(evolution: Evolution, counts: readonly number[]): Disturbances {
  const { problem, time, initial } = evolution;
  const matrices = [evolution, evenedOut(evolution)].flatMap((each) => (each ? [disturbanceMatrix(each)] : []));
  matrices.push(...wallRates(evolution).map((rate) => [[rate]]));
  const symbol = time > 0 ? frozenSymbol(problem, time, initial, true) : undefined;
  const waves = symbol && waveRates(evolution, symbol, Math.max(...counts));
  const diagonals = matrices.flatMap((matrix) => matrix.map((row, k) => row[k]));
  const ratesOf = (read: Reader): Complex[] => [
    ...matrices.flatMap((matrix) => evenRates(matrix.flat().map(read), matrix.length)),
    ...(waves?.(read) ?? []),
  ];
  return {
    spotsOf: spotFinder(evolution, [...new Set([...diagonals, ...matrices.flat(2), ...(symbol?.formulas ?? [])])]),
    growthAt(t, spots) {
      const { re, im } = spots
        .flatMap((spot) => ratesOf((rate) => rateAt(rate, spot, t)))
        .reduce((a, b) => (b.re > a.re ? b : a), { re: Number.NEGATIVE_INFINITY, im: 0 });
      return { rate: re, pace: Math.max(re, Math.abs(im) / 3) };
    },
  };
}
