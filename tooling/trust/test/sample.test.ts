import { expect, test } from "vitest";
import { generate, kindNames } from "../generate.mjs";
import { judge } from "../judge.mjs";

const EACH = 3;

/** The first smooth problems of a kind that ask for eight digits at most, which are quick. */
function seedsOf(kind: number): number[] {
  const seeds: number[] = [];
  for (let seed = kind; seeds.length < EACH; seed += kindNames.length) {
    const { character, tolerance } = generate(seed);
    if (["smooth", "scaled"].includes(character) && tolerance > 5e-9) seeds.push(seed);
  }
  return seeds;
}

test.each(kindNames)("generated problems of the kind '%s' converge to their known solutions", (name) => {
  for (const seed of seedsOf(kindNames.indexOf(name))) {
    const { status, error, tolerance, isSmooth } = judge(seed);
    if (isSmooth) expect(status, `seed ${seed}`).toBe("converged");
    if (status === "converged") expect(error, `seed ${seed}`).toBeLessThan(10 * tolerance);
  }
});

test("a seed always gives the same problem", () => {
  expect(generate(77).problem).toEqual(generate(77).problem);
  expect(generate(77).problem).not.toEqual(generate(77 + kindNames.length).problem);
});
