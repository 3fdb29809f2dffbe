import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

function example(id: string, title: string, y0: number, definitions: Problem["definitions"], exact?: string): Example {
  const problem = {
    title,
    family: "fredholm-volterra",
    parameters: { y0 },
    definitions,
    ...(exact ? { exact: { y: exact } } : {}),
  };
  return { name: `fredholm-volterra/${id}`, title, problem };
}

const VOLTERRA = { p: "exp(t)*t^2/5", Kv: "-exp(t)*s" };
const BOTH = { ...VOLTERRA, Kf: "s - t" };
const CUBIC = "6*t^(3 - alpha)/gamma(4 - alpha)";

export const examples: readonly Example[] = [
  example("ex1", "A Volterra term", 0, { ...VOLTERRA, g: CUBIC }, "t^3"),
  example("ex2", "Volterra and Fredholm terms", 0, { ...BOTH, g: `${CUBIC} - t/4 + 1/5` }, "t^3"),
  example(
    "ex3",
    "A straight line",
    1,
    { p: "t", Kv: "-t*s", g: "t^(1 - alpha)/gamma(2 - alpha) - t^4/3 - t^3/2 + t^2 + t" },
    "t + 1",
  ),
  example(
    "ex4",
    "A convolution kernel",
    0,
    { p: -1, Kv: "2*sin(t - s)", g: "caputo(sin(t), t, alpha) - t*cos(t)" },
    "sin(t)",
  ),
  example(
    "extra-singular",
    "A solution that starts like t^alpha",
    1,
    {
      ...BOTH,
      g: "gamma(1 + alpha) + exp(t)*(t^2*(1 + t^alpha)/5 - t^2/2 - t^(2 + alpha)/(2 + alpha)) - t*(1 + 1/(1 + alpha)) + 1/2 + 1/(2 + alpha)",
    },
    "1 + t^alpha",
  ),
  example("extra-unit-forcing", "A constant source, whose solution is not smooth", 1, { ...BOTH, g: 1 }),
];
