import type { Complex } from "@barycol/linalg";

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };

export const modulus = (a: Complex): number => Math.hypot(a.re, a.im);
export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

/** a / b, with b scaled first so that its square neither overflows nor underflows. */
export function over(a: Complex, b: Complex): Complex {
  const scale = Math.max(Math.abs(b.re), Math.abs(b.im));
  const re = b.re / scale;
  const im = b.im / scale;
  const square = (re * re + im * im) * scale;
  return { re: (a.re * re + a.im * im) / square, im: (a.im * re - a.re * im) / square };
}
