import { toolNameOf } from "~/server/connections/tool-name";
import type { Ask } from "~/server/engine/ask";
import type { Store } from "~/server/platform/database";
import { newId } from "~/server/platform/ids";
import type { Effect } from "./effect";
import type { Write } from "./write";

/** The request about a write in doubt. A case has at most one open for each effect, which later runs of it take over. */
export async function askAbout(
  store: Store,
  effect: Effect,
  { connection, safety }: Pick<Write, "connection" | "safety">,
  caseId: string,
): Promise<Ask> {
  const open = await store.db.request.findFirst({
    where: { caseId, effectId: effect.id, status: "open" },
    select: { id: true },
  });
  const lead = effect.caseId === caseId ? "" : "Another case sent this first, and this case needs the same write. ";
  return {
    id: open?.id ?? newId(),
    kind: "unknown_outcome",
    effectId: effect.id,
    title: `Did this happen? ${effect.sentence}`,
    description: `${lead}${effect.note ?? ""}`,
    tool: toolNameOf(connection.slug, effect.action),
    input: JSON.parse(effect.input),
    context: { whereToLook: safety.whereToLook, sentAt: effect.firstSentAt.toISOString() },
  };
}
