import { definitionOf } from "~/server/agents/definition";
import type { Result } from "~/server/engine/entries";
import { hostCodes } from "~/server/engine/failures";
import { CorruptJournal, type Turn } from "~/server/engine/fold";
import { loadState } from "~/server/engine/load-state";
import { essenceOf, type Tool } from "~/server/engine/tool";
import { ESCALATE_TOOL, type Reply, type ThisCase } from "~/server/performers/routine/evaluation";
import { replyOf, seedOf, thisCaseOf } from "~/server/performers/routine/recording";
import type { Store } from "~/server/platform/database";
import { sameJson } from "~/server/platform/fingerprint";
import type { AgentVersion, Run } from "~/server/platform/generated/client";

const MAX_RECORDINGS = 40;

export type Tools = ReadonlyMap<string, Tool>;

export interface RecordedCall {
  name: string;
  /** Canonical, and as it was proposed, before any correction. */
  input: unknown;
  sentence: string;
  /** The time that its performer knew. */
  at: string;
  /** The call that closed the case has none. */
  reply?: Reply;
  mark?: Result["mark"];
}

export interface Recording {
  runId: string;
  thisCase: ThisCase;
  seed: string;
  calls: RecordedCall[];
  /** False for a run that broke off before it closed its case. */
  closed: boolean;
  endedAt: string;
  /** What a routine could have saved: nothing, where one did the work. */
  tokens: number;
  usd: number;
}

/** Undefined for a run that has no journal to go by. Calls that were malformed or never made are left out. */
export async function recordingOf(store: Store, run: Run, tools: Tools): Promise<Recording | undefined> {
  const closes = ({ name }: { name: string }): number => Number(tools.get(name)?.nature === "close");
  try {
    const { started, escalation, turns } = await loadState(store, run);
    if (!started) return undefined;
    const { brief } = started;
    const callsOf = ({ calls, at = brief.at }: Turn) =>
      calls.toSorted((a, b) => closes(a) - closes(b)).map((call) => ({ call, at }));
    const calls: RecordedCall[] = [];
    for (const { call, at } of [...(escalation?.turns ?? []), ...turns].flatMap(callsOf)) {
      const { name, result } = call;
      if (name === ESCALATE_TOOL || result?.mark === "invalid" || result?.mark === "cancelled") continue;
      const prepared = tools.get(name)?.prepare(call.input);
      const { input, sentence } = prepared && "input" in prepared ? prepared : { ...call, sentence: `Use ${name}` };
      const reply = result && (await replyOf(store, run.caseId, call));
      calls.push({ name, input: essenceOf(tools.get(name), input), sentence, at, reply, mark: result?.mark });
    }
    const last = calls.at(-1);
    const byModel = run.performer !== "routine";
    return {
      runId: run.id,
      thisCase: thisCaseOf(brief),
      seed: seedOf(run.caseId, brief),
      calls,
      closed: last !== undefined && !last.reply && closes(last) === 1,
      endedAt: run.endedAt?.toISOString() ?? brief.at,
      tokens: byModel ? run.inputTokens + run.outputTokens : 0,
      usd: byModel ? run.usd : 0,
    };
  } catch (error) {
    if (error instanceof CorruptJournal) return undefined;
    throw error;
  }
}

/** The latest runs that closed their own case, by `until`. A run of another AOP says nothing of this one. */
async function recordedRuns({ db }: Store, version: AgentVersion, until: Date): Promise<Run[]> {
  const procedureOf = (each: AgentVersion): unknown => [definitionOf(each).aop, each.pins.toSorted()];
  const versions = await db.agentVersion.findMany({
    where: { agentId: version.agentId },
    orderBy: { number: "desc" },
    take: 50,
  });
  const alike = versions.filter((each) => sameJson(procedureOf(each), procedureOf(version)));
  const { workspaceId } = await db.agent.findUniqueOrThrow({ where: { id: version.agentId } });
  return db.run.findMany({
    where: {
      workspaceId,
      versionId: { in: alike.map(({ id }) => id) },
      endedAt: { lte: until },
      journalRemovedAt: null,
      OR: [
        { status: { in: ["completed", "postponed"] } },
        { status: "failed", failureCode: { notIn: Object.keys(hostCodes) } },
      ],
    },
    orderBy: { id: "desc" },
    take: MAX_RECORDINGS,
  });
}

export async function loadRecordings(
  store: Store,
  version: AgentVersion,
  tools: Tools,
  until: Date,
): Promise<Recording[]> {
  const recordings: Recording[] = [];
  for (const run of await recordedRuns(store, version, until)) {
    const recording = await recordingOf(store, run, tools);
    if (recording?.closed) recordings.push(recording);
  }
  return recordings;
}
