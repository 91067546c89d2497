import { z } from "zod";
import { ruleSchema } from "~/server/engine/policy";

const lintRule = z.enum([
  "pasted-secret",
  "unresolved-mention",
  "unconnected-service",
  "unenforced-limit",
  "no-reference",
  "unbounded-retry",
  "no-rejection-path",
  "no-resolution",
]);

const label = z.string();

const fixSchema = z.discriminatedUnion("do", [
  z.object({ do: z.literal("edit_text"), label, from: z.int(), to: z.int(), insert: z.string() }),
  z.object({ do: z.literal("add_connection"), label, connection: z.string() }),
  z.object({ do: z.literal("allow_action"), label, connection: z.string(), action: z.string() }),
  z.object({ do: z.literal("allow_handover"), label, agent: z.string() }),
  /** `at` is its place among the rules, since the first that matches wins. */
  z.object({ do: z.literal("add_rule"), label, rule: ruleSchema, at: z.int() }),
]);

export const lintView = z.object({
  findings: z.array(
    z.object({
      rule: lintRule,
      line: z.int(),
      column: z.int(),
      /** Offsets into the AOP as it was sent, in UTF-16 code units. */
      from: z.int(),
      to: z.int(),
      message: z.string(),
      fix: fixSchema.nullable(),
    }),
  ),
  /** What was left unchecked because of the text itself, as sentences. */
  notes: z.array(z.string()),
});

export type LintRule = z.output<typeof lintRule>;
export type Fix = z.output<typeof fixSchema>;
export type Linted = z.output<typeof lintView>;

export interface Place {
  from: number;
  to: number;
  /** Set for a place in a snippet: its slug, and where the AOP brings it in. */
  snippet?: { slug: string; from: number; to: number };
}

/** What a check finds. */
export interface Flaw {
  at: Place;
  message: string;
  fix?: Fix;
}
