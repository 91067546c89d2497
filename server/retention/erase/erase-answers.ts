import { z } from "zod";
import { withdrawAnswers } from "~/server/idempotency/stored-calls";
import type { Store } from "~/server/platform/database";
import type { Platform } from "~/server/platform/platform";
import type { Subject } from "./subject";

/** What adding cases answers. It holds only ids, and a client that is still repeating the call needs them. */
const idsAlone = z.object({
  data: z.strictObject({ items: z.array(z.strictObject({ id: z.string(), duplicate: z.boolean() })) }),
});

/** The answers that are kept for an Idempotency-Key, where they speak of the case or of anything that is its own. */
export function eraseAnswers(tx: Store, vault: Platform["vault"], subject: Subject): Promise<void> {
  const { id, createdAt, runIds, requestIds, rehearsalIds, testIds, batchIds, memoryIds } = subject;
  const ids = [id, ...runIds, ...requestIds, ...rehearsalIds, ...testIds, ...batchIds, ...memoryIds];
  return withdrawAnswers(tx, vault, {
    since: createdAt,
    message: "The first call with this Idempotency-Key was made. Its answer is gone, since its case has been erased.",
    where(outcome) {
      const text = JSON.stringify(outcome);
      return ids.some((each) => text.includes(each)) && !idsAlone.safeParse(outcome).success;
    },
  });
}
