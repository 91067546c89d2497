import { z } from "zod";
import { recoveryNames } from "~/connections/browser/recovery/recoveries";
import { limitsSchema, retrySchema, ruleSchema } from "~/server/engine/policy";
import { DEFAULT_MODEL, modelIds } from "~/server/performers/model/models";
import { slugField } from "~/server/platform/fields";

const A_YEAR = 365 * 86_400;

export const requestPolicySchema = z.strictObject({
  /** User ids. With none, any operator may answer. */
  assignees: z.array(z.string()).max(50).default([]),
  remindSeconds: z.int().min(1).max(A_YEAR).nullable().default(86_400),
  /** With none, a request waits until it is answered. */
  deadlineSeconds: z.int().min(1).max(A_YEAR).nullable().default(null),
  /** An escalated request gets one more deadline, and then fails its run. */
  onDeadline: z.enum(["reject", "escalate", "fail"]).default("fail"),
  /** User ids. With none, an escalated request goes to the admins. */
  escalateTo: z.array(z.string()).max(50).default([]),
});

export const repairPolicySchema = z.strictObject({
  /** What becomes of a repair that passes the checks. With `off`, none is attempted. */
  mode: z.enum(["review", "apply", "off"]).default("review"),
  /** The caps, on all the attempts at one fault together. */
  attempts: z.int().min(1).max(10).default(3),
  usd: z.number().positive().default(3),
  seconds: z.number().positive().max(86_400).default(1800),
});

const rubricSchema = z.strictObject({
  /** What should hold of every run, in plain language. */
  text: z.string().max(1000),
  /** Of the finding, when it does not. */
  severity: z.enum(["low", "medium", "critical"]).default("medium"),
});

const rubricsOf = (text: z.ZodString) => z.array(rubricSchema.extend({ text })).max(20).default([]);

const draftEvaluationSchema = z.strictObject({
  rubrics: rubricsOf(rubricSchema.shape.text),
  /** The share of runs that a model judges by them. */
  sampleRate: z.number().min(0).max(1).default(1),
});

export const evaluationSchema = draftEvaluationSchema.extend({
  rubrics: rubricsOf(rubricSchema.shape.text.regex(/\S/, "cannot be empty")),
});

const slugs = z
  .array(slugField)
  .max(50)
  .transform((list) => [...new Set(list)])
  .pipe(z.array(z.string()));

/** A draft may be unfinished: an empty AOP, a half-typed rule. */
export const draftSchema = z.strictObject({
  aop: z.string().max(500_000).default(""),
  model: z.enum(modelIds).default(DEFAULT_MODEL),
  /** With none, the model's own default. */
  effort: z.enum(["low", "medium", "high"]).nullable().default(null),
  connections: slugs.default([]),
  /** By connection: the only actions of it that may be used. A connection that is left out offers them all. */
  actions: z.record(z.string(), z.array(z.string()).max(500)).default({}),
  /** The agents that it may hand a case to, or add cases for. */
  handsOverTo: slugs.default([]),
  /** Whether it is told its memory at the start of a run, and may add to it. */
  memory: z.boolean().default(false),
  /** What must exist before a run begins. */
  resources: z
    .array(z.strictObject({ connection: z.string(), name: z.string().max(300) }))
    .max(20)
    .default([]),
  rules: z
    .array(z.strictObject({ ...ruleSchema.shape, tool: z.string().max(128), when: z.string().max(2000).optional() }))
    .max(200)
    .default([]),
  limits: limitsSchema.prefault({}),
  retry: retrySchema.prefault({}),
  requests: requestPolicySchema.prefault({}),
  repair: repairPolicySchema.prefault({}),
  /** The browser's recoveries that are switched from how they start, by name. */
  recoveries: z.partialRecord(z.enum(recoveryNames), z.boolean()).default({}),
  evaluation: draftEvaluationSchema.prefault({}),
});

/** All that an agent version is. */
export const definitionSchema = draftSchema.extend({
  aop: z
    .string()
    .max(500_000)
    .refine((aop) => aop.trim() !== "", "cannot be empty"),
  resources: z
    .array(z.strictObject({ connection: slugField, name: z.string().trim().min(1, "cannot be empty").max(300) }))
    .max(20)
    .default([]),
  rules: z.array(ruleSchema).max(200).default([]),
  evaluation: evaluationSchema.prefault({}),
});

export type Definition = z.output<typeof draftSchema>;
export type RequestPolicy = Definition["requests"];
export type Rubric = z.output<typeof rubricSchema>;
export type RepairPolicy = Definition["repair"];

/** What was stored has been checked already. Parsing it again fills in the fields that later releases add. */
export function parseStored(json: string): Definition {
  return draftSchema.parse(JSON.parse(json));
}

export function definitionOf(version: { definition: string }): Definition {
  return parseStored(version.definition);
}
