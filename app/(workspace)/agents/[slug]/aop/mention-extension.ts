import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { type EditorState, Facet } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { completing } from "~/app/ui/completion";
import { findMentions, type Known, type Mentionable, NOT_AFTER } from "./mentions";

export const knownNames = Facet.define<Known | undefined, Known | undefined>({ combine: ([known]) => known });

const BEGUN = new RegExp(`${NOT_AFTER}@([\\w-]*)$`, "u");

const SECTIONS: Record<Mentionable["kind"], { name: string; rank: number }> = {
  Connection: { name: "Connections", rank: 0 },
  Action: { name: "Actions", rank: 1 },
  Snippet: { name: "Snippets", rank: 2 },
  "Reference file": { name: "Reference files", rank: 3 },
  Agent: { name: "Agents", rank: 4 },
  "Built-in tool": { name: "Built-in tools", rank: 6 },
};
const NOT_IN_USE = { name: "Not used by this agent yet", rank: 5 };

function complete({ state, pos }: CompletionContext): CompletionResult | null {
  const typed = BEGUN.exec(state.sliceDoc(state.doc.lineAt(pos).from, pos))?.[1];
  const known = state.facet(knownNames);
  if (typed === undefined || !known) return null;
  // Filtered here: a fuzzy match in an early section would come before an exact one in a later section.
  const wanted = typed.toLowerCase();
  const options = [...known.values()]
    .filter(({ name, title }) => name.includes(wanted) || title.toLowerCase().startsWith(wanted))
    .map(({ name, title, kind, isUnused }) => ({
      label: name,
      detail: title,
      section: name === wanted ? undefined : isUnused ? NOT_IN_USE : SECTIONS[kind],
    }));
  // Without `update`, each key leaves the old list on show for a moment, and a click on it does nothing.
  return { from: pos - typed.length, options, filter: false, update: (_old, _from, _to, next) => complete(next) };
}

function marks(state: EditorState): DecorationSet {
  const known = state.facet(knownNames);
  if (!known) return Decoration.none;
  return Decoration.set(
    findMentions(state.doc.toString()).map(({ name, from, to }) => {
      const target = known.get(name);
      // Lint says what is wrong with one that does not resolve.
      const title = target && !target.isUnused && `${target.kind}: ${target.title}`;
      return Decoration.mark({
        class: title ? "cm-mention" : "cm-mention cm-unresolved",
        attributes: { ...(title && { title }), spellcheck: "false" },
      }).range(from, to);
    }),
  );
}

const wash = (colour: string): string => `color-mix(in srgb, var(--color-${colour}) 8%, transparent)`;

const THEME = EditorView.theme({
  ".cm-mention": { color: "var(--color-accent)", background: wash("accent"), borderRadius: "4px", padding: "1px 2px" },
  ".cm-unresolved": { color: "var(--color-warn)", background: wash("warn") },
  ".cm-snippetField": { background: wash("accent"), outline: "1px dashed var(--color-edge)" },
});

/** Completes and marks the mentions of whatever `knownNames` holds. */
export const mentionExtension = [
  completing(complete),
  EditorView.decorations.compute(["doc", knownNames], marks),
  THEME,
];
