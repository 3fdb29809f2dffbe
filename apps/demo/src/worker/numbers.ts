import type { Complex } from "barycol";

const MOST_DIGITS = 15;

/** A value with the digits that its absolute error supports, or with eight where that is unknown. */
export function withDigits(value: number, error: number | null = null): string {
  const supported = error === null ? 8 : Math.floor(Math.log10(Math.abs(value) / error));
  if (!(supported > 0)) return "0";
  const text = value.toPrecision(Math.min(supported, MOST_DIGITS));
  return (text.includes("e") ? text : String(Number(text))).replace("-", "−");
}

export function complexWithDigits({ re, im }: Complex, error: number | null): string {
  const [real, imaginary] = [withDigits(re, error), withDigits(Math.abs(im), error)];
  return im === 0 || imaginary === "0" ? real : `${real} ${im < 0 ? "−" : "+"} ${imaginary}i`;
}
