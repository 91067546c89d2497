import type { Store } from "~/server/platform/database";
import type { Facts } from "./facts";

export interface Target {
  target?: string;
  link?: string;
  /** The cases whose titles may be in `target`, where `link` does not tell. Erasing one finds the entry by it. */
  caseIds?: string[];
}

/** What an action was done to, by the name that people know it by. A run or a request goes by its case's title. */
export async function findTarget({ db }: Store, workspaceId: string, action: string, facts: Facts): Promise<Target> {
  const { id, ids, slug, code, userId, email, name } = facts;
  const [router] = action.split(".");
  const byId = { where: { workspaceId, id } };
  const bySlug = { where: { workspaceId, slug }, select: { name: true } };
  const title = { select: { title: true } };

  if (ids && (router === "runs" || router === "requests")) {
    const some = { where: { workspaceId, id: { in: ids } }, select: { caseId: true, case: title }, take: 20 };
    const rows = await (router === "runs" ? db.run.findMany(some) : db.request.findMany(some));
    return { target: rows.map((row) => row.case.title).join(", "), caseIds: rows.map(({ caseId }) => caseId) };
  }
  if (router === "cases" && id)
    return { target: (await db.case.findFirst({ ...byId, ...title }))?.title, link: `/cases/${id}` };
  if (router === "runs" && id)
    return { target: (await db.run.findFirst({ ...byId, select: { case: title } }))?.case.title, link: `/runs/${id}` };
  if (router === "requests" && id) {
    const request = await db.request.findFirst({ ...byId, select: { runId: true, case: title } });
    return request ? { target: request.case.title, link: `/runs/${request.runId}` } : {};
  }
  if ((router === "queues" || router === "cases") && slug)
    return { target: (await db.queue.findFirst(bySlug))?.name ?? slug, link: `/queues/${slug}` };
  if (router?.startsWith("routine") && slug)
    return { target: (await db.agent.findFirst(bySlug))?.name ?? slug, link: `/agents/${slug}/routine` };
  if (router === "lessons" && slug)
    return { target: (await db.agent.findFirst(bySlug))?.name ?? slug, link: `/agents/${slug}/lessons` };
  if ((router === "agents" || router === "memory") && slug)
    return { target: (await db.agent.findFirst(bySlug))?.name ?? slug, link: `/agents/${slug}` };
  if ((router === "routines" || router === "routineWork") && slug)
    return { target: (await db.agent.findFirst(bySlug))?.name ?? slug, link: `/agents/${slug}/routine` };
  if (router === "tests" && (id ?? slug)) {
    const agent = await db.agent.findFirst({
      where: {
        workspaceId,
        ...(id ? { OR: [{ tests: { some: { id } } }, { testBatches: { some: { id } } }] } : { slug }),
      },
      select: {
        name: true,
        slug: true,
        tests: { where: { id: { in: id ? [id] : [] } }, select: { name: true, caseId: true } },
      },
    });
    if (!agent) return {};
    const caseIds = agent.tests.flatMap(({ caseId }) => caseId ?? []);
    return { target: agent.tests[0]?.name ?? agent.name, link: `/agents/${agent.slug}/tests`, caseIds };
  }
  if (router === "tests") return {};
  if (router === "fixes" && id) {
    const select = { run: { select: { version: { select: { agent: { select: { name: true, slug: true } } } } } } };
    const agent = (await db.finding.findFirst({ ...byId, select }))?.run.version.agent;
    return agent ? { target: agent.name, link: `/agents/${agent.slug}` } : {};
  }
  if (router === "connections" && slug)
    return { target: (await db.connection.findFirst(bySlug))?.name ?? slug, link: "/connections" };
  if (router === "triggers" && id)
    return { target: (await db.trigger.findFirst({ ...byId, select: { name: true } }))?.name, link: `/triggers/${id}` };
  if (router === "practice") return { target: "Practice", link: "/practice" };
  if (router === "channels" && id)
    return { target: (await db.channel.findFirst(byId))?.destinations.join(", "), link: "/settings/notifications" };
  if (router === "webhooks" && id) {
    // The rest of the address is often a secret.
    const webhook = await db.webhook.findFirst(byId);
    return webhook ? { target: new URL(webhook.url).host, link: "/settings/webhooks" } : {};
  }
  if (router === "access" && userId) return { target: (await db.user.findUnique({ where: { id: userId } }))?.email };
  // Elsewhere a `code` is OAuth's, and so a secret.
  if (router === "errorCodes") return { target: code };
  return { target: email ?? name ?? slug };
}
