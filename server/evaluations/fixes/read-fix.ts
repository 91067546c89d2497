import { z } from "zod";
import { type Expectations, expectationsSchema } from "~/server/agent-tests/script";
import { coversTool } from "~/server/engine/rules";
import { describeIssues } from "~/server/platform/fields";
import { applyEdits, editsSchema } from "./apply-edits";

export const proposedTestSchema = z.object({
  name: z.string().trim().min(1).max(200).describe("The behaviour that it checks, in a few words."),
  expectations: expectationsSchema,
});

export const fixSchema = z.object({
  reason: z.string().trim().min(1).max(4000),
  edits: editsSchema,
  test: proposedTestSchema.nullish().describe("Null only where there are no edits."),
});

export interface Fix {
  reason: string;
  /** Null where no edit to the AOP would help. */
  change: { edits: z.output<typeof editsSchema>; after: string; test: z.output<typeof proposedTestSchema> } | null;
}

function jsonIn(reply: string): unknown {
  try {
    return JSON.parse(reply.slice(reply.indexOf("{"), reply.lastIndexOf("}") + 1));
  } catch {
    return undefined;
  }
}

/** What a fix is tried against. */
export interface Subject {
  aop: string;
  tools: string[];
}

function whyUnmeetable(
  { outcome, failureCode, mustWrite, mustNotWrite }: Expectations,
  tools: string[],
): string | null {
  if (failureCode !== null && outcome !== "failed") return "Only a test that expects failure can name a code.";
  const unknown = [...mustWrite, ...mustNotWrite].find((write) => !tools.some((tool) => coversTool(write, tool)));
  return unknown ? `The test names ${unknown.tool}, which is no tool of this agent.` : null;
}

/** The fix in a model's reply, provided that its edits apply and its test can be met. */
export function readFix(reply: string, { aop, tools }: Subject): Fix | { problem: string } {
  const json = jsonIn(reply);
  if (json === undefined) return { problem: "The reply was not a JSON object." };
  const parsed = fixSchema.safeParse(json);
  if (!parsed.success) return { problem: describeIssues(parsed.error) };

  const { reason, test } = parsed.data;
  const edits = parsed.data.edits.filter(({ find, replace }) => find !== replace);
  if (edits.length === 0) return { reason, change: null };
  if (!test) return { problem: "The edits came with no test." };
  const problem = whyUnmeetable(test.expectations, tools);
  if (problem) return { problem };
  const edited = applyEdits(aop, edits);
  return "problem" in edited ? edited : { reason, change: { edits, after: edited.aop, test } };
}
