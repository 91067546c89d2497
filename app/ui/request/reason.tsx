import { Markdown } from "../markdown";
import type { Asked } from "../views";

/** Why a request was asked. */
export function Reason({ request: { tool, kind, description } }: { request: Asked }) {
  if (!description) return null;
  // Casework's own reasons quote rules, whose asterisks Markdown would swallow.
  const byAgent = tool === "request_approval" || kind === "question" || (kind === "corrected_input" && !tool);
  return (
    <div className="text-soft">
      {byAgent ? <Markdown>{description}</Markdown> : <p className="whitespace-pre-wrap">{description}</p>}
    </div>
  );
}
