import { z } from "zod";
import type { Entry } from "~/server/engine/entries";
import { type Call, callsOf, fold } from "~/server/engine/fold";
import { approvalNote } from "~/server/engine/make-call";
import { essenceOf } from "~/server/engine/tool";
import { requestsOf } from "~/server/engine/unfold-call";
import { replyOf } from "~/server/performers/routine/recording";
import type { Store } from "~/server/platform/database";
import type { AgentEquipment } from "~/server/runs/equip";
import { caseWritesIn, isOutside } from "./case-writes";
import type { MadeCall } from "./match-write";
import type { RecordedAnswer, RecordedCall, Recording } from "./script";

export interface Recorded {
  recording: Recording;
  /** The writes that it made, the one that it broke off in, and those that a person or a rule kept it from. */
  made: MadeCall[];
  unfinished: MadeCall[];
  forbidden: MadeCall[];
  /** The pictures and PDFs that it was shown, by id. */
  shown: string[];
}

const colleague = z.object({ agent: z.string() });

function answersIn(entries: readonly Entry[]): RecordedAnswer[] {
  const asked = new Map(
    entries.flatMap((entry) => (entry.kind === "asked" ? [[entry.requestId, entry] as const] : [])),
  );
  return entries.flatMap((entry) => {
    if (entry.kind !== "answered" || entry.answer.decision === "expire" || entry.answer.secret) return [];
    const { request, title = "", input } = asked.get(entry.requestId) ?? {};
    return !request || request === "unknown_outcome" ? [] : [{ request, title, askedFor: input, ...entry.answer }];
  });
}

/** Without the engine's own words on approval and paging, which it will say again where they apply. */
function noteOf({ result, approval }: Call): string | undefined {
  const note = result?.note?.replace(approval ? approvalNote(approval) : "", "");
  return (result?.whole ? note?.replace(/This is page 1 of .*$/, "") : note)?.trim() || undefined;
}

function causedBy({ released = [], held, result }: Call): RecordedCall["caused"] {
  const caused: RecordedCall["caused"] = [
    ...released.map(({ tool, input, own, result: { ok } }) => ({ tool, input, own, ok })),
    ...(held ? [{ tool: held.tool, input: held.input, own: held.own }] : []),
  ];
  // The run broke off before the step had looked at the page again.
  const last = caused.at(-1);
  if (last && !result) last.ok = undefined;
  return last && caused;
}

/** What the outside world and people said to a run. `ownerId` is the case or the rehearsal that has its large results. */
export async function record(
  store: Store,
  ownerId: string,
  entries: readonly Entry[],
  { tools }: Pick<AgentEquipment, "tools">,
): Promise<Recorded> {
  const calls: RecordedCall[] = [];
  const [unfinished, forbidden]: [MadeCall[], MadeCall[]] = [[], []];
  const all = callsOf(fold(entries));
  for (const call of all.filter(({ name }) => isOutside(name)).flatMap((made) => [made, ...requestsOf(made)])) {
    const { name: tool, result } = call;
    const given = (call.held ? call.held.callApproval : call.approval)?.input ?? call.input;
    const prepared = tools.get(tool)?.prepare(given);
    const { input, sentence } = prepared && "input" in prepared ? prepared : { input: given, sentence: `Use ${tool}` };
    const step = tools.get(tool)?.step;
    const caused = causedBy(call);
    if (step && (caused || (result && !result.mark))) {
      const reply = result && !call.held ? await replyOf(store, ownerId, call) : undefined;
      const { ok = false, data, duplicate } = reply ?? {};
      const answer = { ok, note: reply ? noteOf(call) : undefined, data, duplicate: duplicate || undefined };
      calls.push({ tool, input: essenceOf({ step }, input), nature: "read", sentence, ...answer, step, caused });
      continue;
    }
    const nature = call.effectId || tools.get(tool)?.nature === "write" ? "write" : "read";
    const { mark } = result ?? {};
    if (result && (!mark || mark === "duplicate")) {
      // A picture or a PDF is not in the result, so the test keeps the file and reads it again.
      if (tool === "read_file" && result.data === undefined) continue;
      const { ok, data, duplicate } = await replyOf(store, ownerId, call);
      calls.push({ tool, input, nature, sentence, ok, note: noteOf(call), data, duplicate: duplicate || undefined });
    } else if (nature === "write" && (mark === "rejected" || mark === "denied")) forbidden.push({ tool, input });
    else if (nature === "write" && (!mark || mark === "exhausted")) unfinished.push({ tool, input });
  }
  const sent = calls.filter(({ nature, ok }) => nature === "write" && ok);
  return {
    recording: { calls, answers: answersIn(entries) },
    // What is written on a case is free text, which no two runs share. Whom it is handed to is not.
    made: [
      ...sent,
      ...caseWritesIn(entries).map(({ tool, input }) => ({ tool, input: colleague.safeParse(input).data })),
    ],
    shown: [...new Set(all.flatMap(({ result }) => result?.shown?.file ?? []))],
    unfinished,
    forbidden,
  };
}
