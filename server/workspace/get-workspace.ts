import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { monthOf } from "~/server/engine/sql/surroundings";

export const workspaceView = z.object({
  id: z.string(),
  name: z.string(),
  /** Where the model key comes from. The key itself is never shown. */
  modelKey: z.enum(["settings", "environment", "none"]),
  monthlyBudgetUsd: z.number().nullable(),
  /** On the model, in this calendar month (UTC). */
  spentUsd: z.number(),
  /** How long an ended case keeps its runs' journals, and its files. Null is for ever. */
  journalRetentionDays: z.number().nullable(),
  fileRetentionDays: z.number().nullable(),
});

export async function getWorkspace({ db, caller, clock, settings }: Scope): Promise<z.input<typeof workspaceView>> {
  const workspace = await db.workspace.findUniqueOrThrow({ where: { id: caller.workspaceId } });
  const spent = await db.spend.aggregate({
    where: { workspaceId: workspace.id, month: monthOf(clock.now()) },
    _sum: { usd: true },
  });
  const fallback = settings.modelKey ? "environment" : "none";
  return { ...workspace, modelKey: workspace.modelKey ? "settings" : fallback, spentUsd: spent._sum.usd ?? 0 };
}
