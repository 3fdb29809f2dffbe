import { BarycolError } from "@barycol/errors";
import {
  add,
  call,
  caputo,
  constant,
  divide,
  integral,
  isConstant,
  multiply,
  negate,
  ONE,
  power,
  subtract,
  ZERO,
} from "./construct";
import type { Formula, Operation, Scalar, Unknown } from "./formula";
import { childrenOf } from "./inspect";
import { mapChildren, memoize } from "./substitute";

export interface ComplexFormula {
  readonly re: Formula;
  readonly im: Formula;
}

type Z = ComplexFormula;

const real = (re: Formula): Z => ({ re, im: ZERO });
const isReal = (z: Z): boolean => isConstant(z.im, 0);
const plus = (a: Z, b: Z): Z => ({ re: add(a.re, b.re), im: add(a.im, b.im) });
const minus = (a: Z, b: Z): Z => ({ re: subtract(a.re, b.re), im: subtract(a.im, b.im) });
const scale = (a: Z, factor: Formula): Z => ({ re: multiply(factor, a.re), im: multiply(factor, a.im) });
const conjugate = (a: Z): Z => ({ re: a.re, im: negate(a.im) });
const turn = (a: Z): Z => ({ re: negate(a.im), im: a.re });
const turnBack = (a: Z): Z => ({ re: a.im, im: negate(a.re) });
const squaredModulus = (a: Z): Formula => add(multiply(a.re, a.re), multiply(a.im, a.im));
const modulus = (a: Z): Formula => call("hypot", a.re, a.im);
const angle = (a: Z): Formula => call("atan2", a.im, a.re);
const polar = (r: Formula, theta: Formula): Z => scale({ re: call("cos", theta), im: call("sin", theta) }, r);
const exp = (a: Z): Z => polar(call("exp", a.re), a.im);
const log = (a: Z): Z => ({ re: call("log", modulus(a)), im: angle(a) });
const half = (f: Formula): Formula => multiply(constant(0.5), f);
const sqrt = (a: Z): Z => polar(call("sqrt", modulus(a)), half(angle(a)));
const sinh = (a: Z): Z => ({
  re: multiply(call("sinh", a.re), call("cos", a.im)),
  im: multiply(call("cosh", a.re), call("sin", a.im)),
});
const cosh = (a: Z): Z => ({
  re: multiply(call("cosh", a.re), call("cos", a.im)),
  im: multiply(call("sinh", a.re), call("sin", a.im)),
});
const asinh = (a: Z): Z => log(plus(a, sqrt(plus(times(a, a), real(ONE)))));
const atanh = (a: Z): Z => scale(minus(log(plus(real(ONE), a)), log(minus(real(ONE), a))), constant(0.5));

function times(a: Z, b: Z): Z {
  return {
    re: subtract(multiply(a.re, b.re), multiply(a.im, b.im)),
    im: add(multiply(a.re, b.im), multiply(a.im, b.re)),
  };
}

function over(a: Z, b: Z): Z {
  if (isReal(b)) return { re: divide(a.re, b.re), im: divide(a.im, b.re) };
  return over(times(a, conjugate(b)), real(squaredModulus(b)));
}

/** tanh(x + iy) = (tanh x + i tan y) / (1 + i tanh x tan y), which does not overflow. */
function tanh(a: Z): Z {
  const [x, y] = [call("tanh", a.re), call("tan", a.im)];
  return over({ re: x, im: y }, { re: ONE, im: multiply(x, y) });
}

function raise(a: Z, b: Z): Z {
  if (!isReal(b)) return exp(times(b, log(a)));
  const n = b.re.kind === "constant" ? b.re.value : NaN;
  if (!Number.isInteger(n) || Math.abs(n) > 64) return polar(power(modulus(a), b.re), multiply(b.re, angle(a)));
  if (n < 0) return over(real(ONE), raise(a, real(constant(-n))));
  if (n === 0) return real(ONE);
  const root = raise(a, real(constant(n >> 1)));
  return n % 2 ? times(times(root, root), a) : times(root, root);
}

