const loose = { tolerance: 1e-6 };
const cooling = {
  ...loose,
  domain: { x: [0, "pi"], t: [0, 1] },
  equation: "u_t = u_xx",
  conditions: ["u(t=0) = sin(x)", "u = 0 on boundary"],
};
const harmonic = { ...loose, equation: "lap(u) = 0", conditions: ["u = x*y + x on boundary"] };
const inside = { x: 0.3, y: 0.2 };

/** One small problem for each shape that a saved solution can have, with a value that is known. */
export const savedKinds = [
  {
    name: "scalar",
    problem: {
      ...loose,
      domain: { x: [0, 0.5, 1] },
      scalars: { c: 1 },
      equation: "u'' = c",
      conditions: ["u(0) = 0", "u'(0) = 0", "u(1) = 2"],
    },
    check: ["c + u'", { x: 0.25 }, 5],
  },
  {
    name: "complex-periodic",
    problem: {
      ...loose,
      domain: { x: [0, "2*pi"], t: [0, 0.1] },
      periodic: ["x"],
      equation: "i*u_t = -u_xx",
      conditions: ["u(t=0) = exp(i*x)"],
    },
    check: ["im(u)", { x: 1, t: 0.05 }, Math.sin(0.95)],
  },
  { name: "marched", problem: cooling, check: ["u", { x: 1, t: 0.3 }, Math.sin(1) * Math.exp(-0.3)] },
  {
    name: "instants",
    problem: { ...cooling, times: [0.5, 1] },
    check: ["u", { x: 1, t: 0.5 }, Math.sin(1) * Math.exp(-0.5)],
  },
  {
    name: "fractional",
    problem: { ...loose, domain: { t: [0, 1] }, equation: "caputo(u, t, 0.5) = gamma(1.5)", conditions: ["u(0) = 0"] },
    check: ["u", { t: 0.09 }, 0.3],
  },
  {
    name: "modes",
    problem: {
      ...loose,
      domain: { x: [0, "pi"] },
      eigenvalue: { name: "E", count: 2 },
      equation: "-u'' = E*u",
      conditions: ["u = 0 on boundary"],
    },
    check: ["E*u(pi/6)/u(pi/2)", {}, 0.5],
  },
  {
    name: "corner",
    problem: {
      domain: { x: [0, 1], y: [0, 1] },
      method: { points: 17 },
      equation: "lap(u) = 0",
      conditions: ["u(y=1) = 1", "u = 0 on boundary"],
    },
    check: ["u", { x: 0.5, y: 0.5 }, 0.25],
  },
  { name: "disc", problem: { ...harmonic, region: { radius: 1 } }, check: ["u", inside, 0.36] },
  {
    name: "polygon",
    problem: {
      ...harmonic,
      region: {
        polygon: [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
      },
    },
    check: ["u", inside, 0.36],
  },
];
