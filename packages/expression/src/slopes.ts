import { BarycolError } from "@barycol/errors";
import { add, call, constant, divide, multiply, negate, ONE, power, subtract, ZERO } from "./construct";
import type { Formula, Operation } from "./formula";

const square = (f: Formula): Formula => power(f, constant(2));
const inverse = (f: Formula): Formula => divide(ONE, f);
const oneLessSquare = (f: Formula): Formula => multiply(subtract(ONE, f), add(ONE, f));
const bell = (f: Formula): Formula => call("exp", negate(square(f)));

/** The derivative of a function with respect to its operand number `j`. */
export function slope(f: Operation, j: number): Formula {
  const [a, b, c, d] = f.operands;
  switch (f.name) {
    case "^":
      return j === 0 ? multiply(b, power(a, subtract(b, ONE))) : multiply(f, call("log", a));
    case "sin":
      return call("cos", a);
    case "cos":
      return negate(call("sin", a));
    case "tan":
      return add(ONE, square(f));
    case "asin":
      return inverse(call("sqrt", oneLessSquare(a)));
    case "acos":
      return negate(inverse(call("sqrt", oneLessSquare(a))));
    case "atan":
      return inverse(add(ONE, square(a)));
    case "atan2":
      return divide(j === 0 ? b : negate(a), add(square(a), square(b)));
    case "sinh":
      return call("cosh", a);
    case "cosh":
      return call("sinh", a);
    case "tanh":
      return square(call("sech", a));
    case "sech":
      return negate(multiply(f, call("tanh", a)));
    case "asinh":
      return inverse(call("sqrt", add(ONE, square(a))));
    case "acosh":
      return inverse(call("sqrt", negate(oneLessSquare(a))));
    case "atanh":
      return inverse(oneLessSquare(a));
    case "exp":
      return f;
    case "expm1":
      return call("exp", a);
    case "log":
      return inverse(a);
    case "log1p":
      return inverse(add(ONE, a));
    case "log10":
      return divide(constant(Math.LOG10E), a);
    case "sqrt":
      return divide(constant(0.5), f);
    case "hypot":
      // Through the angle, so that the modulus of a complex unknown has a finite slope at zero.
      return call(j === 0 ? "cos" : "sin", call("atan2", b, a));
    case "abs":
      return call("sign", a);
    case "erf":
      return multiply(constant(2 / Math.sqrt(Math.PI)), bell(a));
    case "erfc":
      return multiply(constant(-2 / Math.sqrt(Math.PI)), bell(a));
    case "gamma":
      return multiply(f, call("polygamma", ZERO, a));
    case "polygamma":
      if (j === 1) return call("polygamma", add(a, ONE), b);
      break;
    case "besselj":
      if (j !== 1) break;
      return multiply(constant(0.5), subtract(call(f.name, subtract(a, ONE), b), call(f.name, add(a, ONE), b)));
    case "mittag_leffler":
      // The operands are alpha, beta, the argument, and the order of the derivative if there is one.
      if (j === 2) return call(f.name, a, b, c, add(d ?? ZERO, ONE));
      break;
    default:
      return ZERO;
  }
  throw new BarycolError("UNSUPPORTED", `${f.name} cannot be differentiated in its order. Make the order a constant.`);
}
