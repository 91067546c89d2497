import { markdown } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { type RefObject, useMemo } from "react";
import { CodeEditor } from "~/app/ui/code-editor";
import { lintMarks } from "./lint-marks";
import { knownNames, mentionExtension } from "./mention-extension";
import type { Known } from "./mentions";

const EXTENSIONS = [
  markdown(),
  mentionExtension,
  lintMarks,
  placeholder("Write the procedure as you would for a new colleague. Type @ to mention a connection."),
  EditorView.contentAttributes.of({ spellcheck: "true" }),
  EditorView.theme({
    // The gutter stays beside the text, which is centred.
    ".cm-scroller": { paddingInline: "max(0px, calc(50% - 24rem)) max(0px, calc(50% - 23rem))" },
    ".cm-content": { minWidth: "0", padding: "1.5rem 1rem 4rem 0.5rem" },
    ".cm-line": { padding: "0" },
  }),
];

interface Props {
  value: string;
  onChange(aop: string): void;
  known: Known | undefined;
  readOnly: boolean;
  hidden: boolean;
  viewRef: RefObject<EditorView | null>;
}

export function AopEditor({ known, readOnly, hidden, ...editor }: Props) {
  const live = useMemo(() => [knownNames.of(known), EditorState.readOnly.of(readOnly)], [known, readOnly]);
  return (
    <CodeEditor
      label="AOP"
      extensions={EXTENSIONS}
      live={live}
      className={hidden ? "hidden" : "min-h-0 flex-1 text-base leading-7"}
      {...editor}
    />
  );
}
