import { z } from "zod";
import { type Entry, parseEntry } from "~/server/engine/entries";
import { type Call, callsIn } from "~/server/engine/fold";
import type { JournalRow } from "~/server/engine/sql/read-journal";
import { timeField } from "~/server/platform/fields";
import { asSentence, counted } from "~/server/platform/wording";
import { toTroubleView, troubleView } from "~/server/portals/evidence-trouble";
import { describeAnswer } from "~/server/requests/describe-answer";

export const timelineItem = z.object({
  id: z.string(),
  /** An earlier run's id, for the part of the conversation that this run continues. */
  runId: z.string(),
  at: timeField,
  type: z.enum([
    "started",
    "retried",
    "said",
    "thought",
    "call",
    "asked",
    "answered",
    "setback",
    "waiting",
    "looked",
    "recovered",
    "remark",
    "ended",
  ]),
  tone: z.enum(["neutral", "good", "warning", "bad"]),
  /** One line. For `said` and `thought`, the model's own Markdown. */
  text: z.string(),
  /** More, in words: a comment, a summary, what the agent was told. */
  detail: z.string().optional(),
  /** For a call, how it went. For the end, the status. */
  outcome: z.string().optional(),
  tool: z.string().optional(),
  input: z.unknown().optional(),
  /** JSON, or a page of it. */
  output: z.string().optional(),
  requestId: z.string().optional(),
  /** What went wrong in a portal, and what was captured of it. */
  trouble: troubleView.optional(),
  evidence: z.object({ id: z.string(), expired: z.boolean() }).optional(),
  /** A step in a portal ends after the request that it caused, and so is listed after it. */
  causedSubmit: z.boolean().optional(),
  attempt: z.number().optional(),
  /** The attempt that follows, if one does. After a wait for an outage to end, the count begins again. */
  nextAttempt: z.number().optional(),
  /** When a wait ends. */
  until: z.string().optional(),
});

export type TimelineItem = z.input<typeof timelineItem>;
type Told = Omit<TimelineItem, "id" | "runId" | "at">;

const ENDINGS = {
  completed: { tone: "good", text: "Completed" },
  failed: { tone: "bad", text: "Failed" },
  postponed: { tone: "warning", text: "Postponed" },
  stopped: { tone: "neutral", text: "Stopped" },
} as const;

