import { z } from "zod";
import { timeField } from "~/server/platform/fields";
import { troubleView } from "~/server/portals/evidence-trouble";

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
