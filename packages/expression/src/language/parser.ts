import { excerpt, fault, type Span } from "./fault";
import { formulaLimits } from "./limits";
import type { Argument, Syntax } from "./syntax";
import { type Token, tokenize } from "./tokenize";

/** What the grammar needs to know of names. */
export interface Vocabulary {
  readonly isDeclared: (name: string) => boolean;
  /** Whether the name is a plain value, so that a bracket after it starts a product: `k(1 - x)`. */
  readonly isFactor: (name: string) => boolean;
  readonly isFunction: (name: string) => boolean;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const OPERATORS = { logic: ["and", "or", "&&"], comparison: ["<", "<=", ">", ">=", "==", "!="], sum: ["+", "-"] };

/** Recursive descent: logic, comparison, sum, product, sign, power, atom. */
class Parser {
  private readonly tokens: Token[];
  private position: number = 0;
  private nesting: number = 0;
  private insideBars: boolean = false;

  constructor(
    private readonly text: string,
    private readonly names: Vocabulary,
  ) {
    this.tokens = tokenize(text, names.isDeclared);
    this.tokens.push({ kind: "operator", text: "", start: text.length, end: text.length });
  }

  /** The formulas between equals signs. */
  sides(): Syntax[] {
    const sides = [this.chain("logic")];
    while (this.accept("=")) sides.push(this.chain("logic"));
    if (this.next.text !== "") this.unexpected("an operator");
    return sides;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private get end(): number {
    return this.tokens[this.position - 1].end;
  }

  private accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.position++;
    return true;
  }

  private fail(message: string, span: Span = this.next): never {
    return fault("SYNTAX", message, this.text, span);
  }

  private unexpected(wanted: string): never {
    const { kind, text, start } = this.next;
    const found = `"${excerpt(this.text, this.next)}" at character ${start + 1}`;
    if (text === "") this.fail(`The formula ends where ${wanted} should follow. Complete it.`);
    if (kind === "invalid")
      this.fail(
        `${found} has no meaning in a formula. ${text === "∂" ? "Write derivatives as u_x or diff(u, x)." : "Remove it."}`,
      );
    if (kind === "prime") this.fail(`The prime at character ${start + 1} follows no name. Write diff(formula, x).`);
    return this.fail(`Found ${found}, where ${wanted} should be. Add what is missing, or remove it.`);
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

  private ambiguous(one: string, other: string, start: number): never {
    const span = { start, end: this.end };
    return this.fail(
      `${excerpt(this.text, span)} can be read as ${one} or as ${other}. Write the one that you mean.`,
      span,
    );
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

  private applied(name: string, value: Syntax, start: number): Syntax {
    return { kind: "name", name, primes: 0, arguments: [{ value }], start, end: this.end };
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

  private number(): Syntax {
    const { text, start, end } = this.next;
    if (!Number.isFinite(Number(text)))
      this.fail(`${excerpt(this.text, this.next)} is too large for a number. Rescale the problem.`);
    this.position++;
    return { kind: "number", value: Number(text), start, end };
  }

  private enclosed<Inner>(read: () => Inner): Inner {
    const opener = this.tokens[this.position++];
    const closer = CLOSERS[opener.text] ?? "|";
    const outer = this.insideBars;
    this.insideBars = closer === "|";
    const inner = read();
    this.insideBars = outer;
    if (this.accept(closer)) return inner;
    if (this.next.text !== "" && this.next.text !== "=") this.unexpected(`an operator or "${closer}"`);
    return this.fail(`The "${opener.text}" at character ${opener.start + 1} is never closed. Add "${closer}".`, opener);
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
    if (kind === "bracket" && text in CLOSERS) return this.enclosed(() => this.chain("logic"));
    if (text === "|")
      return this.applied(
        "abs",
        this.enclosed(() => this.chain("sum")),
        start,
      );
    if (kind !== "name") return this.unexpected("a number, a name or a bracket");
    this.position++;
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
