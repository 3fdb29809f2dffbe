/** @import { Kind } from "../frame.mjs" */
import { createFrame } from "../frame.mjs";

const WHOLE_NUMBERS = Array.from({ length: 120 }, (_, k) => k + 1);

/**
 * @param {import("barycol").Problem} keys
 * @param {number[]} spectrum
 * @param {number} count
 * @param {number} near
 * @returns {import("../frame.mjs").Trial}
 */
function nearest(keys, spectrum, count, near) {
  const eigenvalues = spectrum.toSorted((a, b) => Math.abs(a - near) - Math.abs(b - near)).slice(0, count);
  return { problem: { ...keys, eigenvalue: { name: "lambda", count, near } }, eigenvalues };
}

/** @type {Record<string, Kind>} */
export const eigenKinds = {
  eigenvalues(random, character) {
    const { axis } = createFrame(random, character, ["x"]);
    const { from, to, length } = axis("x");
    const count = random.whole(1, 8);
    const unit = (Math.PI / length) ** 2;
    const near = character === "oscillatory" ? random.real(100, 2000) * unit : 0;
    const fixed = ["u = 0 on boundary"];
    if (character === "narrow" || character === "rough") {
      // Euler's equation: in log x its modes are sines, which crowd toward the small end.
      const ratio = random.scale(10, 1e4);
      const keys = {
        domain: { x: [length / ratio, length] },
        equation: "-x^2*u_xx - x*u_x = lambda*u",
        conditions: fixed,
      };
      return nearest(
        keys,
        WHOLE_NUMBERS.map((n) => ((n * Math.PI) / Math.log(ratio)) ** 2),
        count,
        0,
      );
    }
    const [b, aspect] = [random.real(0, 6) / length, random.pick([1, 2, random.real(0.5, 2)])];
    const line = { x: [from, to] };
    return random.pick([
      () =>
        nearest(
          { domain: line, equation: `-u_xx + ${2 * b}*u_x = lambda*u`, conditions: fixed },
          WHOLE_NUMBERS.map((n) => n * n * unit + b * b),
          count,
          near,
        ),
      () =>
        nearest(
          { domain: line, equation: "-u_xx = lambda*u", conditions: [`u(${from}) = 0`, `u_x(${to}) = 0`] },
          WHOLE_NUMBERS.map((n) => (n - 0.5) ** 2 * unit),
          count,
          near,
        ),
      () =>
        nearest(
          { domain: line, equation: "u_xxxx = lambda*u", conditions: [...fixed, "u_xx = 0 on boundary"] },
          WHOLE_NUMBERS.map((n) => (n * n * unit) ** 2),
          count,
          near * near,
        ),
      () =>
        nearest(
          { domain: { ...line, y: [0, aspect * length] }, equation: "-lap(u) = lambda*u", conditions: fixed },
          WHOLE_NUMBERS.flatMap((n) => WHOLE_NUMBERS.map((m) => (n * n + (m / aspect) ** 2) * unit)),
          count,
          near / 20,
        ),
    ])();
  },
};
