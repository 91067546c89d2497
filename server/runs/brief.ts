import { readReplies, type ToldReply } from "~/server/cases/replies/read-replies";
import { toolNameOf } from "~/server/connections/tool-name";
import { FATE, MAY_HAVE_HAPPENED } from "~/server/effects/effect";
import type { Brief } from "~/server/engine/entries";
import type { Changes } from "~/server/engine/move";
import type { Step } from "~/server/engine/step";
import type { Store } from "~/server/platform/database";
import { sql } from "~/server/platform/sql";
import { clip } from "~/server/platform/wording";
import { failureOf } from "./run-view";

/** A briefing holds the latest of each kind of thing, each cut to a length. The ledger still stops a write that it leaves out. */
const LATEST = { take: 50, orderBy: { id: "desc" } } as const;
const LENGTH = 2000;

const short = (text: string | null): string | undefined => (text ? clip(text, LENGTH) : undefined);
const shortJson = (json: string | null): unknown => (json && json.length <= LENGTH ? JSON.parse(json) : short(json));

/** What a run is first told: the case as it now stands, and what earlier runs noted, were told and wrote. */
export async function briefFor(step: Step): Promise<Changes & { brief: Brief }> {
  const { platform, run } = step;
  const [row] = await platform.shared.query<
    Pick<Brief, "title" | "labels" | "data" | "files"> & {
      key: string | null;
      hasComments: boolean;
      hasReplies: boolean;
    }
  >(
    sql`
      select title, key, labels, data, array(
        select json_build_object('file', id, 'name', name, 'mediaType', media_type, 'size', size)
        from files where case_id = cases.id and added_by is not null order by created_at, name limit 200
      ) as files,
      exists (select from case_events where case_id = cases.id and kind = 'comment') as "hasComments",
      exists (select from case_mails where case_id = cases.id and content is not null) as "hasReplies"
      from cases where id = ${run.caseId}::uuid`,
  );
  if (!row) throw new Error("A run's case is missing");
  const { hasComments, hasReplies, ...facts } = row;
  const { replies = [], markRead } = hasReplies ? await readReplies(platform, run.caseId, "all") : {};
  const isFresh = run.number === 1 && !hasComments && !hasReplies;
  const earlier = isFresh ? { history: [], answers: [] } : await historyOf(platform, run.caseId, replies);
  return { ...markRead, brief: { ...facts, key: row.key ?? undefined, at: step.now().toISOString(), ...earlier } };
}

async function historyOf(
  { db }: Store,
  caseId: string,
  replies: ToldReply[],
): Promise<Pick<Brief, "history" | "answers">> {
  const [runs, notes, answers, writes] = await Promise.all([
    db.run.findMany({
      ...LATEST,
      where: { caseId, endedAt: { not: null } },
      include: { version: { select: { agent: { select: { name: true } } } } },
    }),
    db.caseEvent.findMany({ ...LATEST, where: { caseId, kind: { in: ["note", "comment", "edited"] } } }),
    db.request.findMany({ ...LATEST, where: { caseId, status: "answered", effectId: null } }),
    db.effect.findMany({
      ...LATEST,
      where: { caseId, status: { in: MAY_HAVE_HAPPENED } },
      include: { connection: { select: { slug: true } } },
    }),
  ]);
  const items = [
    ...runs.map((run) => ({
      at: run.endedAt ?? run.createdAt,
      what: `A run by ${run.version.agent.name} ended as ${run.status}`,
      text: short(run.summary ?? failureOf(run)?.message ?? null),
    })),
    ...notes.map(({ at, by, kind, text }) => ({
      at,
      what: kind === "edited" ? "An edit" : `A ${kind}`,
      by,
      text: short(text),
    })),
    ...replies.map(({ at, automatic, mail }) =>
      automatic ? { at, what: "A bounce or an automatic reply", mail } : { at, what: "A reply by mail", reply: mail },
    ),
    ...answers.map((request) => ({
      at: request.closedAt ?? request.createdAt,
      what: "A request to a person",
      request: request.id,
      text: short([request.title, request.description].filter(Boolean).join("\n")),
      correction: shortJson(request.correctedInput),
    })),
    ...writes.map((write) => ({
      at: write.firstSentAt,
      what: `A write that ${FATE[write.status]}`,
      tool: toolNameOf(write.connection.slug, write.action),
      input: shortJson(write.input),
      result: shortJson(write.result),
    })),
  ];
  return {
    history: items
      .sort((a, b) => a.at.getTime() - b.at.getTime())
      .map((item) => ({ ...item, at: item.at.toISOString() })),
    answers: answers.toReversed().map(({ id, closedBy, decision, text, comment }) => ({
      request: id,
      by: closedBy,
      decision,
      text: short(text ?? comment),
    })),
  };
}
