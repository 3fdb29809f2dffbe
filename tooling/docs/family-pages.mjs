/**
 * Writes what the manual says of the families from the registry, below a marker in each page, so that it is stated once.
 * With `--check` it fails where a page is out of date.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { registry } from "barycol";

const MARKER = "<!-- The rest of this page comes from the registry: pnpm reports -->";

/**
 * @param {string} text
 * @returns {string}
 */
const cell = (text) => text.replaceAll("|", "\\|");

/**
 * @param {import("barycol").Family} family
 * @returns {string}
 */
function familySection({ name, title, summary, defaults, parameters = {}, diagnostics = {}, examples = [] }) {
  const values = { ...defaults.parameters, ...defaults.definitions };
  const lines = [...(defaults.equations ?? [defaults.equation]), ...(defaults.conditions ?? [])];
  const notes = Object.entries(parameters).map(
    ([key, note]) => `| \`${key}\` | ${cell(note.summary)} | \`${cell(String(values[key] ?? ""))}\` |`,
  );
  const measured = Object.keys(diagnostics).map((key) => `\`${key}\``);
  return [
    `## ${title}`,
    `\`family: ${name}\`. ${summary}${measured.length > 0 ? ` Diagnostics: ${measured.join(", ")}.` : ""}`,
    ["```text", ...lines, "```"].join("\n"),
    ...(notes.length > 0 ? [["| name | meaning | default |", "|---|---|---|", ...notes].join("\n")] : []),
    examples.map((example) => `- \`${example.name}\`: ${example.title}`).join("\n"),
  ].join("\n\n");
}

/**
 * @param {import("barycol").Family} family
 * @returns {string[]}
 */
function errataSection({ title, sources = [], errata = [] }) {
  if (errata.length === 0) return [];
  return [[`## ${title}`, `${sources.join(". ")}.`, errata.map((erratum) => `- ${erratum}`).join("\n")].join("\n\n")];
}

const pages = {
  "families.md": registry.families.map(familySection),
  "source-papers.md": registry.families.flatMap(errataSection),
};

for (const [name, sections] of Object.entries(pages)) {
  const path = new URL(`../../docs/${name}`, import.meta.url);
  const text = readFileSync(path, "utf8");
  const current = `${text.slice(0, text.indexOf(MARKER))}${[MARKER, ...sections].join("\n\n")}\n`;
  if (!process.argv.includes("--check")) writeFileSync(path, current);
  else if (current !== text) {
    console.error(`docs/${name} differs from the registry. Run "pnpm reports".`);
    process.exitCode = 1;
  }
}