const RULES: ReadonlyMap<string, (a: Z, b: Z) => Z> = new Map<string, (a: Z, b: Z) => Z>([
  ["+", plus],
  ["-", minus],
  ["*", times],
  ["/", over],
  ["^", raise],
  ["negate", (a) => minus(real(ZERO), a)],
  ["abs", (a) => real(modulus(a))],
  ["sign", (a) => polar(call("sign", modulus(a)), angle(a))],
  ["exp", exp],
  ["expm1", (a) => scale(times(exp(scale(a, constant(0.5))), sinh(scale(a, constant(0.5)))), constant(2))],
  ["log", log],
  ["log1p", (a) => log(plus(real(ONE), a))],
  ["log10", (a) => scale(log(a), constant(Math.LOG10E))],
  ["sqrt", sqrt],
  ["sinh", sinh],
  ["cosh", cosh],
  ["tanh", tanh],
  ["sech", (a) => over(real(ONE), cosh(a))],
  ["sin", (a) => turnBack(sinh(turn(a)))],
  ["cos", (a) => cosh(turn(a))],
  ["tan", (a) => turnBack(tanh(turn(a)))],
  ["asinh", asinh],
  ["acosh", (a) => log(plus(a, times(sqrt(plus(a, real(ONE))), sqrt(minus(a, real(ONE))))))],
  ["atanh", atanh],
  ["asin", (a) => turnBack(asinh(turn(a)))],
  ["acos", (a) => minus(real(constant(Math.PI / 2)), turnBack(asinh(turn(a))))],
  ["atan", (a) => turnBack(atanh(turn(a)))],
]);

function refuse(what: string): never {
  throw new BarycolError("UNSUPPORTED", `${what} cannot take a complex value. Apply it to re(…), im(…) or abs(…).`);
}

function splitOperation(f: Operation, parts: Z[], split: (f: Formula) => Z): Z {
  const [a, b, c] = parts;
  if (f.name === "re") return real(a.re);
  if (f.name === "im") return real(a.im);
  if (f.name === "conj") return conjugate(a);
  if (parts.every(isReal)) {
    // |z|² is a polynomial in the parts.
    if (
      f.name === "^" &&
      a.re.kind === "operation" &&
      a.re.name === "hypot" &&
      b.re.kind === "constant" &&
      b.re.value % 2 === 0
    ) {
      return real(power(squaredModulus({ re: a.re.operands[0], im: a.re.operands[1] }), half(b.re)));
    }
    return real(mapChildren(f, (child) => split(child).re));
  }
  if (f.name === "if" && isReal(a)) return { re: call("if", a.re, b.re, c.re), im: call("if", a.re, b.im, c.im) };
  return RULES.get(f.name)?.(a, b) ?? refuse(f.name);
}

/**
 * The real and imaginary parts, as real formulas. `parts` gives those of each unknown and scalar, which are real
 * otherwise. A function of real operands stays real; the others take their principal branch.
 */
export function splitComplex(
  f: Formula,
  parts?: (leaf: Unknown | Scalar) => ComplexFormula | undefined,
): ComplexFormula {
  return memoize<Z>((node, split) => {
    if (node.kind === "imaginary") return { re: ZERO, im: ONE };
    if (node.kind === "unknown" || node.kind === "scalar") return parts?.(node) ?? real(node);
    const children = childrenOf(node).map(split);
    const [a, from, to] = children;
    if (node.kind === "operation") return splitOperation(node, children, split);
    if (children.every(isReal)) return real(mapChildren(node, (child) => split(child).re));
    if (node.kind === "caputo")
      return { re: caputo(a.re, node.variable, node.order), im: caputo(a.im, node.variable, node.order) };
    if (node.kind !== "integral") return refuse("A table of samples");
    if (!isReal(from) || !isReal(to)) return refuse("A limit of integration");
    return { re: integral(a.re, node.variable, from.re, to.re), im: integral(a.im, node.variable, from.re, to.re) };
  })(f);
}
