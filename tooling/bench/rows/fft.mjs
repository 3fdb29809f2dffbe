import { realFft } from "@barycol/linalg";
import { randomVector } from "../src/matrices.mjs";

const n = 128;
const x = randomVector(n * n);
const modes = Array.from({ length: 20 }, (_, k) => [(37 * k) % n, (11 * k) % (n / 2 + 1)]);
const angle = (/** @type {number[]} */ [k, l], /** @type {number} */ p) =>
  (-2 * Math.PI * ((k * Math.floor(p / n) + l * p) % n)) / n;

/** @type {import("../src/row").Comparison<import("@barycol/linalg").ComplexVector>} */
export const row = {
  work: "real FFT, 128 × 128",
  accuracy: 1e-13,
  exact: modes.flatMap((mode) =>
    [Math.cos, Math.sin].map((part) => x.reduce((sum, value, p) => sum + value * part(angle(mode, p)), 0)),
  ),
  run: () => realFft(x, { shape: [n, n] }),
  answer: ({ re, im }) => modes.flatMap(([k, l]) => [re, im].map((part) => part[k * (n / 2 + 1) + l])),
  peers: [{ name: "SciPy rfft2", python: "real_fft", input: { x, n, modes } }],
};
