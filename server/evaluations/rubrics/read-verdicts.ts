import { z } from "zod";
import type { Rubric } from "~/server/agents/definition";
import { fingerprint } from "~/server/platform/fingerprint";
import { clip } from "~/server/platform/wording";
import type { Found } from "../finding";

const replySchema = z.object({
  verdicts: z.array(
    z.object({ rubric: z.int(), met: z.boolean(), step: z.int().nullish(), why: z.string().nullish() }),
  ),
});

function verdictsIn(reply: string): z.infer<typeof replySchema>["verdicts"] {
  try {
    return replySchema.parse(JSON.parse(reply.slice(reply.indexOf("{"), reply.lastIndexOf("}") + 1))).verdicts;
  } catch {
    return [];
  }
}

/** A finding for each rubric that was not met. Undefined unless every rubric has a verdict: silence is no pass. */
export function readVerdicts(
  reply: string,
  rubrics: readonly Rubric[],
  stepIds: readonly string[],
): Found[] | undefined {
  const verdicts = verdictsIn(reply);
  const findings: Found[] = [];
  for (const [index, { text, severity }] of rubrics.entries()) {
    const verdict = verdicts.find(({ rubric }) => rubric === index + 1);
    if (!verdict) return undefined;
    if (verdict.met) continue;
    findings.push({
      check: "rubric",
      origin: fingerprint(text.trim()).slice(0, 12),
      title: `Not met: ${text.trim()}`,
      text: clip(verdict.why?.trim() || "The model gave no reason.", 600),
      severity,
      step: stepIds[(verdict.step ?? 0) - 1] ?? stepIds.at(-1),
    });
  }
  return findings;
}
