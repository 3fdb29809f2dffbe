import { BarycolError, type Place } from "@barycol/errors";
import {
  constant,
  dependsOn,
  divide,
  type Formula,
  holdsUnknown,
  type Integral,
  integral,
  keyOf,
  multiply,
  negate,
  substitute,
  subtract,
  sum,
  takeAt,
  type Unknown,
  unknown,
  variable,
  variablesOf,
} from "@barycol/expression";
import type { CheckedProblem, Equation } from "@barycol/problem";
import { isData } from "../formulas/exact-differences";

/** One term of an integrand: a function of t and s alone, a factor of the present, and a factor of the past. */
interface Product {
  readonly kernel: Formula;
  readonly present: Formula;
  readonly past: Formula;
}

const ONE = constant(1);
const UNIT: Product = { kernel: ONE, present: ONE, past: ONE };

/** Whether an integral runs over the history of an unknown. */
export function isTimeIntegral(node: Integral, time: number): boolean {
  const runs = (at?: Formula): boolean => at?.kind === "variable" && at.index === node.variable;
  return dependsOn(node.integrand, (part) => part.kind === "unknown" && runs(part.at?.[time]));
}

function refuse(cause: string, place: Place): never {
  throw new BarycolError("UNSUPPORTED", `In a PDE, ${cause}`, { place });
}

function productsOf(f: Formula, time: number, s: number, place: Place): Product[] {
  const free = variablesOf(f);
  if (isData(f) && free.every((v) => v === time || v === s)) return [{ ...UNIT, kernel: f }];
  if (!free.includes(s)) return [{ ...UNIT, present: f }];
  const isPast = !free.includes(time) && !dependsOn(f, (node) => node.kind === "unknown" && !node.at?.[time]);
  const [a, b] = f.kind === "operation" ? f.operands : [];
  const name = f.kind === "operation" ? f.name : "";
  const split = (g: Formula): Product[] => productsOf(g, time, s, place);
  const negated = (g: Formula): Product[] => split(g).map((term) => ({ ...term, present: negate(term.present) }));
  const joined = (join: typeof multiply, others: readonly Product[]): Product[] =>
    split(a).flatMap((own) =>
      others.map(({ kernel, present, past }) => ({
        kernel: join(own.kernel, kernel),
        present: join(own.present, present),
        past: join(own.past, past),
      })),
    );
  if (name === "+" || name === "-") return [...split(a), ...(name === "+" ? split(b) : negated(b))];
  if (name === "negate") return negated(a);
  if (name === "*") return joined(multiply, split(b));
  if (name === "/" && split(b).length === 1) return joined(divide, split(b));
  if (isPast) return [{ ...UNIT, past: f }];
  return refuse(
    "the kernel of an integral over t cannot mix t with the unknowns or with space inside one function. Write it as a sum of products, such as k(t, s)*f(x, s, u(x, s)).",
    place,
  );
}

/**
 * The same problem, in which each integral over time is that of a kernel in t and s times one unknown or derivative.
 * Any other factor of the past becomes a further unknown, after the problem's own, with its equation.
 */
export function plainTimeIntegrals(problem: CheckedProblem, time: number): CheckedProblem {
  const plain = problem.variables.map(() => 0);
  const added: Equation[] = [];
  const names = new Map<string, Unknown>();

  const rewrite = (f: Formula, place: Place): Formula =>
    substitute(f, (node) => {
      if (node.kind !== "integral" || !isTimeIntegral(node, time)) return undefined;
      const { integrand, variable: s, from, to } = node;
      if ([from, to].some((limit) => !isData(limit) || variablesOf(limit).some((v) => v !== time)))
        refuse("the limits of an integral over t may depend on t alone.", place);
      const operandOf = (past: Formula): Formula => {
        if (past.kind === "unknown") return past;
        const value = takeAt(past, Object.assign([], { [s]: variable(time) }));
        if (variablesOf(value).some((v) => v > time))
          refuse("an integral over space must stand inside one over t. Exchange the two.", place);
        if (!names.has(keyOf(value))) {
          const definition = rewrite(value, place);
          const name = unknown(problem.unknowns.length + added.length, plain);
          names.set(keyOf(value), name);
          added.push({ residual: subtract(name, definition), fluxes: [], place });
        }
        return takeAt(names.get(keyOf(value)) as Unknown, Object.assign([], { [time]: variable(s) }));
      };
      const terms = productsOf(integrand, time, s, place).map(({ kernel, present, past }) =>
        multiply(present, integral(multiply(kernel, holdsUnknown(past) ? operandOf(past) : past), s, from, to)),
      );
      return sum(terms);
    });
  const rewritten = <Row extends Pick<Equation, "residual" | "place">>(row: Row): Row => ({
    ...row,
    residual: rewrite(row.residual, row.place),
  });
  const equations = problem.equations.map((equation) => ({
    ...rewritten(equation),
    fluxes: equation.fluxes.map((flux) => flux && rewrite(flux, equation.place)),
  }));
  const conditions = problem.conditions.map(rewritten);
  const orders = [...problem.orders, ...added.map(() => plain)];
  const unknowns = [...problem.unknowns, ...added.map(() => "the operand of a memory term")];
  return { ...problem, unknowns, orders, equations: [...equations, ...added], conditions };
}
