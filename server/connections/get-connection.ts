import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { connectionSubject } from "~/server/engine/holds/subjects";
import { found } from "~/server/platform/errors";
import type { Connection, Prisma } from "~/server/platform/generated/client";
import { keyset, type PageQuery, toPage } from "~/server/platform/paging";
import { connectionView } from "./connection-view";
import { toActionView } from "./kinds";
import { openConnection } from "./open-connection";
import { toolNameOf } from "./tool-name";

export async function findConnection({ db, caller }: Scope, slug: string): Promise<Connection> {
  return found(
    await db.connection.findUnique({ where: { workspaceId_slug: { workspaceId: caller.workspaceId, slug } } }),
    `connection called “${slug}”`,
  );
}

export function failedOn(workspaceId: string, subjects: string[]): Prisma.RunWhereInput {
  return {
    workspaceId,
    latest: true,
    status: "failed",
    dismissedAt: null,
    // Every failed run has a code. Saying so lets Postgres read the index of failures.
    failureCode: { not: null },
    failureSubject: { in: subjects },
    case: { practiceOnly: false },
  };
}

async function viewer(
  scope: Scope,
  connections: Connection[],
): Promise<(row: Connection) => z.input<typeof connectionView>> {
  const {
    db,
    caller: { workspaceId },
  } = scope;
  const subjects = connections.map(({ id }) => connectionSubject(id));
  const [holds, agents, failures] = await Promise.all([
    db.hold.findMany({ where: { workspaceId, subject: { in: subjects }, openedAt: { not: null } } }),
    db.agent.findMany({
      where: { workspaceId },
      select: { slug: true, name: true, liveVersion: { select: { uses: true } } },
      orderBy: { slug: "asc" },
    }),
    db.run.groupBy({ by: ["failureSubject"], where: failedOn(workspaceId, subjects), _count: true }),
  ]);
  return (row) => {
    const subject = connectionSubject(row.id);
    const { actions } = openConnection(scope, row);
    const hold = holds.find((candidate) => candidate.subject === subject);
    return {
      ...row,
      config: connectionView.shape.config.parse(row.config),
      hasSecret: row.secret !== null,
      secretFields: row.secret === null ? [] : Object.keys(JSON.parse(scope.vault.open(row.secret, row.id))),
      health: hold?.cause ?? "ok",
      healthMessage: hold?.message ?? null,
      actions: actions.map(toActionView),
      tools: actions.map(({ name }) => toolNameOf(row.slug, name)),
      agents: agents.filter(({ liveVersion }) => liveVersion?.uses.includes(row.id)),
      failedRuns: failures.find(({ failureSubject }) => failureSubject === subject)?._count ?? 0,
    };
  };
}

export async function getConnection(scope: Scope, slug: string) {
  const row = await findConnection(scope, slug);
  return (await viewer(scope, [row]))(row);
}

export async function listConnections(scope: Scope, query: PageQuery) {
  const page = keyset(query, "asc");
  const rows = await scope.db.connection.findMany({
    ...page,
    where: { ...page.where, workspaceId: scope.caller.workspaceId },
  });
  return toPage(rows, query, await viewer(scope, rows));
}