/** `held` is the request that the call at hand stands for, if any. */
function tell(entry: Entry, calls: Call[], held?: Pick<Call, "name" | "input">): Told[] {
  switch (entry.kind) {
    case "started": {
      const { history, data } = entry.brief;
      const detail =
        history.length > 0
          ? `It was told of ${counted(history.length, "thing")} that happened on this case before.`
          : undefined;
      return [
        {
          type: "started",
          tone: "neutral",
          text: `The ${entry.routine ? "routine" : "agent"} started on the case`,
          detail,
          output: data,
        },
      ];
    }
    case "escalated":
      return [
        { type: "remark", tone: "warning", text: "The routine passed the case to the agent", detail: entry.reason },
      ];
    case "continued":
      return [{ type: "retried", tone: "neutral", text: `${entry.by} retried the run from here` }];
    case "turn": {
      const words = entry.content.flatMap((block): Told[] => {
        const text = String((block.type === "thinking" ? block.thinking : block.text) ?? "").trim();
        return text ? [{ type: block.type === "thinking" ? "thought" : "said", tone: "neutral", text }] : [];
      });
      return calls.length > 0
        ? words
        : [
            ...words,
            { type: "remark", tone: "warning", text: "The agent replied without doing anything or closing the case" },
          ];
    }
    case "discarded":
      return entry.why === "cut_off"
        ? [
            {
              type: "remark",
              tone: "warning",
              text: "The agent's reply was too long and was cut off, so none of it was acted on",
            },
          ]
        : [];
    case "asked":
      return [
        {
          type: "asked",
          tone: "warning",
          text: entry.title,
          outcome: entry.request,
          input: entry.input,
          requestId: entry.requestId,
        },
      ];
    case "answered": {
      const { answer, requestId } = entry;
      const tone = answer.expired || answer.decision === "reject" ? "bad" : "good";
      const detail = [answer.text, answer.comment].filter(Boolean).join("\n\n") || undefined;
      return [{ type: "answered", tone, text: describeAnswer(answer), detail, input: answer.input, requestId }];
    }
    case "recovered":
      return [
        {
          type: "recovered",
          tone: entry.worked ? "good" : "warning",
          text: entry.text,
          detail: entry.trouble.message,
          trouble: toTroubleView(entry.trouble),
          outcome: entry.worked ? "worked" : "did_not_work",
        },
      ];
    case "troubled": {
      const trouble = toTroubleView(entry.trouble);
      const evidence = entry.evidence === undefined ? undefined : { id: entry.evidence, expired: false };
      return [{ type: "remark", tone: "warning", text: trouble.message, trouble, evidence }];
    }
    case "held":
    case "sending":
    case "replayed":
    case "judged":
      return [];
    case "looked":
      return [{ type: "looked", tone: "warning", text: entry.text }];
    case "setback": {
      const { failure, attempt, retryAt, outage } = entry;
      const detail = [
        failure.step && `Step: ${asSentence(failure.step)}`,
        outage && `The service seems to be down, so Casework waits longer this time (long wait ${outage}).`,
      ];
      return [
        {
          type: "setback",
          tone: "warning",
          text: failure.message,
          detail: detail.filter(Boolean).join(" ") || undefined,
          output: failure.evidence?.detail,
          attempt,
          nextAttempt: retryAt ? (outage ? 1 : attempt + 1) : undefined,
          until: retryAt,
        },
      ];
    }
    case "waiting":
      return [
        { type: "waiting", tone: "neutral", text: entry.text, until: entry.on === "timer" ? entry.until : undefined },
      ];
    case "released":
    case "result": {
      const { ok, mark, note, data, unsent } = entry.result;
      const { name: tool, input } = held ?? calls[entry.call] ?? {};
      const tone = mark === "duplicate" || mark === "cancelled" ? "warning" : ok ? "good" : "bad";
      return [
        {
          type: "call",
          tone,
          text: entry.sentence,
          outcome: mark ?? (ok ? (unsent ? "not_sent" : "done") : "refused"),
          detail: note,
          tool,
          input,
          output: data,
        },
      ];
    }
    case "interrupted":
      return [
        {
          type: "remark",
          tone: "warning",
          text: "Work was interrupted. The run went back to its queue, to go on from here",
          detail: entry.why,
        },
      ];
    case "ended": {
      const { tone, text } = ENDINGS[entry.status];
      return [
        {
          type: "ended",
          tone,
          text: entry.by ? `${text} by ${entry.by}` : text,
          outcome: entry.status,
          detail: entry.text || undefined,
        },
      ];
    }
  }
}

/** A journal in sentences. Unlike the engine, it reads past a damaged entry, so that people can see the rest. */
export function toTimeline(rows: readonly JournalRow[]): TimelineItem[] {
  let calls: Call[] = [];
  let held: Pick<Call, "name" | "input"> | undefined;
  let hasSubmitted = false;
  return rows.flatMap(({ runId, seq, at, body }) => {
    const entry = parseEntry(body);
    if (entry?.kind === "turn") calls = callsIn(entry.content);
    const told: Told[] = entry
      ? tell(entry, calls, held)
      : [
          {
            type: "remark",
            tone: "bad",
            text: `Part of this run's history is damaged and cannot be shown (entry ${seq})`,
          },
        ];
    const causedSubmit = entry?.kind === "result" && hasSubmitted && !held ? { causedSubmit: true } : {};
    if (entry?.kind === "released" || entry?.kind === "result") hasSubmitted = entry.kind === "released";
    if (entry?.kind === "held") held = { name: entry.tool, input: entry.input };
    if (entry?.kind === "released" || entry?.kind === "result") held = undefined;
    return told.map((item, index) => ({ ...item, ...causedSubmit, id: `${runId}:${seq}:${index}`, runId, at }));
  });
}
