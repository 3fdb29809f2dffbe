/** @import { Kind } from "../frame.mjs" */
import { createFrame } from "../frame.mjs";
import { periodic, positive, shape, smooth } from "../shapes.mjs";

/**
 * A function of X and T whose hard part lies in one of the two.
 * @param {import("../random.mjs").Random} random
 * @param {import("../shapes.mjs").Character} character
 * @param {number} severity
 * @returns {{u: string, features: Record<string, number[]>}}
 */
function inSpaceAndTime(random, character, severity) {
  const [hard, easy] = random.pick([
    ["x", "t"],
    ["t", "x"],
  ]);
  const { text, features } = shape(random, hard.toUpperCase(), character, { order: 2, severity });
  const travelling = smooth(random, "(0.6*X + 0.4*T)");
  return { u: `${text}*${smooth(random, easy.toUpperCase())} + 0.5*${travelling}`, features: { [hard]: features } };
}

/** @type {Record<string, Kind>} */
export const timeKinds = {
  "ordinary system"(random, character) {
    const { d, side, trial, reaction } = createFrame(random, character, ["t"]);
    const { text, features } = shape(random, "T", character, { order: 2, severity: 1 });
    const [stiffness, omega, c, g] = [random.scale(0.1, 1e6), random.scale(1, 30), random.real(0.1, 2), reaction()];
    return trial(
      { u: text, v: smooth(random, "T") },
      (u, v) => [
        `${d(u, "tt")} + ${omega}^2*${u} + ${c}*${v}`,
        `${d(v, "t")} + ${stiffness}*${g(v)} - ${c}*${d(u, "t")}`,
      ],
      { conditions: [side("t", 0), side("t", 0, [[1, "t"]]), side("t", 0, [[1, ""]], "v")] },
      { t: features },
    );
  },

  diffusion(random, character) {
    const { d, side, ends, trial, reaction } = createFrame(random, character, ["x", "t"]);
    const { u: exact, features } = inSpaceAndTime(random, character, 0.5);
    const [a, b, g] = [`${random.scale(0.02, 2)}*${positive(random, "X", "T")}`, random.real(-1, 1), reaction()];
    const operator = (/** @type {string} */ u) => [`${d(u, "t")} - ${a}*${d(u, "xx")} + ${b}*${d(u, "x")} + ${g(u)}`];
    return trial({ u: exact }, operator, { conditions: [side("t", 0), ...ends("x")] }, features);
  },

  waves(random, character) {
    const { d, side, ends, trial, reaction } = createFrame(random, character, ["x", "t"]);
    const { u: exact, features } = inSpaceAndTime(random, character, 0.3);
    const [c, g, sign] = [positive(random, "X"), reaction(), random.pick([1, -1])];
    /** @type {[(u: string) => string[], string[]][]} */
    const choices = [
      [(u) => [`${d(u, "tt")} - ${c}*${d(u, "xx")} + ${g(u)}`], [side("t", 0, [[1, "t"]]), ...ends("x")]],
      [(u) => [`${d(u, "t")} + ${sign}*${c}*${d(u, "x")} + ${g(u)}`], [side("x", sign > 0 ? 0 : 1)]],
      [(u) => [`i*${d(u, "t")} + 0.1*${d(u, "xx")} - ${c}*${u}`], [side("x", 0), side("x", 1)]],
    ];
    const [operator, conditions] = random.pick(choices);
    return trial({ u: exact }, operator, { conditions: [side("t", 0), ...conditions] }, features);
  },

  "periodic in time steps"(random, character) {
    const { d, side, trial } = createFrame(random, character, ["x", "t"]);
    const { text, features } = shape(random, "T", character, { order: 1, severity: 0.4 });
    const [stiff, c] = [random.pick(["xxx", "xxxx"]), random.scale(1e-5, 1e-3)];
    return trial(
      { u: `${text}*${periodic(random, `(X - ${random.real(-1, 1)}*T)`)}` },
      (u) => [`${d(u, "t")} + 0.02*${u}/A*${d(u, "x")} - 0.02*${d(u, "xx")} + ${c}*${d(u, stiff)}`],
      { periodic: ["x"], conditions: [side("t", 0)] },
      { t: features },
    );
  },

  "diffusion on a rectangle"(random, character) {
    const { d, side, ends, trial, reaction } = createFrame(random, character, ["x", "y", "t"]);
    const { u: exact, features } = inSpaceAndTime(random, character, 0.1);
    const [a, g] = [random.scale(0.05, 1), reaction()];
    return trial(
      { u: `(${exact})*cos(${random.real(0.5, 3)}*Y + 0.5)` },
      (u) => [`${d(u, "t")} - ${a}*(${d(u, "xx")} + ${d(u, "yy")}) + ${g(u)}`],
      { conditions: [side("t", 0), ...ends("x"), ...ends("y")] },
      features,
    );
  },
};
