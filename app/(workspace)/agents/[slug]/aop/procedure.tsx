import type { EditorView } from "@codemirror/view";
import { Sparkles } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { DialogButton } from "~/app/ui/dialog-button";
import { Markdown } from "~/app/ui/markdown";
import { Segments } from "~/app/ui/segments";
import { useHasRole } from "~/app/ui/use-role";
import type { DraftSession } from "../draft-session";
import { AopEditor } from "./aop-editor";
import { DraftForMe } from "./draft-for-me";
import { InsertPattern } from "./insert-pattern";
import { LintFindings } from "./lint-findings";
import type { Known } from "./mentions";
import type { Lint } from "./use-lint";

const VIEWS = [
  { value: false, label: "Write" },
  { value: true, label: "Preview" },
];

interface Props {
  slug: string;
  aop: string;
  session: DraftSession;
  known: Known | undefined;
  lint: Lint;
  status: ReactNode;
  /** Notices, shown above the text. */
  children: ReactNode;
}

export function Procedure({ slug, aop, session, known, lint, status, children }: Props) {
  const canEdit = useHasRole("builder");
  const [previewing, setPreviewing] = useState(false);
  const view = useRef<EditorView>(null);
  return (
    <div className="flex min-h-96 flex-col">
      <div className="flex min-h-11 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-4 py-1 md:px-6">
        <h2 className="sr-only">Procedure (AOP)</h2>
        <Segments label="View of the procedure" options={VIEWS} value={previewing} onChange={setPreviewing} />
        {canEdit && (
          <div className="flex gap-1">
            <InsertPattern view={view} disabled={previewing} />
            <DialogButton
              small
              look="quiet"
              icon={Sparkles}
              dialog={(close) => <DraftForMe slug={slug} session={session} onClose={close} />}
            >
              Draft it for me
            </DialogButton>
          </div>
        )}
        <div className="ml-auto">{status}</div>
      </div>
      <div className="space-y-2 px-4 pt-4 empty:hidden md:px-6">{children}</div>
      {/* Hidden rather than removed, so that a look at the preview keeps the cursor and the undo history. */}
      <AopEditor
        value={aop}
        onChange={(next) => session.edit({ aop: next })}
        known={known}
        readOnly={!canEdit}
        hidden={previewing}
        viewRef={view}
      />
      {previewing && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
        <section aria-label="Preview" tabIndex={0} className="-outline-offset-2 min-h-0 flex-1 overflow-y-auto">
          <div className="mx-auto max-w-184 px-4 pt-6 pb-16 text-base leading-7 [&_h1]:text-xl">
            {aop.trim() ? <Markdown>{aop}</Markdown> : <p className="text-muted">Nothing is written yet.</p>}
          </div>
        </section>
      )}
      <LintFindings lint={lint} session={session} view={view} onJump={() => flushSync(() => setPreviewing(false))} />
    </div>
  );
}
