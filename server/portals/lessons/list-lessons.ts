import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findAgent } from "~/server/agents/get-agent";
import { timeField } from "~/server/platform/fields";
import { LessonKind } from "~/server/platform/generated/enums";
import type { Page } from "~/server/platform/paging";

const versionView = z.object({
  id: z.string(),
  number: z.number(),
  /** Seconds, a locator as JSON, or a sentence. */
  value: z.string(),
  status: z.enum(["in_force", "replaced", "reverted"]),
  /** The run that taught it. */
  runId: z.string(),
  /** Who asked for a description. */
  createdBy: z.string().nullable(),
  createdAt: timeField,
  revertedBy: z.string().nullable(),
  revertedAt: timeField.nullable(),
});

export const lessonView = z.object({
  kind: z.enum(LessonKind),
  connection: z.object({ slug: z.string(), name: z.string() }),
  step: z.string(),
  /** The page that a locator is for. */
  page: z.string().nullable(),
  /** Newest first. */
  versions: z.array(versionView),
});

type LessonView = z.input<typeof lessonView>;

/** All of them, with the latest learnt first. Their number is bounded. */
export async function listLessons(scope: Scope, slug: string): Promise<Page<LessonView>> {
  const agent = await findAgent(scope, slug);
  const rows = await scope.db.lesson.findMany({
    where: { agentId: agent.id },
    include: { connection: { select: { slug: true, name: true } } },
    orderBy: { id: "desc" },
  });
  const lessons = new Map<string, LessonView>();
  for (const { kind, connection, step, page } of rows)
    lessons.set(JSON.stringify([kind, connection.slug, step, page]), {
      kind,
      connection,
      step,
      page: page || null,
      versions: [],
    });
  for (const row of rows.toSorted((a, b) => b.number - a.number)) {
    const versions = lessons.get(JSON.stringify([row.kind, row.connection.slug, row.step, row.page]))?.versions ?? [];
    const standing = versions.some(({ status }) => status === "in_force") ? "replaced" : "in_force";
    versions.push({ ...row, status: row.revertedAt ? "reverted" : standing });
  }
  return { items: [...lessons.values()], nextCursor: null };
}
