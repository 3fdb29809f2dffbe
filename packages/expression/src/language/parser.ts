import { CLOSERS, Cursor } from "./cursor";
import { excerpt, fault } from "./fault";
import { formulaLimits } from "./limits";
import { NORMAL, splitDerivative } from "./subscript";
import type { Argument, Syntax } from "./syntax";
import { tokenize } from "./tokenize";

/** What the grammar needs to know of names. */
export interface Vocabulary {
  readonly variables: readonly string[];
  readonly isDeclared: (name: string) => boolean;
  /** Whether the name is a plain value, so that a bracket after it starts a product: `k(1 - x)`. */
  readonly isFactor: (name: string) => boolean;
  readonly isFunction: (name: string) => boolean;
}

const OPERATORS = { logic: ["and", "or", "&&"], comparison: ["<", "<=", ">", ">=", "==", "!="], sum: ["+", "-"] };

/** Recursive descent: logic, comparison, sum, product, sign, power, atom. */
class Parser extends Cursor {
  private nesting: number = 0;

  constructor(
    text: string,
    private readonly names: Vocabulary,
  ) {
    super(text, tokenize(text, names.isDeclared));
  }

  /** The formulas between equals signs. */
  sides(): Syntax[] {
    const sides = [this.chain("logic")];
    while (this.accept("=")) sides.push(this.chain("logic"));
    if (this.next.text !== "") this.unexpected("an operator");
    return sides;
  }

  private chain(kind: keyof typeof OPERATORS): Syntax {
    const { start } = this.next;
    const operands: Syntax[] = [];
    const operators: string[] = [];
    for (;;) {
      operands.push(kind === "sum" ? this.product() : this.chain(kind === "logic" ? "comparison" : "sum"));
      if (!OPERATORS[kind].includes(this.next.text)) break;
      operators.push(this.tokens[this.position++].text);
    }
    return operands.length === 1 ? operands[0] : { kind, operands, operators, start, end: this.end };
  }

  private startsFactor(): boolean {
    const { kind, text } = this.next;
    if (kind === "name") return text !== "and" && text !== "or";
    return kind === "bracket" ? text in CLOSERS : text === "|" ? !this.insideBars : ["∇", "Δ", "√"].includes(text);
  }

  private product(): Syntax {
    const { start } = this.next;
    const operands = [this.signed()];
    const operators: string[] = [];
    for (let last = start; ; ) {
      const explicit = this.next.text === "*" || this.next.text === "/";
      if (!explicit && !this.startsFactor()) break;
      const operator = explicit ? this.tokens[this.position++].text : "*";
      const [before, from] = [this.end, this.next.start];
      operands.push(this.signed());
      if (!explicit && operators.at(-1) === "/") {
        const [a, b, c] = [
          [start, last],
          [last, before],
          [from, this.end],
        ].map(([i, j]) => excerpt(this.text, { start: i, end: j }));
        this.ambiguous(`(${a}${b})*${c}`, `${a}(${b}*${c})`, start);
      }
      operators.push(operator);
      last = from;
    }
    return operands.length === 1 ? operands[0] : { kind: "product", operands, operators, start, end: this.end };
  }

  private signed(): Syntax {
    const { start, text } = this.next;
    if (++this.nesting > formulaLimits.nesting) {
      fault(
        "LIMIT",
        `The formula is nested more than ${formulaLimits.nesting} deep. Flatten it.`,
        this.text,
        this.next,
      );
    }
    let result: Syntax;
    if (this.accept("+")) result = this.signed();
    else if (this.accept("-")) result = { kind: "negate", operand: this.signed(), start, end: this.end };
    else if (this.accept("√")) result = this.applied("sqrt", this.signed(), start);
    else if (this.accept("∇") || this.accept("Δ")) {
      const raised = this.accept("^") || this.next.kind === "superscript";
      const count =
        (raised && this.next.text !== "" ? Number(this.tokens[this.position++].text) : 1) / (text === "∇" ? 2 : 1);
      if (![1, 2, 3].includes(count))
        this.fail("Only ∇², ∇⁴ and ∇⁶ can be read. Write out a gradient or divergence with diff(formula, x).", {
          start,
          end: this.end,
        });
      result = this.signed();
      for (let j = 0; j < count; j++) result = this.applied("lap", result, start);
    } else result = this.power();
    this.nesting--;
    return result;
  }

  private applied(name: string, value: Syntax, start: number, ...more: Syntax[]): Syntax {
    return {
      kind: "name",
      name,
      primes: 0,
      arguments: [value, ...more].map((each) => ({ value: each })),
      start,
      end: this.end,
    };
  }

  private variable(name: string): Syntax {
    return { kind: "name", name, primes: 0, start: this.end, end: this.end };
  }

