import type { Finding, ServiceError } from "~/connections/kit";
import { caught } from "~/server/connections/fault-of";
import type { Permit } from "~/server/engine/step";
import type { Store } from "~/server/platform/database";
import { newId } from "~/server/platform/ids";
import { type Effect, MAY_HAVE_HAPPENED, memoOf } from "./effect";
import type { Sought } from "./write";

/** With more writes than this behind one look-up, a hit cannot be pinned on any of them. */
const MAX_OTHERS = 1000;

/** Asks the service whether a write is there. `effect` is null if it has never been sent. */
export async function lookUp(
  store: Store,
  permit: Permit,
  write: Sought,
  effect: Effect | null,
  tries = 3,
): Promise<{ value: Finding } | { error: ServiceError }> {
  const { connection, safety, lookupKey, input } = write;
  const { lookup } = safety;
  const key = effect?.id ?? newId();
  const sent = effect && effect.status !== "not_applied" ? { sentAt: effect.firstSentAt, memo: memoOf(effect) } : {};
  if (!lookup)
    return { value: { kind: "cannot_tell", why: `Casework has no way to look this up in ${connection.name}.` } };

  const readOthers = async () =>
    lookupKey === null
      ? []
      : store.db.effect.findMany({
          where: { lookupKey, id: { not: key }, status: { in: MAY_HAVE_HAPPENED } },
          select: { id: true, input: true, erasedInput: true },
          orderBy: { id: "desc" },
          take: MAX_OTHERS + 1,
        });
  const others = await readOthers();
  const known = others
    .filter(({ erasedInput }) => !erasedInput)
    .map((other) => ({ key: other.id, input: JSON.parse(other.input) }));
  const answer = await caught(connection.use(permit, (link) => lookup.find(link, { ...sent, key, input }, known)));
  if ("error" in answer || (answer.value.kind !== "found" && answer.value.kind !== "cannot_tell")) return answer;

  // A write that another case sent while we were looking could be the very record that was found, or that puzzled.
  const sentMeanwhile = (await readOthers()).some(({ id }) => !others.some((other) => other.id === id));
  if (sentMeanwhile)
    return tries > 1 ? lookUp(store, permit, write, effect, tries - 1) : { value: { kind: "not_yet" } };
  if (answer.value.kind !== "found") return answer;
  if (others.length > MAX_OTHERS) return { value: { kind: "explained" } };
  const why = `${connection.name} has something like this, but it could be the write of a case that has been erased.`;
  return known.length < others.length ? { value: { kind: "cannot_tell", why } } : answer;
}
