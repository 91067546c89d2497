import type { Finding } from "../kit";
import { isRecord, valueAt } from "../kit/exact-json";
import type { Check } from "./check";
import { compareRecord } from "./compare";
import { hasMorePages } from "./more-pages";
import type { Reply } from "./reply";

export interface Sought {
  body: unknown;
  /** Set where the look-up went by the write's key. */
  key?: string;
  /** The bodies of the other writes that the look-up could show. */
  others: unknown[];
}

function cannotTell(why: string): Finding {
  return { kind: "cannot_tell", why };
}

/** `{order: 1042, refunds: []}` agrees with a refund on `order`, but it is an empty list and not a refund. */
function couldWrapList(answer: Record<string, unknown>, body: unknown): boolean {
  const sent = isRecord(body) ? Object.keys(body) : [];
  if (sent.every((field) => Object.hasOwn(answer, field))) return false;
  return Object.entries(answer).some(
    ([field, value]) => !sent.includes(field) && Array.isArray(value) && value.every(isRecord),
  );
}

function recordsIn(answer: unknown, { listAt, match }: Check, body: unknown): unknown[] | null {
  const inner = listAt ? valueAt(answer, listAt) : answer;
  if (Array.isArray(inner)) return inner;
  return isRecord(inner) && (match || !couldWrapList(inner, body)) ? [inner] : null;
}

/**
 * A record that is left over when each other write accounts for at most one. An earlier pairing gives way
 * where that lets one more record be accounted for, so the order of the list cannot produce a false hit.
 */
function unexplained(records: unknown[], others: unknown[], match: Check["match"]): unknown {
  const accountsFor = new Map<number, unknown>();
  function explain(record: unknown, tried: Set<number>): boolean {
    return others.some((other, index) => {
      if (tried.has(index) || compareRecord(other, record, match) === "differs") return false;
      tried.add(index);
      if (accountsFor.has(index) && !explain(accountsFor.get(index), tried)) return false;
      accountsFor.set(index, record);
      return true;
    });
  }
  return records.find((record) => !explain(record, new Set()));
}

/** What a look-up's successful reply says about one write. */
export function findingOf(reply: Reply, check: Check, { body, key, others }: Sought): Finding {
  if (reply.status === 202) return { kind: "not_yet" };
  if (reply.omitted) return cannotTell(reply.omitted);
  const records = recordsIn(reply.body, check, body);
  if (!records && check.listAt) return cannotTell(`The look-up's answer has no list at "${check.listAt}".`);
  if (!records) return cannotTell("The look-up's answer is not plainly a record or a list. The check may need listAt.");

  const carriesKey = (record: unknown) => key !== undefined && isRecord(record) && Object.values(record).includes(key);
  const verdicts = records.map((record) => compareRecord(body, record, check.match));
  const agreeing = records.filter((_, index) => verdicts[index] === "agrees");
  const hit = records.find(carriesKey) ?? unexplained(agreeing, others, check.match);
  if (hit !== undefined) return { kind: "found", result: { status: reply.status, body: hit } };
  if (verdicts.includes("unclear")) {
    return cannotTell(
      "The look-up shows a record that has no field in common with this write, or has one in another form.",
    );
  }
  if (agreeing.length > 0) return { kind: "explained" };
  return { kind: "miss", conclusive: !hasMorePages(reply, check.listAt ? reply.body : null, records.length) };
}
