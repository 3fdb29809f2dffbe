import type { Span } from "./fault";

/** A formula as it was typed, before its names are looked up. */
export type Syntax = Span &
  (
    | { readonly kind: "number"; readonly value: number }
    | {
        readonly kind: "name";
        readonly name: string;
        readonly primes: number;
        readonly arguments?: readonly Argument[];
      }
    | { readonly kind: "negate"; readonly operand: Syntax }
    | { readonly kind: "power"; readonly base: Syntax; readonly exponent: Syntax }
    /** Operator j stands between operands j and j + 1. */
    | {
        readonly kind: "sum" | "product" | "comparison" | "logic";
        readonly operands: readonly Syntax[];
        readonly operators: readonly string[];
      }
  );

export type NameSyntax = Extract<Syntax, { kind: "name" }>;

export interface Argument {
  /** The `x` of `u(x=0)`. */
  readonly label?: string;
  readonly value: Syntax;
}