  /** A bracket with any subscript or primes after it: `(k u_x)_x`, `(p u')'`. */
  private differentiated(inner: Syntax, start: number): Syntax {
    const { variables, isDeclared } = this.names;
    const directions: number[] = [];
    if (this.next.text[0] === "_" && !isDeclared(this.next.text)) {
      directions.push(...(splitDerivative(`f${this.next.text.slice(0, 1000)}`, variables)?.directions ?? [NORMAL]));
      if (directions.includes(NORMAL))
        this.fail(`A bracket can only be differentiated in ${variables.join(", ")}. Check the subscript.`);
      this.position++;
    }
    while (this.next.kind === "prime" && variables.length === 1)
      directions.push(...[...this.tokens[this.position++].text].map(() => 0));
    if (directions.length > formulaLimits.derivativeOrder)
      fault("LIMIT", "The order of this derivative is too high. Lower it.", this.text, { start, end: this.end });
    return directions.reduce((operand, k) => this.applied("diff", operand, start, this.variable(variables[k])), inner);
  }

  private power(): Syntax {
    const { start } = this.next;
    let base = this.atom();
    if (this.next.kind === "superscript") base = { kind: "power", base, exponent: this.number(), start, end: this.end };
    if (!this.accept("^")) return base;
    const from = this.next.start;
    const exponent = this.signed();
    if (this.next.kind === "name" && this.next.start === this.end && this.tokens[this.position - 1].kind === "number") {
      const [a, b, c] = [{ start, end: from }, { start: from, end: this.end }, this.next].map((span) =>
        excerpt(this.text, span),
      );
      this.position++;
      this.ambiguous(`(${a}${b})*${c}`, `${a}(${b}*${c})`, start);
    }
    return { kind: "power", base, exponent, start, end: this.end };
  }

  private argumentList(): Argument[] {
    const list: Argument[] = [];
    do {
      const label =
        this.next.kind === "name" && this.tokens[this.position + 1].text === "=" ? this.next.text : undefined;
      if (label) this.position += 2;
      list.push({ label, value: this.chain("logic") });
    } while (this.accept(","));
    return list;
  }

  private atom(): Syntax {
    const { kind, text, start } = this.next;
    if (kind === "number") return this.number();
    if (kind === "bracket" && text in CLOSERS)
      return this.differentiated(
        this.enclosed(() => this.chain("logic")),
        start,
      );
    if (text === "|")
      return this.applied(
        "abs",
        this.enclosed(() => this.chain("sum")),
        start,
      );
    if (kind !== "name") return this.unexpected("a number, a name or a bracket");
    this.position++;
    // D_t^alpha u, as papers write a Caputo derivative.
    if (
      text.startsWith("D_") &&
      this.names.variables.includes(text.slice(2)) &&
      !this.names.isDeclared(text) &&
      !this.names.isDeclared("D") &&
      this.accept("^")
    ) {
      const { kind: sort, text: name, start: from, end } = this.next;
      const order: Syntax =
        sort === "name" && this.accept(name) ? { kind: "name", name, primes: 0, start: from, end } : this.atom();
      return this.applied("caputo", this.signed(), start, this.variable(text.slice(2)), order);
    }
    const exponent = this.names.isFunction(text) && !this.names.isDeclared(text) ? this.functionPower() : undefined;
    let primes = 0;
    while (this.next.kind === "prime") primes += this.tokens[this.position++].text.length;
    const called =
      (this.next.text === "(" || (this.next.text === "[" && this.names.isFunction(text))) && !this.names.isFactor(text);
    const list = called ? this.enclosed(() => this.argumentList()) : undefined;
    const base: Syntax = { kind: "name", name: text, primes, arguments: list, start, end: this.end };
    return exponent ? { kind: "power", base, exponent, start, end: this.end } : base;
  }

  /** The 2 of `sin^2(x)` and `sin²(x)`. */
  private functionPower(): Syntax | undefined {
    if (this.next.kind !== "superscript" && !this.accept("^")) return undefined;
    if (!/^\d+$/.test(this.next.text))
      this.fail("A function's name can only be raised to a whole power. Write asin(x) for an inverse, or sin(x)^p.");
    return this.number();
  }
}

/** The syntax of each side of an equation, or of a single formula. */
export function parseSides(text: string, names: Vocabulary): Syntax[] {
  const { formulaLength } = formulaLimits;
  if (text.length > formulaLength) {
    fault(
      "LIMIT",
      `The formula has more than ${formulaLength} characters. Shorten it with definitions.`,
      text.slice(0, 80),
      { start: 0, end: 80 },
    );
  }
  return new Parser(text, names).sides();
}
