import type { Brief } from "~/server/engine/entries";
import { type Call, CorruptJournal } from "~/server/engine/fold";
import { findFile } from "~/server/files/stored-file";
import type { Store } from "~/server/platform/database";
import type { Reply, ThisCase } from "./evaluation";

export function thisCaseOf({ title, key, labels, files, history, data }: Brief): ThisCase {
  return { title, key, labels, files, history, data: JSON.parse(data) };
}

export function seedOf(caseId: string, brief: Brief): string {
  return `${caseId} ${brief.at}`;
}

async function wholeResult(store: Store, caseId: string, id: string): Promise<string> {
  const file = await findFile(store, caseId, id);
  if (!file) throw new CorruptJournal("a large result is missing");
  return Buffer.from(file.bytes).toString();
}

/** A page of a large result is not JSON by itself. */
function parsed(data: string): unknown {
  try {
    return JSON.parse(data);
  } catch {
    return data;
  }
}

/** What a routine is told of a call that has its result. Unlike the model, it gets a large result whole. */
export async function replyOf(store: Store, caseId: string, { input, result, approval, answer }: Call): Promise<Reply> {
  const data = result?.whole ? await wholeResult(store, caseId, result.whole) : result?.data;
  return {
    ok: result?.ok ?? false,
    data: data === undefined ? undefined : parsed(data),
    note: result?.note,
    input: result?.corrected ? approval?.input : input,
    duplicate: result?.mark === "duplicate",
    rejected: result?.mark === "rejected",
    corrected: result?.corrected ?? false,
    invalid: result?.mark === "invalid",
    by: answer?.by,
    text: answer?.text,
    comment: answer?.comment,
  };
}
