/**
 * `pnpm trust [--count 2000] [--from 0] [--kind NAME]... [--seconds 5]` solves generated problems and prints how many
 * converged and how many of those were wrong. `--show SEED` prints one problem as JSON, for `barycol solve -`.
 */
import { parseArgs } from "node:util";
import { generate, kindNames } from "./generate.mjs";
import { judge, MARGIN } from "./judge.mjs";

const LEAST_SMOOTH_SHARE = 0.95;

const { values } = parseArgs({
  args: process.argv.slice(2).filter((argument) => argument !== "--"),
  options: {
    count: { type: "string", default: "2000" },
    from: { type: "string", default: "0" },
    kind: { type: "string", multiple: true, default: kindNames },
    seconds: { type: "string", default: "5" },
    show: { type: "string" },
  },
});

/** @typedef {ReturnType<typeof judge>} Outcome */

/**
 * @param {Outcome} outcome
 * @returns {void}
 */
function report({ seed, kind, character, isSmooth, tolerance, status, estimate, error, seconds, isLie, note }) {
  const understates = error !== null && estimate !== null && error > MARGIN * Math.max(estimate, tolerance);
  if (!isLie && !understates && error !== null && (status === "converged" || !isSmooth)) return;
  const figures = `tolerance ${tolerance.toExponential(0)}, estimate ${estimate?.toExponential(1)}, error ${error?.toExponential(1)}`;
  const label = isLie ? "WRONG" : understates ? "understated" : status;
  console.error(
    `${label} seed ${seed} (${kind}, ${character}): ${figures}, ${seconds.toFixed(1)} s ${note.slice(0, 160)}`,
  );
}

/**
 * @param {string} name
 * @param {Outcome[]} outcomes
 * @returns {string}
 */
function tableRow(name, outcomes) {
  const share = (/** @type {Outcome[]} */ some) =>
    `${some.filter(({ status }) => status === "converged").length} of ${some.length}`;
  const ratios = outcomes.flatMap(({ status, error, tolerance }) =>
    status === "converged" ? [Number(error) / tolerance] : [],
  );
  const [smooth, hard] = [true, false].map((wanted) => outcomes.filter(({ isSmooth }) => isSmooth === wanted));
  const wrong = outcomes.filter(({ isLie }) => isLie).length;
  return `| ${name} | ${share(smooth)} | ${share(hard)} | ${wrong} | ${Math.max(0, ...ratios).toPrecision(2)} |`;
}

if (values.show === undefined) {
  const stray = values.kind.find((name) => !kindNames.includes(name));
  if (stray) throw new Error(`There is no kind "${stray}". The kinds are: ${kindNames.join(", ")}.`);
  /** @type {Outcome[]} */
  const outcomes = [];
  for (let seed = Number(values.from); outcomes.length < Number(values.count); seed++) {
    if (!values.kind.includes(kindNames[seed % kindNames.length])) continue;
    outcomes.push(judge(seed, Number(values.seconds)));
    report(outcomes[outcomes.length - 1]);
  }
  console.log(
    "| kind | smooth, converged | hard, converged | converged but wrong | worst error / tolerance |\n|---|---|---|---|---|",
  );
  for (const name of values.kind)
    console.log(
      tableRow(
        name,
        outcomes.filter(({ kind }) => kind === name),
      ),
    );
  console.log(tableRow("all", outcomes));
  const smooth = outcomes.filter(({ isSmooth }) => isSmooth);
  const converged = smooth.filter(({ status }) => status === "converged");
  process.exitCode =
    outcomes.some(({ isLie }) => isLie) || converged.length < LEAST_SMOOTH_SHARE * smooth.length ? 1 : 0;
} else {
  console.log(JSON.stringify(generate(Number(values.show)).problem, null, 2));
}
