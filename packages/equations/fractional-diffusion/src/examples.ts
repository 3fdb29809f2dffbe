import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

export const ADVECTION = "fractional-advection-diffusion";
export const CONVECTION = "fractional-convection-diffusion";

function example(
  name: string,
  title: string,
  alpha: number,
  exact: string,
  definitions: Problem["definitions"],
  keys?: Problem,
): Example {
  return {
    name,
    title,
    problem: {
      title,
      family: "fractional-diffusion",
      parameters: { alpha },
      definitions: { u0: 0, ...definitions },
      exact: { u: exact },
      ...keys,
    },
  };
}

const DECAY = "mittag_leffler(alpha, 1, -t^alpha)";

/** Relaxation from 1, alone or with a source and an initial velocity that mix whole powers of t into those of t^alpha. */
export function relaxation(alpha: number, forced: boolean): Problem {
  const kick = alpha > 1 ? " + t*mittag_leffler(alpha, 2, -t^alpha)" : "";
  return {
    domain: { t: [0, 1] },
    parameters: { alpha },
    equation: `caputo(u, t, alpha) = -u${forced ? " + 2*t" : ""}`,
    conditions: ["u(t=0) = 1", ...(alpha > 1 ? [`u_t(t=0) = ${forced ? 1 : 0}`] : [])],
    exact: { u: forced ? `${DECAY} + 2*t^(alpha + 1)*mittag_leffler(alpha, alpha + 2, -t^alpha)${kick}` : DECAY },
  };
}

const ordinary = (id: string, title: string, forced: boolean): Example => ({
  name: `${ADVECTION}/${id}`,
  title,
  problem: { title, ...relaxation(0.5, forced) },
});

export const examples: readonly Example[] = [
  example(`${ADVECTION}/ex1`, "Subdiffusion of a growing sine", 0.3, "(t^2 + 1)*sin(pi*x)", {
    u0: "sin(pi*x)",
    f: "(2*t^(2 - alpha)/gamma(3 - alpha) + pi^2*(t^2 + 1))*sin(pi*x)",
  }),
  example(`${ADVECTION}/ex2`, "Subdiffusion from rest", 0.3, "t^2*sin(2*pi*x)", {
    f: "(2*t^(2 - alpha)/gamma(3 - alpha) + 4*pi^2*t^2)*sin(2*pi*x)",
  }),
  example(`${ADVECTION}/ex3`, "Subdiffusion in a flow, with moving end values", 0.3, "t^3*exp(x)", {
    Q: 1,
    g: "t^3*exp(x)",
    f: "6*t^(3 - alpha)*exp(x)/gamma(4 - alpha)",
  }),
  example(`${ADVECTION}/ex4`, "A solution that starts like t^alpha", 0.3, "t^alpha*sin(pi*x)", {
    P: "256/gamma(2 - alpha)",
    Q: "128/gamma(2 - alpha)",
    f: "gamma(1 + alpha)*sin(pi*x) + t^alpha*(P*pi^2*sin(pi*x) + Q*pi*cos(pi*x))",
  }),
  ordinary("extra-relaxation", "Fractional relaxation", false),
  ordinary("extra-forced", "Fractional relaxation with a source", true),
  example(`${CONVECTION}/ex1`, "A diffusion wave in a flow", 1.8, "(t + t^3)*sin(pi*x)", {
    Q: 1,
    u1: "sin(pi*x)",
    f: "(6*t^(3 - alpha)/gamma(4 - alpha) + pi^2*(t + t^3))*sin(pi*x) + pi*(t + t^3)*cos(pi*x)",
  }),
  example(
    `${CONVECTION}/ex2`,
    "A diffusion wave on a square",
    1.9,
    "t^(3 + alpha)*sin(pi*x)*sin(pi*y)",
    {
      Q: 1,
      f: "(gamma(4 + alpha)*t^3/6 + 2*pi^2*t^(3 + alpha))*sin(pi*x)*sin(pi*y) + pi*t^(3 + alpha)*sin(pi*(x + y))",
    },
    { domain: { x: [0, 1], y: [0, 1], t: [0, 1] } },
  ),
];
