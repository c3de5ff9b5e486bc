import { setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { Problem } from './problems.ts';

class Finding extends WidgetType {
  constructor(private readonly problem: Problem) {
    super();
  }

  override eq({ problem }: Finding): boolean {
    return problem.message === this.problem.message && problem.severity === this.problem.severity;
  }

  toDOM(): HTMLElement {
    const { severity, message } = this.problem;
    const line = document.createElement('div');
    // CodeMirror measures a block without its margins, so they go inside one.
    line.style.display = 'flow-root';
    line.append(
      Object.assign(document.createElement('div'), {
        className: `cm-finding ${severity === 'error' ? 'bad' : 'warn'}`,
        textContent: message,
      }),
    );
    return line;
  }
}

const setFindings = StateEffect.define<DecorationSet>();

/** Writes each problem's message under its line, so that reading it takes no mouse. */
export const findings = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  // An edit would leave the messages in the middle of lines, so they go until the next check.
  update: (shown, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setFindings))?.value ?? (docChanged ? Decoration.none : shown),
  provide: (field) => EditorView.decorations.from(field),
});

export function showProblems(view: EditorView, problems: Problem[]): void {
  const { state } = view;
  const widgets = problems.map((problem) =>
    Decoration.widget({ widget: new Finding(problem), block: true, side: 1 }).range(state.doc.lineAt(problem.from).to),
  );
  view.dispatch(setDiagnostics(state, problems), { effects: setFindings.of(Decoration.set(widgets, true)) });
}
