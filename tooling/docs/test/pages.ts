import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

function markdownUnder(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (/^(node_modules|dist|\..*|CHANGELOG\.md)$/.test(entry.name)) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? markdownUnder(path) : path.endsWith(".md") ? [path] : [];
  });
}

export const pages = markdownUnder(".").map((path) => ({ path, text: readFileSync(join(root, path), "utf8") }));

/** The fenced blocks of one language, each named by its page and line. */
export function blocks(language) {
  return pages.flatMap(({ path, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm"))].map(({ 1: code, index }) => ({
      path,
      name: `${path}:${text.slice(0, index).split("\n").length}`,
      code,
    })),
  );
}
