export { counted } from "./counted";

/** Codes for input that is refused; the rest are for a solve that fails. */
const REFUSALS = [
  "INVALID_PROBLEM",
  "INVALID_ARGUMENT",
  "INVALID_PLUGIN",
  "SYNTAX",
  "UNKNOWN_NAME",
  "CONDITIONS",
  "ILL_POSED",
  "OUT_OF_DOMAIN",
  "LIMIT",
  "UNSUPPORTED",
] as const;

export const errorCodes = [...REFUSALS, "SINGULAR", "NO_CONVERGENCE", "BLOW_UP", "NOT_FINITE", "CANCELLED"] as const;

export type ErrorCode = (typeof errorCodes)[number];

/** Where in the input a fault lies. */
export interface Place {
  /** Keys from the top of the problem, such as `["conditions", 2]`. */
  readonly path?: readonly (string | number)[];
  /** The formula as typed. `start` and `end` index into it, and `end` is exclusive. */
  readonly text?: string;
  readonly start?: number;
  readonly end?: number;
  /** The position in a file, counted from 1. */
  readonly line?: number;
  readonly column?: number;
}

export interface ErrorDetails {
  readonly place?: Place;
  /** Figures for programs, such as `{ time: 0.98 }` with `BLOW_UP`. */
  readonly figures?: Readonly<Record<string, number>>;
  readonly cause?: unknown;
}

/** Something that the user should know about a result which is returned all the same. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

const BRAND = Symbol.for("barycol.error");

/** Every failure of Barycol. The message names the thing, the cause and the cure; the code is stable. */
export class BarycolError extends Error {
  override readonly name = "BarycolError";
  readonly code: ErrorCode;
  readonly place?: Place;
  readonly figures?: Readonly<Record<string, number>>;

  constructor(code: ErrorCode, message: string, { place, figures, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.place = place;
    this.figures = figures;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Whether the input was refused, as opposed to a solve that failed. */
  get isRefusal(): boolean {
    return REFUSALS.some((code) => code === this.code);
  }

  /** A plugin may bring its own copy of this class, so `instanceof` goes by a shared mark. */
  static override [Symbol.hasInstance](value: unknown): value is BarycolError {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
