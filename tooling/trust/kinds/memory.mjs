/** @import { Kind } from "../frame.mjs" */
import { createFrame } from "../frame.mjs";
import { positive, shape, smooth } from "../shapes.mjs";

/**
 * A sum of powers of T, which behaves like a real fractional solution at the start, and its Caputo derivative.
 * @param {import("../random.mjs").Random} random
 * @param {number} alpha
 * @returns {{sum: string, derivative: string}}
 */
function powers(random, alpha) {
  const terms = [alpha, 2 * alpha, random.real(2, 6)].map((power) => ({ power, factor: random.real(-0.7, 0.7) }));
  return {
    sum: `(1 + ${terms.map(({ power, factor }) => `${factor}*T^${power}`).join(" + ")})`,
    derivative: `(${terms.map(({ power: p, factor }) => `${factor}*gamma(${p + 1})/gamma(${p + 1 - alpha})*T^${p - alpha}`).join(" + ")})`,
  };
}

const NEAR_THE_START = [1e-12, 1e-8, 1e-4];

/** @type {Record<string, Kind>} */
export const memoryKinds = {
  fractional(random, character) {
    const hasSpace = !["smooth", "scaled"].includes(character) || random.maybe(0.3);
    const { axis, d, ends, trial, reaction } = createFrame(random, character, hasSpace ? ["x", "t"] : ["t"]);
    const alpha = random.pick([random.real(0.1, 0.95), random.real(1.05, 1.9)]);
    const { sum, derivative } = powers(random, alpha);
    const { text, features } = hasSpace
      ? shape(random, "X", character, { order: 2, severity: 0.2 })
      : { text: "1", features: [] };
    const [g, stiffness] = [reaction(), hasSpace || alpha > 1 ? 1 : random.scale(0.1, 1e4)];
    const caputo = (/** @type {string} */ u) =>
      u === "u" ? `${axis("t").length}^${alpha}*caputo(u, t, ${alpha})` : `A*${text}*${derivative}`;
    return trial(
      { u: `${text}*${sum}` },
      (u) => [`${caputo(u)} + ${stiffness}*${g(u)}${hasSpace ? ` - 0.3*${d(u, "xx")}` : ""}`],
      { conditions: [`u(t=0) = A*${text}`, ...(alpha > 1 ? ["u_t(t=0) = 0"] : []), ...(hasSpace ? ends("x") : [])] },
      { t: NEAR_THE_START, ...(hasSpace ? { x: features } : {}) },
    );
  },

  integral(random, character) {
    const { axis, d, side, trial } = createFrame(random, character, ["x"]);
    const { from, to, length } = axis("x");
    const { text, features } = shape(random, "X", character, { order: 1, severity: 0.3 });
    // The integrand is the derivative of K(X, S) G(u(s)), so that the integral of the exact solution has a closed form.
    const [a, b, c] = [random.real(-0.3, 0.3), random.real(-1, 1), positive(random, "X")];
    const [upper, Upper] = random.pick([
      ["x", "X"],
      [`${to}`, "1"],
    ]);
    const at = (/** @type {string} */ S) => `(A*${text.replaceAll("X", `(${S})`)})`;
    const kernel = (/** @type {string} */ S) => `${a}*exp(${b}*(X - ${S})/2)`;
    const S = `(s - (${from}))/${length}`;
    const integrand = `${kernel(S)}*(${length}*u_x(s) - ${b}/2*u(s))/${length}`;
    const memory = (/** @type {string} */ u) =>
      u === "u"
        ? `integral(${integrand}, s, ${from}, ${upper})`
        : `(${kernel(Upper)}*${at(Upper)} - ${kernel("0")}*${at("0")})`;
    return trial(
      { u: text },
      (u) => [`${d(u, "x")} + ${c}*${u} + ${memory(u)}`],
      { conditions: [side("x", 0)] },
      { x: features },
    );
  },

  "second kind"(random, character) {
    const { axis, trial } = createFrame(random, character, ["t"]);
    const { length } = axis("t");
    if (character === "rough" || random.maybe(0.3)) {
      const [mu, c, p] = [random.real(0.15, 0.9), random.real(0.2, 3), random.real(0.2, 3)];
      const memory = (/** @type {string} */ u) =>
        u === "u"
          ? `integral(u(s)*(t - s)^(${mu} - 1), s, 0, t)/${length}^${mu}`
          : `A*(T^${mu}/${mu} + gamma(${mu})*gamma(${p} + 1)/gamma(${p} + 1 + ${mu})*T^(${p} + ${mu}))`;
      return trial({ u: `1 + T^${p}` }, (u) => [`${u} + ${c}*${memory(u)}`], {}, { t: NEAR_THE_START });
    }
    const { text, features } = shape(random, "T", character, { order: 0, severity: 0.2 });
    const [factor, upper, isNonlinear] = [
      `${random.real(-0.1, 0.1)}*${smooth(random, `((t + s)/${2 * length})`)}`,
      random.pick(["t", `${length}`]),
      random.maybe(0.4),
    ];
    const memory = (/** @type {string} */ u) => {
      const value = u === "u" ? "u(s)" : `(A*${text.replaceAll("T", `(s/${length})`)})`;
      return `integral(${factor}*${isNonlinear ? `A*sin(${value}/A)` : value}, s, 0, ${upper})/${length}`;
    };
    return trial({ u: text }, (u) => [`${u} + ${memory(u)}`], {}, { t: features });
  },
};
