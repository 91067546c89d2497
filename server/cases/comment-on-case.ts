import type { Scope } from "~/server/access/scope";
import { findCase } from "./get-case";
import { recordEvent } from "./record-event";
import { refuseErased } from "./refuse-erased";

/** A comment is for colleagues, and is in the briefing of any run that begins after it. */
export async function commentOnCase(scope: Scope, { id, text }: { id: string; text: string }): Promise<void> {
  await findCase(scope, id);
  await scope.transaction(async (tx) => {
    await refuseErased(tx, id);
    await recordEvent(tx, { caseId: id, kind: "comment", by: scope.caller.name, text, at: scope.clock.now() });
  });
}
