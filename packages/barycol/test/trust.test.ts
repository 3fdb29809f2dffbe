import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { type Problem, solve } from "barycol";
import { describe, expect, test } from "vitest";
import { expectValue, line, ordinary, outcomeOf, rod, square } from "./trust-problems";

const { PI, sqrt, exp, cos, cosh, sinh } = Math;
const INSULATED = "u_n = 0 on boundary";
const loose = { tolerance: 1e-6 };

describe("a narrow source is found", () => {
  const source = (v: string): string => `exp(-((${v} - 0.37)/1e-4)^2)/1e-4`;
  const far = (sqrt(PI) * cosh(0.37)) / sinh(1);
  test("on a line", () => void expectValue(line(`u - u'' = ${source("x")}`, [INSULATED], loose), { x: 1 }, far));
  test("on a square", () => {
    expectValue(square(`u - lap(u) = ${source("x")}`, [INSULATED], loose), { x: 1, y: 0.2 }, far);
  });
  test("in an integral equation", () => {
    expectValue(line(`u = 1 + ${source("x")} + integral(u(s)/2, s, 0, 1)`, [], loose), { x: 0.7 }, 2 + sqrt(PI));
  });
  test("in a rod that it heats", () => {
    const problem = rod(`u_t = u_xx + ${source("x")}`, [INSULATED, "u(t=0) = 1"], { tolerance: 1e-4, times: [1] });
    const solution = solve(problem);
    expect(solution.status).toBe("converged");
    expect(solution.integrate("u", { t: 1 })).toBeCloseTo(1 + sqrt(PI), 3);
  });
  test("as a pulse in time", () => {
    expectValue(ordinary(`u' = ${source("t")}`), { t: 1 }, 1 + sqrt(PI));
    expectValue(rod(`u_t = u_xx + ${source("t")}`, [INSULATED, "u(t=0) = 1"]), { x: 0.3, t: 1 }, 1 + sqrt(PI));
    const fractional = ordinary(`caputo(u, t, 0.5) = ${source("t")}`, undefined, loose);
    expectValue(fractional, { t: 1 }, 1 + 1 / sqrt(0.63));
  });
});

describe("data that are constant on the first grids are resolved", () => {
  // T₉₆ is 1 at the 9, 13, 17, 25 and 49 Chebyshev points.
  const wave = "cos(96*acos(2*x - 1))";
  test("on a line", () => void expectValue(line(`u' = ${wave}`, ["u(0) = 1"]), { x: 1 }, 1 - 1 / (96 ** 2 - 1)));
  test("on a periodic square", () => {
    const problem = square("u - lap(u)/(128*pi)^2 = 2*cos(128*pi*x)", [], { periodic: ["x", "y"] });
    expectValue(problem, { x: 0.001, y: 0.3 }, cos(0.128 * PI));
  });
  test("in time", () => {
    const more = { periodic: ["x"], domain: { x: [0, 1], t: [0, 0.01] } };
    expectValue(rod("u_t = u_x", ["u(t=0) = cos(128*pi*x)"], more), { x: 0, t: 0.01 }, cos(1.28 * PI));
  });
});

describe("resonance", () => {
  const resonant = (detuning: number, tolerance: number): Problem[] => {
    const make = (modes: number, shape: string) => ({
      equation: `lap(u) + ${modes}*pi^2*(1 + ${detuning})*u = ${shape}`,
      exact: detuning ? { u: `${shape}/(${modes}*pi^2*${detuning})` } : undefined,
      tolerance,
    });
    return [line("", undefined, make(1, "sin(pi*x)")), square("", undefined, make(2, "sin(pi*x)*sin(pi*y)"))];
  };
  test("is refused when it is exact, with or without a solution", () => {
    const solvable = [line("u'' + pi^2*u = sin(2*pi*x)"), square("lap(u) + 2*pi^2*u = sin(2*pi*x)*sin(pi*y)")];
    for (const problem of [...resonant(0, 1e-10), ...solvable]) expect(outcomeOf(problem)).toEqual(["SINGULAR"]);
  });
  test("costs digits when it is near, and the estimate says how many", () => {
    for (const solution of resonant(1e-9, 1e-10).map((problem) => solve(problem))) {
      expect(solution.status).toBe("inaccurate");
      expect(solution.error).toBeLessThan(10 * Number(solution.errorEstimate));
    }
    for (const solution of resonant(1e-5, 1e-7).map((problem) => solve(problem))) {
      expect(solution.status).toBe("converged");
      expect(solution.error).toBeLessThan(1e-7);
    }
  });
  test("grows without bound in time", () => {
    expectValue(
      ordinary("u'' + u = 2*cos(t)", ["u(0) = 0", "u'(0) = 0"], { domain: { t: [0, 20.5 * PI] } }),
      { t: 20.5 * PI },
      20.5 * PI,
    );
  });
  test("is pointed out in a nonlinear problem", () => {
    expect(outcomeOf(line("u'' + pi^2*u + u^3 = 0"))).toContain("NOT_ISOLATED");
    const flat = square("lap(u + u^3) = 0", [INSULATED], { guess: { u: "1" } });
    expect(outcomeOf(flat)).toContain("NOT_ISOLATED");
    expect(outcomeOf(square("lap(u) = u^3 - 1", [INSULATED], { guess: { u: "2" } }))).toEqual(["converged"]);
  });
});

