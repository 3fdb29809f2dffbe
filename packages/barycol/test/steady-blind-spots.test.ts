import { solve } from "barycol";
import { expect, test } from "vitest";
import { expectValue, line, outcomeOf, square } from "./trust-problems";

const ramp = ["u = x on boundary"];

// Without its peak each equation has the solution x, and each peak has an area of 1e-3 or more.
test.each([
  ["two steps", "1e4*(heaviside(u - 0.37) - heaviside(u - 0.3701))"],
  ["two smooth steps, in terms of their own", "1e4*tanh((u - 0.37)/1e-6) + sin(u - x) - 1e4*tanh((u - 0.3701)/1e-6)"],
  ["three kinks", "1e6*(abs(u - 0.37) - 2*abs(u - 0.3701) + abs(u - 0.3702))"],
  ["two arguments", "1e4*exp(-((u - 0.37)^2 + (x - 0.37)^2)/1e-10)"],
  ["a high power", "1e3*(1 - (u*x - 0.3)^2)^1e7"],
  ["two steps of the data", "1e4*(tanh((x - 0.37)/1e-7) - tanh((x - 0.37001)/1e-7))"],
])("a narrow peak made of %s is not called converged", (_, peak) => {
  for (const problem of [line(`u'' = ${peak}`, ramp), square(`lap(u) = ${peak}`, ramp)])
    expect(outcomeOf({ ...problem, tolerance: 1e-6 })).toEqual(["inaccurate", "UNRESOLVED"]);
});

test("nor is a thin strip along a diagonal, in a disc or on a side, or a peak that a scalar places", () => {
  const strip = (at: string): string => `1e4*(heaviside(${at} - 0.77) - heaviside(${at} - 0.77001))`;
  for (const problem of [
    square(`lap(u) = ${strip("x + 0.7*y")}`, ramp),
    square("lap(u) = 0", [...ramp, `u_y(y=0) = ${strip("u(y=0)")}`]),
    { region: { radius: 1 }, equation: `lap(u) = ${strip("x")}`, conditions: ramp },
    line(`u'' = ${strip("x + c")}`, [...ramp, "c = 0.4"], { scalars: { c: 0.3 } }),
  ])
    expect(outcomeOf(problem)).toEqual(["inaccurate", "UNRESOLVED"]);
});

test("a peak that the solution passes by, or a kink that it has resolved, does no harm", () => {
  expectValue(square("lap(u) = 1e4*exp(-((u - 0.37)^2 + (x - 0.8)^2)/1e-10)", ramp), { x: 0.3, y: 0.5 }, 0.3);
  // The solution is sinh(x - 0.4) above zero and sin(x - 0.4) below.
  const kinked = line("u'' = abs(u)", ["u(0) = -sin(0.4)", "u(1) = sinh(0.6)"], { tolerance: 1e-8 });
  expectValue(kinked, { x: 0.9 }, Math.sinh(0.5));
});

test("nor does a function of the unknown that is singular where a value is given", () => {
  // Half the interval is the integral of 1/(2 √(√m − √u)) up to the maximum m, which is 4 m^(3/4)/3.
  expectValue(line("u'' = -1/sqrt(u)", undefined, { tolerance: 1e-6 }), { x: 0.5 }, (3 / 8) ** (4 / 3));
});

const flux = ["u = 1 on boundary", "u_x(x=0) = 0"];
const loose = { tolerance: 1e-4 };

test("a weak singularity that leaves no solution is given no digit", () => {
  for (const problem of [
    line("u'' = 1e-6/x", flux),
    line("x*u'' = 1e-7", flux),
    line("u'' = 1e-10/(1 - x)^2", ramp),
    line("u' = 1e-7*u/x", ["u(0) = 1"]),
    line("u' = 1e-8/abs(x - 0.3)", ["u(1) = 1"]),
    square("lap(u) = 1e-6/x", flux),
    square("lap(u) = 1e-10/y^2", ramp),
  ]) {
    const { errorEstimate, warnings } = solve({ ...problem, ...loose });
    expect([errorEstimate, ...warnings.map(({ code }) => code)]).toEqual([1, "NOT_SMOOTH"]);
  }
});

test("the estimate holds what a weak singularity does closer to an end than any node", () => {
  const exact = { u: "1 + 1e-3/1.001*(x^1.001 - 1)" };
  const insulated = ["u_n = 0 on boundary", "u(x=1) = 1"];
  for (const problem of [line("u'' = 1e-6*x^(-0.999)", flux), square("lap(u) = 1e-6*x^(-0.999)", insulated)]) {
    const { status, error = 0, errorEstimate } = solve({ ...problem, ...loose, exact });
    expect(status).toBe("inaccurate");
    expect(Number(errorEstimate) / error).toBeCloseTo(1, 1);
  }
});

test("a singularity that the solution can bear, or that rounding feigns, does no harm", () => {
  expectValue(line("u'' = 1e-6/x", ramp), { x: 0.5 }, 0.5 + 0.5e-6 * Math.log(0.5));
  expectValue(line("u'' + 2*u'/x = 2/x", ["u'(0) = 1", "u(1) = 1"]), { x: 0.5 }, 0.5);
  // The integral of (exp(x) - 1 - x)/x² from 0 to 1 is the sum of 1/((k + 1) (k + 2)!).
  expectValue(line("u' = (exp(x) - 1 - x)/x^2", ["u(0) = 0"], { tolerance: 1e-6 }), { x: 1 }, 0.5996203229953587);
});
