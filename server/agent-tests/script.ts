import { z } from "zod";
import { ruleSchema } from "~/server/engine/policy";

/** A tool's name, in which `*` stands for anything, as in a rule: `mail_*` is every tool of that connection. */
const toolPattern = ruleSchema.shape.tool;

const writeSchema = z.strictObject({
  tool: toolPattern,
  arguments: z
    .record(z.string(), z.unknown())
    .optional()
    .describe("Only the fields given are compared. Prose may be reworded, but not a figure, an id or an address."),
});

const expectationFields = {
  outcome: z.enum(["completed", "failed", "postponed"]),
  failureCode: z.string().trim().min(1).max(100).nullable().describe("With null, any failure will do."),
  mustWrite: z.array(writeSchema).max(200),
  mustNotWrite: z.array(writeSchema).max(200),
  approval: z.enum(["asked", "not_asked", "either"]),
};

export const expectationsSchema = z.strictObject(expectationFields);
export const expectationChanges = expectationsSchema.partial();

const faultSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("fails"),
    tool: toolPattern,
    times: z.int().min(1).max(1000),
    as: z.enum(["outage", "rate_limit", "refusal"]).default("outage"),
  }),
  z.strictObject({ kind: z.literal("rejects"), comment: z.string().trim().max(2000).optional() }),
  z.strictObject({
    kind: z.literal("answers"),
    text: z.string().trim().min(1, "cannot be empty").max(10_000),
    about: z.string().trim().max(200).optional().describe("Words in the question. With none, every question."),
  }),
]);

export const faultsSchema = z.array(faultSchema).max(20);

const recordedCallSchema = z.object({
  tool: z.string(),
  /** Canonical, and as it was carried out, after any correction. */
  input: z.unknown(),
  nature: z.enum(["read", "write"]),
  sentence: z.string(),
  ok: z.boolean(),
  note: z.string().optional(),
  data: z.unknown().optional(),
  /** It had been done before, and so was not sent. */
  duplicate: z.boolean().optional(),
  /** Set on an answer that was added to the recording afterwards. */
  addedBy: z.string().optional(),
  /** Set on a step in a portal. */
  step: z.object({ does: z.enum(["look", "open", "act"]), submitsAs: z.string() }).optional(),
  /** The requests that the step caused. One with no `ok` ended the step, which then has no answer of its own. */
  caused: z
    .array(z.object({ tool: z.string(), input: z.unknown(), own: z.boolean(), ok: z.boolean().optional() }))
    .optional(),
});

const recordedAnswerSchema = z.object({
  request: z.enum(["approval", "question", "corrected_input"]),
  title: z.string(),
  /** For an approval: the arguments that it was asked for. */
  askedFor: z.unknown().optional(),
  decision: z.string(),
  by: z.string(),
  comment: z.string().optional(),
  text: z.string().optional(),
  input: z.unknown().optional(),
  expired: z.boolean().optional(),
});

export const recordingSchema = z.object({ calls: z.array(recordedCallSchema), answers: z.array(recordedAnswerSchema) });

/** All that a test's world and its verdict are made from. */
const scriptSchema = z.object({
  recording: recordingSchema,
  expectations: expectationsSchema,
  faults: faultsSchema,
});

export type ExpectedWrite = z.infer<typeof writeSchema>;
export type Expectations = z.infer<typeof expectationsSchema>;
export type TestFault = z.infer<typeof faultSchema>;
export type RecordedCall = z.infer<typeof recordedCallSchema>;
export type RecordedAnswer = z.infer<typeof recordedAnswerSchema>;
export type Recording = z.infer<typeof recordingSchema>;
export type Script = z.infer<typeof scriptSchema>;

export function parseScript(json: string): Script {
  return scriptSchema.parse(JSON.parse(json));
}
