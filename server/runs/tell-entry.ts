import type { Entry } from "~/server/engine/entries";
import type { Call } from "~/server/engine/fold";
import { asSentence, counted } from "~/server/platform/wording";
import { toTroubleView } from "~/server/portals/evidence-trouble";
import { describeAnswer } from "~/server/requests/describe-answer";
import type { TimelineItem } from "./timeline-item";
export type Told = Omit<TimelineItem, "id" | "runId" | "at">;

const ENDINGS = {
  completed: { tone: "good", text: "Completed" },
  failed: { tone: "bad", text: "Failed" },
  postponed: { tone: "warning", text: "Postponed" },
  stopped: { tone: "neutral", text: "Stopped" },
} as const;

/** `held` is the request that the call at hand stands for, if any. */
export function tell(entry: Entry, calls: Call[], held?: Pick<Call, "name" | "input">): Told[] {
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
