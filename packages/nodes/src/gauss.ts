import { checkInterval, checkWholeNumber } from "./arguments";
import { jacobiMass } from "./jacobi-mass";
import { type JacobiZero, jacobiZeros } from "./jacobi-zeros";
import type { Interval, NodeSet, Quadrature } from "./types";
import { alternating, LEAST_WEIGHT } from "./weights";

/** Each node is measured from its nearer end, so ends are exact and a symmetric rule stays so. */
function place(zeros: readonly JacobiZero[], interval: Interval): Float64Array {
  checkInterval(interval);
  const [a, b] = interval;
  return Float64Array.from(zeros, ({ left, right }) => (left <= right ? a + (b - a) * left : b - (b - a) * right));
}

function toQuadrature(zeros: readonly JacobiZero[], interval: Interval, alpha = 0, beta = 0): Quadrature {
  const nodes = place(zeros, interval);
  const mass = jacobiMass(alpha, beta, interval[1] - interval[0]);
  return { nodes, weights: Float64Array.from(zeros, ({ share }) => mass * share) };
}

/** Barycentric weights are ±√(factor × quadrature weight) (Wang, Huybrechs & Vandewalle 2014). */
function toNodeSet(zeros: readonly JacobiZero[], interval: Interval, factor: (zero: JacobiZero) => number): NodeSet {
  const weights = alternating(zeros.length, (j) => Math.sqrt(factor(zeros[j]) * zeros[j].share) || LEAST_WEIGHT);
  return { nodes: place(zeros, interval), weights };
}

function gaussZeros(count: number, alpha: number, beta: number): JacobiZero[] {
  checkWholeNumber("count", count, 1);
  return jacobiZeros(count, alpha, beta);
}

/** Inside, the Gauss rule for the weight t (1 - t), whose mass is 1/6, with that weight divided out. */
function lobattoZeros(count: number): JacobiZero[] {
  checkWholeNumber("count", count, 2);
  const share = 1 / (count * (count - 1));
  const inner = jacobiZeros(count - 2, 1, 1).map((zero) => ({
    ...zero,
    share: zero.share / (6 * (zero.left * zero.right)),
  }));
  return [{ left: 0, right: 1, share }, ...inner, { left: 1, right: 0, share }];
}

/** Inside, the Gauss rule for the weight 1 - t, whose mass is 1/2, with that weight divided out. */
function radauZeros(count: number): JacobiZero[] {
  checkWholeNumber("count", count, 1);
  const inner = jacobiZeros(count - 1, 1, 0).map((zero) => ({ ...zero, share: zero.share / (2 * zero.right) }));
  return [...inner, { left: 1, right: 0, share: 1 / count ** 2 }];
}

function reflect(zeros: readonly JacobiZero[]): JacobiZero[] {
  return zeros.map(({ left, right, share }) => ({ left: right, right: left, share })).reverse();
}

/** The rule for ∫ (b - x)^alpha (x - a)^beta f(x) dx over [a, b], exact up to degree 2 count - 1. */
export function gaussJacobi(count: number, alpha: number, beta: number, interval: Interval = [-1, 1]): Quadrature {
  return toQuadrature(gaussZeros(count, alpha, beta), interval, alpha, beta);
}

/** The rule with neither end, exact up to degree 2 count - 1. */
export function gaussLegendre(count: number, interval: Interval = [-1, 1]): Quadrature {
  return gaussJacobi(count, 0, 0, interval);
}

/** The rule with both ends, exact up to degree 2 count - 3. */
export function gaussLobatto(count: number, interval: Interval = [-1, 1]): Quadrature {
  return toQuadrature(lobattoZeros(count), interval);
}

/** The rule with the right end, exact up to degree 2 count - 2. */
export function gaussRadau(count: number, interval: Interval = [-1, 1]): Quadrature {
  return toQuadrature(radauZeros(count), interval);
}

/** The rule with the left end, exact up to degree 2 count - 2. */
export function gaussRadauLeft(count: number, interval: Interval = [-1, 1]): Quadrature {
  return toQuadrature(reflect(radauZeros(count)), interval);
}

/** The nodes of `gaussJacobi`, with barycentric weights. */
export function jacobiNodes(count: number, alpha: number, beta: number, interval: Interval = [-1, 1]): NodeSet {
  return toNodeSet(gaussZeros(count, alpha, beta), interval, ({ left, right }) => left * right);
}

/** The nodes of `gaussLegendre`, with barycentric weights. */
export function legendreNodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  return jacobiNodes(count, 0, 0, interval);
}

/** The nodes of `gaussLobatto`, with barycentric weights. */
export function lobattoNodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  return toNodeSet(lobattoZeros(count), interval, () => 1);
}

/** The nodes of `gaussRadau`, which include the right end, with barycentric weights. */
export function radauNodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  return toNodeSet(radauZeros(count), interval, ({ left }) => left);
}

/** The nodes of `gaussRadauLeft`, with barycentric weights. */
export function radauLeftNodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  return toNodeSet(reflect(radauZeros(count)), interval, ({ right }) => right);
}
