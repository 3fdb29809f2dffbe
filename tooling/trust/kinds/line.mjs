/** @import { Kind } from "../frame.mjs" */
import { createFrame } from "../frame.mjs";
import { periodic, positive, shape, smooth } from "../shapes.mjs";

/** @type {Record<string, Kind>} */
export const lineKinds = {
  "second order"(random, character) {
    const { d, ends, trial, reaction } = createFrame(random, character, ["x"]);
    const { text, features } = shape(random, "X", character, { order: 2, severity: 1 });
    const [a, b, g] = [positive(random, "X"), `${random.real(-5, 5)}*${smooth(random, "X")}`, reaction()];
    return trial(
      { u: text },
      (u) => [`-${a}*${d(u, "xx")} + ${b}*${d(u, "x")} + ${g(u)}`],
      { conditions: ends("x") },
      { x: features },
    );
  },

  "any order"(random, character) {
    const { d, side, trial } = createFrame(random, character, ["x"]);
    const order = random.pick([1, 3, 4, 4, 5, 6]);
    const { text, features } = shape(random, "X", character, { order, severity: 0.4 });
    const factors = Array.from({ length: order + 1 }, (_, k) =>
      k === order ? positive(random, "X") : `${random.real(-0.5, 0.5)}`,
    );
    const conditions = Array.from({ length: order }, (_, k) => side("x", k % 2, [[1, "x".repeat(k >> 1)]]));
    return trial(
      { u: text },
      (u) => [factors.map((factor, k) => `${factor}*${d(u, "x".repeat(k))}`).join(" + ")],
      { conditions },
      { x: features },
    );
  },

  "steady system"(random, character) {
    const { d, ends, trial, reaction } = createFrame(random, character, ["x"]);
    const { text, features } = shape(random, "X", character, { order: 2, severity: 0.7 });
    const [a, c, g, h] = [positive(random, "X"), random.real(-8, 8), reaction(), reaction()];
    return trial(
      { u: text, v: smooth(random, "X") },
      (u, v) => [`-${a}*${d(u, "xx")} + ${g(u)} + ${c}*${v}`, `-${d(v, "xx")} + ${h(v)} - ${c}*${u}`],
      { conditions: [...ends("x"), ...ends("x", "v")] },
      { x: features },
    );
  },

  "complex or periodic"(random, character) {
    const { d, ends, trial, reaction } = createFrame(random, character, ["x"]);
    if (["smooth", "scaled"].includes(character) && random.maybe(0.5)) {
      const [a, g] = [periodic(random, "X"), reaction()];
      return trial({ u: periodic(random, "X") }, (u) => [`-${a}*${d(u, "xx")} + ${g(u)}`], { periodic: ["x"] });
    }
    const { text, features } = shape(random, "X", character, { order: 2, severity: 0.7 });
    const k = `(${random.real(-60, 10)} + ${random.real(1, 20)}*i)`;
    return trial(
      { u: `${text} + i*${smooth(random, "X")}` },
      (u) => [`-${d(u, "xx")} + ${k}*${u}`],
      { conditions: ends("x") },
      { x: features },
    );
  },
};
