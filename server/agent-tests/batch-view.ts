import { z } from "zod";
import { timeField } from "~/server/platform/fields";

const callView = z.object({ tool: z.string(), input: z.unknown(), sentence: z.string() });

/** What one ended try came to. */
export const findingsSchema = z.object({
  verdict: z.enum(["passed", "failed", "stopped"]),
  outcome: z.enum(["completed", "failed", "postponed", "stopped"]),
  failureCode: z.string().nullable(),
  summary: z.string().describe("The performer's summary, or the failure's message."),
  problems: z.array(z.string()).describe("Each expectation that it missed, as a sentence."),
  notes: z.array(z.string()).describe("What is worth knowing and fails nothing, such as a fault that never struck."),
  writes: z.array(callView.extend({ ok: z.boolean() })),
  unrecorded: z
    .array(callView.extend({ nature: z.enum(["read", "write"]), expected: z.boolean() }))
    .describe("Calls that the recording lacks. None was sent; a write that the test expects was answered as done."),
  approvalAsked: z.boolean(),
});

const tryView = z.object({
  rehearsalId: z.string(),
  usd: z.number(),
  result: findingsSchema.nullable().describe("Null while it is running."),
});

const sideView = z.object({
  verdict: z.enum(["running", "passed", "failed", "flaky", "stopped"]),
  passed: z.number(),
  of: z.number(),
  label: z.string().describe("The verdict in words, such as “Flaky: passed 3 of 5”."),
  usd: z.number(),
  tries: z.array(tryView),
});

export const comparisonView = z.object({
  change: z.enum(["same", "fixed", "broken", "different"]),
  outcomes: z.object({ draft: z.string(), live: z.string() }),
  onlyDraft: z.array(callView).describe("Writes that the draft made and the live version did not."),
  onlyLive: z.array(callView),
  usd: z.number().describe("What a try of the draft costs, less what one of the live version does."),
});

const batchSummaryView = z.object({
  id: z.string(),
  agent: z.string(),
  status: z.enum(["running", "passed", "failed", "stopped"]).describe("Of the draft. A flaky test fails its batch."),
  times: z.number(),
  draftRevision: z.number().nullable().describe("Null where a definition was given in place of the draft."),
  liveVersion: z.number().nullable().describe("The version that it was compared with, if any."),
  counts: z.object({
    passed: z.number(),
    failed: z.number(),
    flaky: z.number(),
    running: z.number(),
    stopped: z.number(),
  }),
  tries: z.object({ ended: z.number(), of: z.number() }),
  estimatedUsd: z.number(),
  usd: z.number(),
  startedBy: z.string(),
  startedAt: timeField,
});

export const listedBatchView = batchSummaryView.extend({
  tests: z.array(z.object({ id: z.string(), draft: sideView.pick({ verdict: true, label: true }) })),
});

export const batchView = batchSummaryView.extend({
  tests: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      edited: z.boolean().describe("Whether the test has been changed since."),
      draft: sideView,
      live: sideView.nullable(),
      comparison: comparisonView.nullable().describe("Null until both sides have ended."),
    }),
  ),
});

export const estimateView = z.object({
  tests: z.number(),
  tries: z.number(),
  usd: z.number(),
  draft: z.object({ performer: z.enum(["model", "routine"]), usd: z.number() }),
  live: z.object({ performer: z.enum(["model", "routine"]), usd: z.number(), version: z.number() }).nullable(),
  problem: z.string().nullable().describe("Why they cannot be run now."),
});

export type Findings = z.infer<typeof findingsSchema>;
export type Side = z.infer<typeof sideView>;
