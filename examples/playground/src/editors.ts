import { javascript } from '@codemirror/lang-javascript';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { basicSetup, EditorView, minimalSetup } from 'codemirror';
import type { Failure } from './messages';

const language = javascript({ typescript: true });
const labelled = (label: string) => EditorView.contentAttributes.of({ 'aria-label': label });

export function sourceEditor(parent: HTMLElement, onChange: () => void): EditorView {
  const listener = EditorView.updateListener.of(({ docChanged }) => docChanged && onChange());
  return new EditorView({ parent, extensions: [basicSetup, language, lintGutter(), labelled('Source'), listener] });
}

export function codeViewer(parent: HTMLElement): EditorView {
  return new EditorView({
    parent,
    extensions: [
      minimalSetup,
      language,
      labelled('Lowered code'),
      EditorView.lineWrapping,
      EditorState.readOnly.of(true),
    ],
  });
}

export function setText(editor: EditorView, text: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
}

/** Underlines the word at which a failure happened, or clears the mark. */
export function markFailure(editor: EditorView, failure?: Failure): void {
  const { doc } = editor.state;
  const marks: Diagnostic[] = [];
  if (failure?.place && failure.place.line <= doc.lines) {
    const line = doc.line(failure.place.line);
    const from = Math.min(line.from + failure.place.column, line.to);
    marks.push({
      from,
      to: editor.state.wordAt(from)?.to ?? Math.min(from + 1, line.to),
      severity: 'error',
      message: failure.message,
    });
  }
  editor.dispatch(setDiagnostics(editor.state, marks));
}
