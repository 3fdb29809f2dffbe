import { BarycolError, type ErrorCode } from "@barycol/errors";

/** A stretch of a formula's text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function fault(code: ErrorCode, message: string, text: string, { start, end }: Span): never {
  throw new BarycolError(code, message, { place: { text, start, end } });
}

/** The text of a span, shortened for a message. */
export function excerpt(text: string, { start, end }: Span): string {
  return end - start > 60 ? `${text.slice(start, start + 57)}…` : text.slice(start, end);
}