describe("a pure Neumann problem", () => {
  test("is refused whether it has no solution or many", () => {
    for (const make of [line, square])
      for (const source of ["1", "cos(pi*x)"])
        expect(outcomeOf(make(`lap(u) = ${source}`, [INSULATED]))).toEqual(["SINGULAR"]);
  });
  test("is solved once a value is given", () => {
    expectValue(square("lap(u) = -pi^2*cos(pi*x)", [INSULATED, "u(x=0, y=0) = 1"]), { x: 1, y: 0.4 }, -1);
  });
  test("gains heat steadily in time", () => {
    expectValue(rod("u_t = u_xx + 1", [INSULATED, "u(t=0) = cos(pi*x)"]), { x: 0, t: 1 }, 1 + exp(-PI * PI));
  });
});

test("chaos is converged over a short time and inaccurate over a long one", () => {
  const lorenz = (end: number): Problem => ({
    domain: { t: [0, end] },
    equations: ["a' = 10*(b - a)", "b' = a*(28 - c) - b", "c' = a*b - 8/3*c"],
    conditions: ["a(0) = 1", "b(0) = 1", "c(0) = 1"],
    tolerance: 1e-8,
  });
  expect(outcomeOf(lorenz(2))).toEqual(["converged"]);
  expect(outcomeOf(lorenz(50))).toEqual(["inaccurate", "SENSITIVE"]);
});

const KNOWN: [string, (equation: string) => Problem, string, string][] = [
  [
    "on a line",
    (text) => line(text, ["u(0) = 0", "u(1) = log(2)"], { exact: { u: "log(1 + x)" } }),
    "u''",
    "-exp(-2*u)",
  ],
  [
    "on a square",
    (text) => square(text, ["u = exp(x)*sin(3*y) on boundary"], { exact: { u: "exp(x)*sin(3*y)" } }),
    "lap(u)",
    "-8*u",
  ],
  ["in time", (text) => rod(text, undefined, { exact: { u: "exp(-t)*sin(pi*x)" } }), "u_t", "u_xx/pi^2"],
];

describe.each(KNOWN)("%s", (_, make, left, right) => {
  const problem = make(`${left} = ${right}`);
  test("a tolerance below rounding gives an honest result near rounding", () => {
    const { status, error, errorEstimate } = solve({ ...problem, tolerance: 1e-17 });
    expect(status).toBe("inaccurate");
    expect(error).toBeLessThan(Math.min(1e-12, 10 * Number(errorEstimate)));
  });
  test("a tighter tolerance never gives a worse answer, down to rounding", () => {
    let before = 1;
    for (let digits = 3; digits <= 16; digits++) {
      const error = Number(solve({ ...problem, tolerance: 10 ** -digits }).error);
      expect(error, `${digits} digits`).toBeLessThanOrEqual(Math.max(1.01 * before, 1e-13));
      before = error;
    }
  });
  test("moving a term across the equals sign changes nothing", () => {
    const first = solve(problem);
    const at = Object.fromEntries(first.problem.variables.map(({ name }) => [name, 0.3]));
    for (const text of [`${left} - (${right}) = 0`, `0 = ${right} - ${left}`, `${right} = ${left}`]) {
      const moved = solve(make(text));
      expect([moved.status, moved.points]).toEqual(["converged", first.points]);
      expect(moved.evaluate("u", at)).toBeCloseTo(first.evaluate("u", at), 13);
    }
  });
});

test("a thousand solves with failures among them leave memory flat", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  const problems = (c: number): Problem[] => [
    line(`u'' = ${c}*exp(u)`, undefined, loose),
    square(`lap(u) = ${c}*sin(pi*x)*sin(pi*y)`, undefined, { tolerance: 1e-3 }),
    ordinary(`u' = -${c}*u`, undefined, { tolerance: 1e-3 }),
    line(`u = ${c} + integral(x*s*u(s), s, 0, 1)`, [], loose),
    line(`u'' = ${c}*x`),
    line(`u'' = ${c}`, [INSULATED]),
    line(`u'' = sqrt(x - ${c})`),
    line(`u'' = ${c} +`),
    line(`u'' = ${c}*unheard_of`),
    rod(`u_t = -${c}*u_xx`),
  ];
  const heldAfter = (from: number, to: number): number => {
    for (let j = from; j < to; j++) {
      const solved = problems(1 + j / 1000).filter((problem) => outcomeOf(problem)[0] === "converged");
      expect(solved).toHaveLength(5);
    }
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const warm = heldAfter(0, 30);
  // Compiled code still grows a little. Keeping each solution would take several times this.
  expect(heldAfter(30, 130) - warm).toBeLessThan(3e6);
});
