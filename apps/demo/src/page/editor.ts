import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Failure } from "../protocol";
import { highlighting } from "./highlight";

export interface Editor {
  readonly text: () => string;
  /** Replaces the text as an edit that can be undone. */
  readonly setText: (text: string) => void;
  readonly underline: (failure?: Failure) => void;
}

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export function createEditor(parent: HTMLElement, onChange: (isTyped: boolean) => void): Editor {
  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      highlighting,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The problem, in YAML" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged) onChange(!transactions.some((each) => each.isUserEvent("set")));
      }),
    ],
  });

  function setText(text: string): void {
    // Only what differs is replaced, which keeps the cursor and the scroll where they are.
    const old = view.state.doc.toString();
    const shorter = Math.min(old.length, text.length);
    let [from, kept] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (kept < shorter - from && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    view.dispatch({
      changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
      userEvent: "set",
    });
  }

  function underline(failure?: Failure): void {
    const { doc } = view.state;
    const marks = (failure?.place ? [failure.place] : []).map(({ line, column, length }) => {
      const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
      const from = Math.max(start, Math.min(start + column - 1, end - 1));
      const to = length === undefined ? end : Math.min(end, from + Math.max(1, length));
      return { from, to, severity: "error" as const, message: failure?.message ?? "" };
    });
    view.dispatch(setDiagnostics(view.state, marks));
  }

  return { text: () => view.state.doc.toString(), setText, underline };
}
