import type { Store } from "~/server/platform/database";
import { fingerprint } from "~/server/platform/fingerprint";
import { ERASED, type Subject } from "./subject";

/** Each write keeps its status and its hashes, which are all that it takes to catch a repeat. */
export async function eraseLedger({ db }: Store, { id: caseId }: Subject): Promise<void> {
  const effects = await db.effect.findMany({
    where: { caseId },
    select: { id: true, action: true, input: true, connection: { select: { name: true } } },
  });
  for (const { id, action, input, connection } of effects) {
    await db.effect.updateMany({
      where: { id },
      data: {
        erasedInput: fingerprint(JSON.parse(input)),
        input: "{}",
        sentence: `An erased write to ${connection.name} (${action})`,
        target: "",
        reference: null,
        memo: null,
        result: null,
        note: null,
        revision: { increment: 1 },
      },
    });
  }
  if (effects.length === 0) return;
  // Another case that needed the same write was asked about it in this one's words.
  await db.request.updateMany({
    where: { effectId: { in: effects.map(({ id }) => id) } },
    data: { title: "Did this happen? An erased write", description: ERASED, input: "{}", context: "{}" },
  });
}
