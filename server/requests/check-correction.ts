import type { Equipment } from "~/server/engine/equipment";
import { teamTextsOf } from "~/server/engine/make-call";
import { correctionDenial } from "~/server/engine/rules";
import { Problem } from "~/server/platform/errors";
import { sameJson } from "~/server/platform/fingerprint";
import type { Request } from "~/server/platform/generated/client";
import type { Platform } from "~/server/platform/platform";
import { loadEquipment } from "~/server/runs/equip";

interface Asked {
  tool?: string | null;
  input: unknown;
  saidByPeople: string[];
}

/**
 * A person's corrected arguments in their canonical form, or undefined if they change nothing. They must
 * pass the tool's schema and the deny rules here; the run checks them for duplicates before it sends.
 */
export function correctionOf({ tools, policy }: Equipment, asked: Asked, corrected: unknown): unknown {
  const tool = tools.get(asked.tool ?? "");
  if (!tool) throw new Problem("invalid", "input: this request has no arguments to correct.");
  const prepared = tool.prepare(corrected);
  if ("problem" in prepared) throw new Problem("invalid", prepared.problem);
  if (sameJson(prepared.input, asked.input)) return undefined;

  const call = { tool: tool.name, input: prepared.input, teamTexts: teamTextsOf(policy, asked) };
  const denial =
    tool.whyUncorrectable?.(asked.input, prepared.input) ?? correctionDenial(policy.rules, call, asked.input);
  if (denial) throw new Problem("invalid", `This correction cannot be used. ${denial}`);
  return prepared.input;
}

export async function checkCorrection(platform: Platform, request: Request, corrected: unknown): Promise<unknown> {
  const run = await platform.db.run.findUniqueOrThrow({ where: { id: request.runId } });
  const answers = await platform.db.request.findMany({
    where: { caseId: run.caseId, runId: { in: [...run.lineage, run.id] } },
    select: { text: true },
  });
  const saidByPeople = answers.flatMap(({ text }) => text ?? []);
  const asked = { tool: request.tool, input: JSON.parse(request.input ?? "null"), saidByPeople };
  return correctionOf(await loadEquipment(platform, run.versionId), asked, corrected);
}
