import { boxKinds } from "./kinds/box.mjs";
import { eigenKinds } from "./kinds/eigen.mjs";
import { lineKinds } from "./kinds/line.mjs";
import { memoryKinds } from "./kinds/memory.mjs";
import { timeKinds } from "./kinds/time.mjs";
import { createRandom } from "./random.mjs";

const KINDS = Object.entries({ ...lineKinds, ...boxKinds, ...timeKinds, ...memoryKinds, ...eigenKinds });

/** @type {import("./shapes.mjs").Character[]} */
const CHARACTERS = ["smooth", "smooth", "smooth", "scaled", "scaled", "oscillatory", "narrow", "rough"];

export const kindNames = KINDS.map(([name]) => name);

/**
 * The problem of one seed. Consecutive seeds go through the kinds in turn.
 * @param {number} seed
 */
export function generate(seed) {
  const random = createRandom(seed);
  const [kind, make] = KINDS[seed % KINDS.length];
  const character = random.pick(CHARACTERS);
  const tolerance = 10 ** -random.whole(4, 12);
  const trial = make(random, character);
  const isSmooth = !trial.isModest && ["smooth", "scaled"].includes(character);
  return { ...trial, seed, kind, character, isSmooth, tolerance, problem: { ...trial.problem, tolerance } };
}
