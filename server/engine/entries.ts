import { z } from "zod";
import { failureSchema } from "./failures";

// The journal's stored format. Waiting runs are folded from it by later releases: add to it, never change it.

const time = z.iso.datetime();
/** A call's place in the latest turn. */
const call = z.int().min(0);

/** One block of a reply. Fields that the engine does not know, such as a thinking block's signature, are kept as they came. */
const blockSchema = z.custom<Block>((block) => typeof block === "object" && block !== null && "type" in block);
export interface Block {
  type: string;
  [field: string]: unknown;
}

const usageSchema = z.object({ input: z.number(), cached: z.number(), output: z.number(), usd: z.number() });

export const briefSchema = z.object({
  at: time,
  title: z.string(),
  key: z.string().optional(),
  labels: z.array(z.string()),
  /** JSON, as the case stored it. */
  data: z.string(),
  files: z.array(z.object({ file: z.string(), name: z.string(), mediaType: z.string(), size: z.number() })).default([]),
  /** What earlier runs of the case noted, were told and wrote. */
  history: z.array(z.record(z.string(), z.unknown())),
  /** People's answers to the requests in the history. Unlike the rest, these are the team's own words. */
  answers: z.array(z.record(z.string(), z.unknown())).default([]),
  /** The agent's memory. A case may have put words in its `own` entries, so those are not trusted. */
  memory: z.object({ team: z.array(z.string()), own: z.array(z.record(z.string(), z.unknown())) }).optional(),
});

const answerSchema = z.object({
  decision: z.string(),
  by: z.string(),
  comment: z.string().optional(),
  text: z.string().optional(),
  /** A one-time code, which `text` only stands in for. */
  secret: z.string().optional(),
  /** Corrected arguments, or corrected case data. */
  input: z.unknown().optional(),
  /** Set when the deadline answered, not a person. */
  expired: z.boolean().optional(),
});

const resultSchema = z.object({
  ok: z.boolean(),
  /** The host's own words. */
  note: z.string().optional(),
  /** Untrusted: JSON from outside. */
  data: z.string().optional(),
  /** Set where the call was not simply carried out. */
  mark: z.enum(["duplicate", "denied", "rejected", "cancelled", "invalid", "skipped", "exhausted"]).optional(),
  corrected: z.boolean().optional(),
  /** In a rehearsal: it was a write, and so was not sent. */
  unsent: z.boolean().optional(),
  /** The file that holds all of a result of which `data` is only the first page. */
  whole: z.string().optional(),
  /** A file of the case that the performer is shown as it is. */
  shown: z.object({ file: z.string(), mediaType: z.string(), size: z.number() }).optional(),
});

const troubleSchema = z.object({
  category: z.string(),
  subType: z.string(),
  confident: z.boolean(),
  message: z.string(),
});

export const entrySchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("started"),
    performer: z.string(),
    setup: z.string(),
    /** The id of the routine that it began with. `setup` is then for the agent, should it take over. */
    routine: z.string().optional(),
    brief: briefSchema,
  }),
  z.object({ kind: z.literal("continued"), by: z.string() }),
  z.object({
    kind: z.literal("turn"),
    content: z.array(blockSchema),
    stop: z.enum(["calls", "finished", "paused"]),
    /** The model's turn has its usage. A routine's has the time that it saw instead. */
    usage: usageSchema.optional(),
    at: time.optional(),
  }),
  /** What a routine's one question to the model cost. */
  z.object({ kind: z.literal("judged"), usage: usageSchema }),
  /** The routine passed the run to the agent. */
  z.object({ kind: z.literal("escalated"), reason: z.string() }),
  /** A reply that was paid for but cannot be used. */
  z.object({ kind: z.literal("discarded"), why: z.enum(["cut_off", "unusable"]), usage: usageSchema }),
  z.object({
    kind: z.literal("asked"),
    call,
    requestId: z.string(),
    request: z.enum(["approval", "question", "unknown_outcome", "corrected_input"]),
    title: z.string(),
    /** For an approval: the arguments that it is bound to, and the concerns that it settles. */
    input: z.unknown().optional(),
    concerns: z.array(z.string()).optional(),
  }),
  z.object({ kind: z.literal("answered"), requestId: z.string(), answer: answerSchema }),
  /** The call caused a request that writes. Until it is released, the call stands for that request, as one of `tool`. */
  z.object({ kind: z.literal("held"), call, tool: z.string(), input: z.unknown(), own: z.boolean() }),
  /** The service has answered the held request, and the call goes on. */
  z.object({ kind: z.literal("released"), call, sentence: z.string(), result: resultSchema }),
  /** A recovery that was tried within a step. */
  z.object({
    kind: z.literal("recovered"),
    recovery: z.string(),
    trouble: troubleSchema,
    text: z.string(),
    worked: z.boolean(),
  }),
  /** Trouble that a step did not get past, with the id of its evidence if that was kept. */
  z.object({ kind: z.literal("troubled"), trouble: troubleSchema, evidence: z.string().optional() }),
  z.object({ kind: z.literal("sending"), call, effectId: z.string() }),
  /** What a look-up showed of a write in doubt. */
  z.object({ kind: z.literal("looked"), text: z.string() }),
  /** An attempt that failed. With `outage`, it ends a round of attempts. */
  z.object({
    kind: z.literal("setback"),
    failure: failureSchema,
    attempt: z.int(),
    retryAt: time.optional(),
    outage: z.int().optional(),
  }),
  z.object({
    kind: z.literal("waiting"),
    on: z.enum(["timer", "hold", "write", "browser"]),
    text: z.string(),
    until: time.optional(),
  }),
  z.object({
    kind: z.literal("result"),
    call,
    sentence: z.string(),
    result: resultSchema,
    rejectedCall: z.string().optional(),
  }),
  /** In a test alone: an attempt at an outside call, and where its answer came from. */
  z.object({
    kind: z.literal("replayed"),
    tool: z.string(),
    input: z.unknown(),
    nature: z.enum(["read", "write"]),
    sentence: z.string(),
    ok: z.boolean(),
    /** A step that acts on a portal's page, and so bears on what is submitted. */
    acts: z.boolean().optional(),
    from: z.enum(["recording", "expectation", "fault", "nowhere"]),
    /** Its place among the recorded calls, the expected writes or the faults. */
    index: z.int().optional(),
  }),
  z.object({ kind: z.literal("interrupted"), why: z.string() }),
  z.object({
    kind: z.literal("ended"),
    status: z.enum(["completed", "failed", "postponed", "stopped"]),
    text: z.string(),
    by: z.string().optional(),
  }),
]);

export type Entry = z.infer<typeof entrySchema>;
export type EntryOf<Kind extends Entry["kind"]> = Extract<Entry, { kind: Kind }>;
export type Usage = z.infer<typeof usageSchema>;
export type Brief = z.infer<typeof briefSchema>;
export type Answer = z.infer<typeof answerSchema>;
export type Result = z.infer<typeof resultSchema>;

/** Undefined for a row that is not an entry. */
export function parseEntry(body: string): Entry | undefined {
  try {
    return entrySchema.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}
