import {
  applyAlong,
  cosineTransform,
  fft,
  inverseFft,
  inverseRealFft,
  multiplyComplexVector,
  multiplyVector,
  realFft,
} from "@barycol/linalg";
import { expect, test } from "vitest";
import { build, distance, randomComplexVector, randomVector, withCode } from "./samples";

/** Every short length, mixed radices, the largest radix, and primes and multiples beyond it. */
const LENGTHS = [...Array.from({ length: 36 }, (_, k) => k + 1), 61, 64, 67, 68, 105, 128, 134, 225, 257];

const wave = (n, part) => build(n, (k, j) => part((-2 * Math.PI * ((j * k) % n)) / n)).data;
const fourierMatrix = (n) => ({ rows: n, columns: n, re: wave(n, Math.cos), im: wave(n, Math.sin) });
const apart = (a, b) => Math.max(distance(a.re, b.re), distance(a.im, b.im));

test("the FFT of any length is the sum that defines it, and the inverse undoes it", () => {
  for (const n of LENGTHS) {
    const x = randomComplexVector(n);
    expect(apart(fft(x), multiplyComplexVector(fourierMatrix(n), x)), `${n}`).toBeLessThan(1e-13);
    expect(apart(inverseFft(fft(x)), x), `${n}`).toBeLessThan(3e-15);
  }
});

test("the real FFT is the first half of the complex one, and the inverse undoes it", () => {
  for (const n of LENGTHS) {
    const x = randomVector(n);
    const { re, im } = fft({ re: x, im: new Float64Array(n) });
    const half = { re: re.subarray(0, (n >> 1) + 1), im: im.subarray(0, (n >> 1) + 1) };
    expect(apart(realFft(x), half), `${n}`).toBeLessThan(5e-14);
    expect(distance(inverseRealFft(half, { shape: [n] }), x), `${n}`).toBeLessThan(3e-15);
  }
});

const COSINES = {
  1: (n) => build(n, (k, j) => (j % (n - 1) === 0 ? 1 : 2) * Math.cos((Math.PI * j * k) / (n - 1))),
  2: (n) => build(n, (k, j) => 2 * Math.cos((Math.PI * (j + 0.5) * k) / n)),
  3: (n) => build(n, (k, j) => (j === 0 ? 1 : 2) * Math.cos((Math.PI * j * (k + 0.5)) / n)),
};

test.each([1, 2, 3])("the cosine transform of type %i is the sum that defines it", (type) => {
  for (const n of LENGTHS.slice(type === 1 ? 1 : 0)) {
    const x = randomVector(n);
    expect(distance(cosineTransform(x, type), multiplyVector(COSINES[type](n), x)), `${n}`).toBeLessThan(3e-14 * n);
  }
});

test("a transform along one axis of a tensor applies its matrix along that axis", () => {
  for (const shape of [
    [3, 8, 5],
    [4, 1, 6],
    [2, 67, 1],
  ]) {
    const x = randomVector(shape[0] * shape[1] * shape[2]);
    shape.forEach((n, axis) => {
      const options = { shape, axes: [axis] };
      const along = (part, rows) =>
        applyAlong({ rows, columns: n, data: wave(n, part).subarray(0, rows * n) }, x, shape, axis);
      const expected = (rows) => ({ re: along(Math.cos, rows), im: along(Math.sin, rows) });
      expect(apart(fft({ re: x, im: x.map(() => 0) }, options), expected(n))).toBeLessThan(1e-13);
      expect(apart(realFft(x, options), expected((n >> 1) + 1))).toBeLessThan(1e-13);
      expect(distance(inverseRealFft(realFft(x, options), options), x)).toBeLessThan(3e-15);
      expect(distance(cosineTransform(x, 2, options), applyAlong(COSINES[2](n), x, shape, axis))).toBeLessThan(1e-12);
    });
  }
});

test("a plane wave has one coefficient in the real FFT over all axes", () => {
  const shape = [12, 12];
  const x = build(12, (i, j) => Math.sin((2 * Math.PI * (5 * i + 2 * j)) / 12)).data;
  const expected = { re: new Float64Array(84), im: new Float64Array(84) };
  expected.im[5 * 7 + 2] = -72;
  expect(apart(realFft(x, { shape }), expected)).toBeLessThan(2e-13);
  expect(distance(inverseRealFft(expected, { shape }), x)).toBeLessThan(1e-14);
});

test("a transform refuses empty data, a wrong shape, a wrong axis and a wrong type", () => {
  const x = randomVector(6);
  const calls = [
    () => realFft(new Float64Array(0)),
    () => realFft(x, { shape: [2, 2] }),
    () => realFft(x, { shape: [2, 3], axes: [2] }),
    () => realFft(x, { shape: [2, 3], axes: [1, 1] }),
    () => cosineTransform(x, 4),
    () => cosineTransform(x, 1, { shape: [6, 1] }),
  ];
  for (const call of calls) expect(call).toThrow(withCode("INVALID_ARGUMENT"));
});
