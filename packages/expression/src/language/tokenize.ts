import type { Span } from "./fault";
import { canonicalName } from "./greek";

export interface Token extends Span {
  readonly kind: "number" | "name" | "operator" | "bracket" | "prime" | "superscript" | "invalid";
  /** In plain spelling: `-` for `−`, `^` for `**`, `nu` for `ν`, `2` for `²`. */
  readonly text: string;
}

const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "-": "−–—‐‑",
    "*": "×·⋅∗•",
    "/": "÷∕⁄",
    "<=": "≤⩽",
    ">=": "≥⩾",
    "!=": "≠",
    "∇": "∇",
    "√": "√",
    Δ: "∆",
  }).flatMap(([plain, forms]) => [...forms].map((form): [string, string] => [form, plain])),
);
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?/y;
const PLAIN_NAME = /[A-Za-z_]\w*(?![\w{\u0080-\uffff])/y;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;
const SPACE = /[\s\u00ad\u200b-\u200d\u2060-\u2063]/;
const OPERATOR = /\*\*|[<>=!]=|&&|[-+*/^=<>,|]/y;

/** Built on first need: classes of all letters are slow to compile. */
let words: { whole: RegExp; part: RegExp } | undefined;

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? text.slice(start, pattern.lastIndex) : undefined;
}

/** A Greek letter stands alone, as in `2πx` and `νu_xx`, unless the whole word is declared. */
function matchWord(text: string, start: number, isDeclared?: (name: string) => boolean): string | undefined {
  const subscript = "(?:_\\{[\\p{L}\\d]+\\}|_[\\p{L}\\d_]*|[\\d₀-₉ₐ-ₜᵢ-ᵪ]+)*";
  const latin = "(?![\\p{Script=Greek}µ\\p{Lm}])\\p{L}";
  words ??= {
    whole: /[\p{L}\d_]{1,60}/uy,
    part: new RegExp(`(?:(?:${latin}|_)(?:${latin}|[\\d\\p{M}])*|\\p{L})${subscript}`, "uy"),
  };
  const whole = matchAt(words.whole, text, start);
  return whole && isDeclared?.(canonicalName(whole)) ? whole : matchAt(words.part, text, start);
}

/** Splits a formula into tokens. It never fails: a character that has no meaning is a token of kind `invalid`. */
export function tokenize(text: string, isDeclared?: (name: string) => boolean): Token[] {
  const tokens: Token[] = [];
  let start = 0;
  const take = (kind: Token["kind"], typed: string | undefined, spell?: (typed: string) => string): boolean => {
    if (typed === undefined) return false;
    tokens.push({ kind, text: spell ? spell(typed) : typed, start, end: start + typed.length });
    start += typed.length;
    return true;
  };
  while (start < text.length) {
    const next = text[start];
    if (next === " ") start++;
    else if ("()[]{}".includes(next)) take("bracket", next);
    else if (take("name", matchAt(PLAIN_NAME, text, start))) continue;
    else if (take("number", matchAt(NUMBER, text, start), (typed) => typed.replace("−", "-"))) continue;
    else if (take("operator", matchAt(OPERATOR, text, start), (typed) => (typed === "**" ? "^" : typed))) continue;
    else if ("'′’ʹ″\"”‴⁗".includes(next))
      take("prime", next, () => "'".repeat(next === "⁗" ? 4 : next === "‴" ? 3 : '″"”'.includes(next) ? 2 : 1));
    else if (SPACE.test(next)) start++;
    else if (SPELLINGS.has(next)) take("operator", next, () => SPELLINGS.get(next) ?? next);
    else if (
      take("superscript", matchAt(SUPERSCRIPT, text, start), (typed) => typed.normalize("NFKC").replace("−", "-"))
    )
      continue;
    else {
      const word = matchWord(text, start, isDeclared);
      if (word === "Δ" && !isDeclared?.("Delta")) take("operator", word);
      else if (!take("name", word, canonicalName)) take("invalid", String.fromCodePoint(text.codePointAt(start) ?? 0));
    }
  }
  return tokens;
}
