import { functionNames, type Token, tokenize } from "@barycol/expression";
import type { Range, Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const FUNCTIONS = new Set([...functionNames, "diff", "lap", "caputo", "integral", "on", "boundary"]);
const KEY = /[\p{L}_][\p{L}\p{N}_]*(?=:(\s|$))/gu;
/** Beyond this, as in a long table of samples, text stays plain. */
const LONGEST = 20_000;

function classOf({ kind, text }: Token): string | undefined {
  if (kind === "number") return "number";
  if (kind === "prime" || (kind === "name" && /._./.test(text) && !FUNCTIONS.has(text))) return "derivative";
  return kind === "name" && FUNCTIONS.has(text) ? "function" : undefined;
}

/** Marks the keys and comments of YAML, and inside its values the tokens of the formula language. */
function marksOf(doc: Text): DecorationSet {
  const marks: Range<Decoration>[] = [];
  for (let number = 1; number <= doc.lines && doc.line(number).to <= LONGEST; number++) {
    const { from, text } = doc.line(number);
    const mark = (name: string, start: number, end: number): void => {
      if (end > start) marks.push(Decoration.mark({ class: `token-${name}` }).range(from + start, from + end));
    };
    const code = text.replace(/(^|\s)#.*/, "");
    mark("comment", code.length, text.length);
    for (const { 0: key, index } of code.matchAll(KEY)) mark("key", index, index + key.length);
    if (/^(title|family):/.test(code)) continue;
    for (const token of tokenize(code.replace(KEY, (key) => " ".repeat(key.length)))) {
      const name = classOf(token);
      if (name) mark(name, token.start, token.end);
    }
  }
  return Decoration.set(marks, true);
}

export const highlighting = EditorView.decorations.compute(["doc"], ({ doc }) => marksOf(doc));
