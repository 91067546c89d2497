import { createHash } from "node:crypto";
import { z } from "zod";
import type { Finding, Lookup } from "../kit";
import { isRecord } from "../kit/exact-json";
import { callTool } from "./call-tool";
import type { JsonObject } from "./check-arguments";
import type { McpConfig, McpSecret } from "./config";
import { jsonIn, resultOf, textOf } from "./result";

const answerSchema = z.object({ found: z.boolean(), key: z.string().nullish(), result: z.unknown().optional() });

const inOrder = (_: string, value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** Asks the tool that the operator named whether `tool` has been called with these arguments. */
export function lookupWith(
  lookupTool: string,
  tool: string,
  input: JsonObject,
): Lookup<McpConfig, McpSecret, JsonObject> {
  return {
    confusableBy: createHash("sha256")
      .update(JSON.stringify([tool, input], inOrder))
      .digest("hex"),
    settleSeconds: 120,
    async find(link, { key, sentAt }, others): Promise<Finding> {
      const reply = await callTool(link, lookupTool, { tool, arguments: input, ...(sentAt && { key }) });
      const answer = answerSchema.safeParse(reply.structuredContent ?? jsonIn(textOf(reply))).data;
      if (!answer) return { kind: "cannot_tell", why: `The look-up tool's answer has no “found” of true or false.` };
      if (!answer.found) return { kind: "miss", conclusive: false };
      const isAnother = answer.key ? answer.key !== key : others.length > 0;
      if (isAnother && others.length > 0) return { kind: "explained" };
      // The server never sees a reference, so before a send it cannot say that a call is this one.
      if (isAnother || !sentAt)
        return { kind: "cannot_tell", why: "The server has already had a call with the same arguments." };
      return { kind: "found", result: await resultOf(link, tool, { structuredContent: answer.result }) };
    },
  };
}
