/** @import { Kind } from "../frame.mjs" */
import { createFrame } from "../frame.mjs";
import { periodic, positive, shape, smooth } from "../shapes.mjs";

/** @type {Record<string, Kind>} */
export const boxKinds = {
  rectangle(random, character) {
    const { d, ends, trial, reaction } = createFrame(random, character, ["x", "y"]);
    const { text, features } = shape(random, "X", character, { order: 2, severity: 0.4 });
    const wraps = random.maybe(0.2);
    const across = wraps
      ? periodic(random, "Y")
      : smooth(random, `(${random.real(0.6, 1)}*Y + ${random.real(0, 0.4)}*X)`);
    const [a, b, c, g] = [
      positive(random, "X", ...(wraps ? [] : ["Y"])),
      positive(random, "X"),
      random.real(-4, 4),
      reaction(),
    ];
    return trial(
      { u: `${text}*${across}` },
      (u) => [`-${a}*${d(u, "xx")} - ${b}*${d(u, "yy")} + ${c}*${d(u, "x")} + ${g(u)}`],
      wraps ? { periodic: ["y"], conditions: ends("x") } : { conditions: [...ends("x"), ...ends("y")] },
      { x: features },
    );
  },

  "mixed or fourth order"(random, character) {
    const { d, side, trial } = createFrame(random, character, ["x", "y"]);
    const isPlate = random.maybe(0.5);
    const { text, features } = shape(random, "Y", character, { order: isPlate ? 4 : 2, severity: 0.2 });
    const m = random.real(-1.2, 1.2);
    const conditions = ["x", "y"].flatMap((name) =>
      [0, 1].flatMap((end) => [side(name, end), ...(isPlate ? [side(name, end, [[1, name]])] : [])]),
    );
    return trial(
      { u: `${text}*${smooth(random, "X")}` },
      (u) => [
        isPlate
          ? `${d(u, "xxxx")} + 2*${d(u, "xxyy")} + ${d(u, "yyyy")}`
          : `${d(u, "xx")} + ${m}*${d(u, "xy")} + ${d(u, "yy")}`,
      ],
      { conditions },
      { y: features },
    );
  },

  box(random, character) {
    const { d, ends, trial } = createFrame(random, character, ["x", "y", "z"]);
    const { text, features } = shape(random, "Z", character, { order: 2, severity: 0.1 });
    const c = positive(random, "X", "Y");
    return trial(
      { u: `${text}*sin(${random.real(1, 4)}*X + ${random.real(1, 4)}*Y)` },
      (u) => [`-${d(u, "xx")} - ${d(u, "yy")} - ${d(u, "zz")} + ${c}*${u}`],
      { conditions: ["x", "y", "z"].flatMap((name) => ends(name)) },
      { z: features },
    );
  },

  region(random, character) {
    const { axis, trial, reaction } = createFrame(random, character, ["x"]);
    const { from, length } = axis("x");
    const isPolygon = random.maybe(0.2);
    const wave = `${random.real(0, 0.15)}*cos(${random.whole(1, 4)}*theta + ${random.real(0, 6)})`;
    const star = {
      center: [from + length / 2, 0],
      radius: `${0.42 * length}*(1 + ${wave})`,
      ...(random.maybe(0.3) ? { innerRadius: 0.15 * length } : {}),
    };
    const corners = [
      [0, 0],
      [1, random.real(-0.3, 0.1)],
      [random.real(0.6, 1), 0.6],
      [random.real(0, 0.4), 0.8],
    ];
    const region = isPolygon ? { polygon: corners.map(([X, Y]) => [from + X * length, Y * length]) } : star;
    const { text, features } = shape(random, "X", character, { order: 2, severity: 0.1 });
    const g = reaction();
    const made = trial(
      { u: `${text}*cos(${random.real(0, 4)}*y/${length} + 1)` },
      (u) => [`-${length}^2*lap(${u}) + ${g(u)}`],
      { domain: undefined, region, conditions: ["u = U on boundary"] },
      { x: features },
    );
    return { ...made, isModest: isPolygon };
  },
};
