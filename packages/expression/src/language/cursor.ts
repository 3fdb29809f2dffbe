import { excerpt, fault, type Span } from "./fault";
import type { Syntax } from "./syntax";
import type { Token } from "./tokenize";

export const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** A position among the tokens of a formula, and the complaints that can be made there. */
export class Cursor {
  protected position: number = 0;
  protected insideBars: boolean = false;

  constructor(
    protected readonly text: string,
    protected readonly tokens: Token[],
  ) {
    tokens.push({ kind: "operator", text: "", start: text.length, end: text.length });
  }

  protected get next(): Token {
    return this.tokens[this.position];
  }

  protected get end(): number {
    return this.tokens[this.position - 1].end;
  }

  protected accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.position++;
    return true;
  }

  protected fail(message: string, span: Span = this.next): never {
    return fault("SYNTAX", message, this.text, span);
  }

  protected unexpected(wanted: string): never {
    const { kind, text, start } = this.next;
    const found = `"${excerpt(this.text, this.next)}" at character ${start + 1}`;
    if (text === "") this.fail(`The formula ends where ${wanted} should follow. Complete it.`);
    if (kind === "invalid")
      this.fail(
        `${found} has no meaning in a formula. ${text === "∂" ? "Write derivatives as u_x or diff(u, x)." : "Remove it."}`,
      );
    if (kind === "prime")
      this.fail(
        `The prime at character ${start + 1} does not say what is differentiated, or in which variable. Write diff(formula, x).`,
      );
    return this.fail(`Found ${found}, where ${wanted} should be. Add what is missing, or remove it.`);
  }

  protected ambiguous(one: string, other: string, start: number): never {
    const span = { start, end: this.end };
    return this.fail(
      `${excerpt(this.text, span)} can be read as ${one} or as ${other}. Write the one that you mean.`,
      span,
    );
  }

  protected number(): Syntax {
    const { text, start, end } = this.next;
    if (!Number.isFinite(Number(text)))
      this.fail(`${excerpt(this.text, this.next)} is too large for a number. Rescale the problem.`);
    this.position++;
    return { kind: "number", value: Number(text), start, end };
  }

  protected enclosed<Inner>(read: () => Inner): Inner {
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
}
