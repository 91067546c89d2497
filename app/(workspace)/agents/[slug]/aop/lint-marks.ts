import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import type { LintFinding } from "./use-lint";

const THEME = EditorView.theme({
  ".cm-gutters": { background: "none", border: "none" },
  ".cm-gutter-lint": { width: "1.5rem" },
  ".cm-gutter-lint .cm-gutterElement": { padding: "0.625rem 0 0 0.75rem" },
  ".cm-lint-marker-warning": {
    content: "normal",
    width: "0.5rem",
    height: "0.5rem",
    borderRadius: "50%",
    background: "var(--color-warn)",
  },
  ".cm-lintRange-warning": {
    backgroundImage: "none",
    textDecoration: "underline wavy 1px var(--color-warn)",
    textUnderlineOffset: "4px",
  },
  ".cm-tooltip:has(.cm-diagnostic)": {
    background: "var(--color-raised)",
    border: "1px solid var(--color-line)",
    borderRadius: "8px",
    boxShadow: "var(--shadow-overlay)",
  },
  ".cm-diagnostic": {
    border: "none",
    maxWidth: "24rem",
    padding: "6px 10px",
    fontSize: "var(--text-sm)",
    lineHeight: "1.25rem",
  },
});

/** A dot in the gutter and an underline for each finding, with its reason on hover. */
export const lintMarks = [lintGutter(), THEME];

/** Findings count a line's end as it was saved, and the editor counts each as one character. */
export function inEditor(aop: string, offset: number): number {
  return aop.slice(0, offset).replaceAll("\r\n", "\n").length;
}

export function holds(view: EditorView, aop: string): boolean {
  return view.state.doc.toString() === aop.replace(/\r\n?/g, "\n");
}

/** If the text has moved on, the marks that it has move with it until newer findings come. */
export function markFindings(view: EditorView, aop: string, findings: LintFinding[]): void {
  if (!holds(view, aop)) return;
  const marks = findings.map(({ from, to, message }) => ({
    from: inEditor(aop, from),
    to: inEditor(aop, to),
    message,
    severity: "warning" as const,
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}
