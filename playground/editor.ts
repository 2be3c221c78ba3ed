/** The model's text, in CodeMirror, with errors and conflicts at their lines. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { xml } from "@codemirror/lang-xml";
import { syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export interface Remark {
  readonly line?: number;
  readonly message: string;
}

export class Editor {
  readonly #view: EditorView;
  #isLoading: boolean = false;

  constructor(parent: HTMLElement, onEdit: () => void) {
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        EditorView.lineWrapping,
        history(),
        xml(),
        syntaxHighlighting(classHighlighter),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The model" }),
        // The page opens a dropped file, where the editor would insert it.
        EditorView.domEventHandlers({
          drop: (event: DragEvent) => !!event.dataTransfer?.files.length,
        }),
        EditorView.updateListener.of(({ docChanged }: ViewUpdate) => {
          if (docChanged && !this.#isLoading) onEdit();
        }),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Undo brings the former text back. */
  set text(insert: string) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    this.#isLoading = true;
    this.#view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
    this.#isLoading = false;
  }

  mark(severity: "error" | "warning", remarks: readonly Remark[]): void {
    const { state } = this.#view;
    const marks = remarks.flatMap(({ line, message }): Diagnostic[] => {
      if (!line) return [];
      const { from, to, text } = state.doc.line(Math.min(line, state.doc.lines));
      return [{ from: from + text.length - text.trimStart().length, to, severity, message }];
    });
    this.#view.dispatch(setDiagnostics(state, marks));
    if (severity === "warning" && marks.length > 0) {
      this.#view.dispatch({ effects: EditorView.scrollIntoView(marks[0].from) });
    }
  }
}
