import { BarycolError } from "@barycol/errors";
import { expect, test } from "vitest";

test("refused input is told from a failed solve", () => {
  expect(new BarycolError("SYNTAX", "").isRefusal).toBe(true);
  expect(new BarycolError("BLOW_UP", "").isRefusal).toBe(false);
});

test("instanceof knows an error from another copy of the package, and no other error", () => {
  expect(Object.assign(new Error(), { [Symbol.for("barycol.error")]: true })).toBeInstanceOf(BarycolError);
  expect(new Error()).not.toBeInstanceOf(BarycolError);
});
