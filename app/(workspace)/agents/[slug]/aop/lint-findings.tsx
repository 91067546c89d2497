import type { EditorView } from "@codemirror/view";
import { useQuery } from "@tanstack/react-query";
import { Info, TriangleAlert, Wrench } from "lucide-react";
import { type RefObject, useEffect } from "react";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Callout } from "~/app/ui/callout";
import { count } from "~/app/ui/format";
import { useHasRole } from "~/app/ui/use-role";
import { ALL } from "~/app/ui/views";
import type { DraftSession } from "../draft-session";
import { changesFor } from "./changes-for-fix";
import { holds, inEditor, markFindings } from "./lint-marks";
import type { Lint, LintFinding } from "./use-lint";

const keyOf = ({ rule, from, message }: LintFinding): string => `${rule} ${from} ${message}`;

interface Props {
  lint: Lint;
  session: DraftSession;
  view: RefObject<EditorView | null>;
  /** Must bring the editor into view. */
  onJump(): void;
}

/** Lists the findings below the editor, and marks them in it. */
export function LintFindings({ lint: { findings, notes, aop = "", isCurrent }, session, view, onJump }: Props) {
  const canEdit = useHasRole("builder");
  const connections = useQuery(api.connections.list.queryOptions(ALL)).data?.items ?? [];
  useEffect(() => {
    if (view.current && isCurrent) markFindings(view.current, aop, findings);
  }, [view, aop, findings, isCurrent]);

  function jumpTo({ from, to }: LintFinding): void {
    onJump();
    const editor = view.current;
    if (!editor || !holds(editor, aop)) return;
    editor.dispatch({ selection: { anchor: inEditor(aop, from), head: inEditor(aop, to) }, scrollIntoView: true });
    editor.focus();
  }

  function apply({ fix }: LintFinding): void {
    if (!fix) return;
    if (fix.do !== "edit_text") session.edit(changesFor(fix, session.current().draft, connections));
    else {
      // Through the editor, so that Undo takes it back.
      const [from, to] = [inEditor(aop, fix.from), inEditor(aop, fix.to)];
      const changes = { from, to, insert: fix.insert };
      view.current?.dispatch({ changes, selection: { anchor: from }, scrollIntoView: true });
    }
    view.current?.focus();
  }

  if (findings.length + notes.length === 0) return null;
  return (
    <section
      aria-label="Lint findings"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
      tabIndex={0}
      className="-outline-offset-2 max-h-52 shrink-0 overflow-y-auto border-t bg-sunken px-4 py-1.5 md:px-6"
    >
      <ul>
        {findings.map((finding) => (
          <li key={keyOf(finding)} className="flex flex-wrap items-center justify-end gap-x-3 gap-y-1 py-1">
            <div className="flex min-w-0 flex-1 basis-64 items-start gap-2">
              <TriangleAlert className="mt-0.75 size-3.5 shrink-0 text-warn" />
              <button type="button" className="link shrink-0 tabular-nums" onClick={() => jumpTo(finding)}>
                Line {finding.line}
              </button>
              <p className="min-w-0 break-words">{finding.message}</p>
            </div>
            {finding.fix && canEdit && (
              <Button small icon={Wrench} disabled={!isCurrent} onClick={() => apply(finding)}>
                {finding.fix.label}
              </Button>
            )}
          </li>
        ))}
      </ul>
      {notes.map((note) => (
        <p key={note} className="flex items-start gap-2 py-1 text-soft">
          <Info className="mt-0.75 size-3.5 shrink-0" />
          {note}
        </p>
      ))}
    </section>
  );
}

const SHOWN_BEFORE_PUBLISHING = 5;

export function LintAdvice({ findings }: { findings: LintFinding[] }) {
  if (findings.length === 0) return null;
  const rest = findings.length - SHOWN_BEFORE_PUBLISHING;
  return (
    <Callout tone="warn" title={`${count(findings.length, "thing")} to look at. This is only advice.`}>
      <ul className="mt-1 space-y-1 break-words">
        {findings.slice(0, SHOWN_BEFORE_PUBLISHING).map((finding) => (
          <li key={keyOf(finding)}>
            Line {finding.line}: {finding.message}
          </li>
        ))}
        {rest > 0 && <li>And {rest} more, listed below the procedure.</li>}
      </ul>
    </Callout>
  );
}
