import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findConnection, getConnection } from "~/server/connections/get-connection";
import { connectorFor } from "~/server/connections/kinds";
import {
  announceCredentials,
  checkSettings,
  liftHoldsOn,
  newConnection,
  sealSecret,
} from "~/server/connections/save-connection";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import type { Connection, Prisma } from "~/server/platform/generated/client";
import { startTriggersAfresh } from "~/server/triggers/start-afresh";
import { reviseWorkspace } from "~/server/workspace/revise-workspace";
import { pauseHalfReal, retirePracticeCases } from "./leave-practice";

export const realSettings = newConnection.omit({ kind: true });

/** The cases that have been worked with the connection, or that were added to be. */
function casesOf({ id, workspaceId }: Connection): Prisma.CaseWhereInput {
  const usesIt = { uses: { has: id } };
  const notEnded = { OR: [{ runCount: 0 }, { dueAt: { not: null } }, { runs: { some: { endedAt: null } } }] };
  return {
    workspaceId,
    OR: [{ runs: { some: { version: usesIt } } }, { queue: { agent: { liveVersion: usesIt } }, ...notEnded }],
  };
}

async function refuseWhileInUse({ db }: Store, connection: Connection): Promise<void> {
  const { id: connectionId, name } = connection;
  const inDoubt = await db.effect.findFirst({
    where: { connectionId, OR: [{ status: { in: ["sent", "unknown"] } }, { requests: { some: { status: "open" } } }] },
    select: { sentence: true },
  });
  if (inDoubt)
    throw new Problem(
      "conflict",
      `A practice write is not settled yet: ${inDoubt.sentence}. Wait for that, or answer its request in the inbox.`,
    );
  if (await db.channel.findFirst({ where: { connectionId }, select: { id: true } }))
    throw new Problem("conflict", `Notifications go through ${name}. Remove its channels in Settings first.`);
}

/**
 * Points a practice connection at the real service. It keeps its slug and its id, so no agent changes. Nothing that
 * began in practice may reach the real service, and nothing written in practice may hold back a real write.
 */
export async function swapForReal(scope: Scope, { slug, name, config, secret }: z.output<typeof realSettings>) {
  const connection = await findConnection(scope, slug);
  const { id, workspaceId, kind } = connection;
  const now = scope.clock.now();
  await reviseWorkspace(scope, async (tx) => {
    const connector = connectorFor(kind);
    const { count } = await tx.db.connection.updateMany({
      where: { id, practice: true },
      data: {
        practice: false,
        name: name ?? connector.name,
        config,
        secret: sealSecret(scope, secret, id),
        updatedAt: now,
      },
    });
    if (count === 0) throw new Problem("conflict", `${connection.name} is not a practice connection.`);
    checkSettings(connector, { config, secret: secret ?? {} });
    await startTriggersAfresh(tx, id, now);
    await retirePracticeCases(tx, workspaceId, casesOf(connection));
    await refuseWhileInUse(tx, connection);
    await pauseHalfReal(tx, workspaceId, id, now);
    await tx.db.effect.updateMany({ where: { connectionId: id }, data: { identity: null, lookupKey: null } });
    await tx.db.lesson.deleteMany({ where: { connectionId: id } });
    await liftHoldsOn(tx, connection, now);
    await announceCredentials(tx, scope, { slug, kind, name: name ?? connector.name }, "edited");
  });
  return getConnection(scope, slug);
}
