import { z } from "zod";
import { timeField } from "~/server/platform/fields";
import { expectationsSchema, faultsSchema, recordingSchema } from "./script";

export const testSummaryView = z.object({
  id: z.string(),
  agent: z.string(),
  name: z.string(),
  caseTitle: z.string(),
  runId: z.string().nullable().describe("The run that it was saved from. Null for a dry run."),
  expectations: expectationsSchema,
  faults: faultsSchema,
  createdBy: z.string(),
  createdAt: timeField,
});

export const testView = testSummaryView.extend({
  case: z.object({ title: z.string(), labels: z.array(z.string()), data: z.unknown() }),
  recording: recordingSchema,
});

export const gateView = z.object({
  required: z.boolean().describe("Whether the agent requires passing tests to publish."),
  status: z.enum(["passed", "failed", "running", "not_run", "no_tests"]).describe("Of the draft as it stands."),
  canPublish: z.boolean(),
  message: z.string(),
  tests: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      status: z.enum(["passed", "failed", "flaky", "running", "not_run"]),
      batchId: z.string().nullable(),
    }),
  ),
});
