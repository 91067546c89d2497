import { brief, type Item } from "~/connections/kit";
import { addReply } from "~/server/cases/replies/add-reply";
import { findAnsweredCase, repliesTaken } from "~/server/cases/replies/find-answered";
import { counted } from "~/server/platform/wording";
import type { Polled, TriggerContext } from "../kind";
import { storeArrivals } from "../store-arrivals";
import { refusalOf } from "../to-case";

const NAMED = 10;

/** A case that is stored, or one that an earlier item of the same look is about to open. */
type Destination = { id: string; isClosed: boolean } | { key: string };

export function leftOutInWords(items: Item[]): string | undefined {
  if (items.length === 0) return undefined;
  const named = items.slice(0, NAMED).map(({ title, leftOut }) => `“${brief(title)}” (${leftOut})`);
  return `Left out ${named.join(", ")}${items.length > NAMED ? ` and ${items.length - NAMED} more` : ""}.`;
}

/** Decides which items open a case, which go to the case that they answer, and which are left out. */
export async function sortItems(
  { platform, trigger, now }: TriggerContext<unknown>,
  items: Item[],
): Promise<Pick<Polled<unknown>, "arrivals" | "note" | "also">> {
  const [opening, leftOut]: [Item[], Item[]] = [[], []];
  const replies: { item: Item; to: Destination; movedOn: boolean }[] = [];
  const byMark = new Map<string, Destination>();

  const taken = await repliesTaken(
    platform,
    trigger.queueId,
    items.flatMap(({ key, thread }) => (thread ? key : [])),
  );
  const queue = await platform.db.queue.findUniqueOrThrow({ where: { id: trigger.queueId }, select: { schema: true } });

  for (const item of items.filter(({ key }) => !taken.has(key))) {
    const { marks = [], answers = [] } = item.thread ?? {};
    const to =
      answers.flatMap((mark) => byMark.get(mark) ?? [])[0] ??
      (await findAnsweredCase(platform, trigger, { key: item.key, answers }));
    if (!to && item.onlyAsReply) continue;
    const opens = !item.leftOut && (!to || ("isClosed" in to && to.isClosed));
    if (to) replies.push({ item, to, movedOn: opens });
    if (opens) opening.push(item);
    else if (!to) leftOut.push(item);
    // A mail that the queue refuses opens no case, so a reply to it has to arrive by itself.
    const home = opens ? !refusalOf(item, queue) && { key: item.key } : to;
    if (home) for (const mark of marks) byMark.set(mark, home);
  }

  return {
    arrivals: opening,
    note: leftOutInWords(leftOut),
    async also(tx, caseIds) {
      const [homeless, orphans]: [Item[], Item[]] = [[], []];
      let added = 0;
      for (const { item, to, movedOn } of replies) {
        const caseId = "id" in to ? to.id : caseIds.get(to.key);
        const fate = caseId && (await addReply(tx, caseId, item, { at: now, movedOn }));
        if (!fate) homeless.push({ ...item, leftOut: "it answers a mail that the queue refused" });
        else if (fate === "added") added++;
        else if (fate === "erased" && !movedOn && !item.leftOut && !item.onlyAsReply) orphans.push(item);
      }
      // Their case was erased since it was found, so they arrive as they would have a moment later.
      if (orphans.length > 0)
        await storeArrivals(tx, await tx.db.trigger.findUniqueOrThrow({ where: { id: trigger.id } }), orphans, now);
      const apart =
        orphans.length > 0 && `${counted(orphans.length, "mail")} answered an erased case, and arrived as new.`;
      const passed =
        added > 0 && `${counted(added, "mail")} went to the case that ${added === 1 ? "it" : "each"} answers.`;
      return [passed, apart, leftOutInWords(homeless)].filter(Boolean).join(" ") || undefined;
    },
  };
}
