import { createHash } from "node:crypto";
import { onTestFinished } from "vitest";
import { after } from "~/server/platform/clock";
import { newId } from "~/server/platform/ids";
import { addPracticeConnection } from "~/server/practice/add-practice-connection";
import { postNotice } from "~/server/workspace/notices";
import { call, say } from "../../support/model-double";
import { AOP, openOffice, orderOf, refund } from "../../support/office";
import { startSlack } from "../../support/stand-ins/slack";

/** In every name and text of the first workspace, so that any of them is recognised wherever it turns up. */
export const MARK = "confidential";

export const FILE = { name: "note.txt", mediaType: "text/plain", base64: btoa("A note.") };

/** An office with one of everything, and the ids of it all. */
export async function furnishedOffice() {
  const office = await openOffice({
    agent: { name: `${MARK} agent`, aop: `${AOP} ${MARK}`, rules: [{ tool: "shop_send", action: "ask" }] },
    queue: { name: `${MARK} queue` },
    script: (conversation) => {
      const order = orderOf(conversation);
      if (!order) return [say("# A drafted procedure")];
      return [
        order === "waits" ? refund() : call("fail_case", { code: "no_order", reason: `Refunded $5. ${MARK} reason` }),
      ];
    },
  });
  const { db, workspaceId, clock } = office;
  const admin = await office.addMember(`${MARK}-admin`, "admin");
  const { api } = admin;
  const slack = await startSlack(clock);
  onTestFinished(slack.close);

  await api.workspace.update({ name: `${MARK} workspace`, monthlyBudgetUsd: 987_654 });
  await api.connections.update({ slug: "shop", name: `${MARK} shop` });
  await api.errorCodes.add({ code: "no_order", description: `${MARK} code` });
  await api.library.create({ slug: "policy", name: `${MARK} policy`, kind: "reference", text: MARK, file: FILE });
  const [waiting, failed, dismissed] = [await start("waits"), await start("fails"), await start("fails")];
  async function start(order: string) {
    const id = await office.start({ title: `${MARK} case`, labels: [MARK], data: { order, MARK } });
    return { id, run: (await office.runOf(id)).id };
  }
  const { id: dryRun } = await api.rehearsals.dryRun({ agent: "refunds", caseId: waiting.id });
  await office.work();
  await api.routines.save({ slug: "refunds", code: `escalate("${MARK}");`, note: MARK });
  await api.runs.dismiss({ id: dismissed.run, note: MARK });
  await postNotice(office.platform, { workspaceId, topic: "walk", text: MARK, link: "/", at: clock.now() });
  const chat = await api.connections.create({
    ...{ slug: "slack", name: `${MARK} Slack`, kind: "slack", config: { baseUrl: slack.url } },
    secret: { accessToken: slack.tokens.access },
  });
  await addPracticeConnection({ ...office.platform, caller: { workspaceId } }, { slug: "pay", kind: "stripe" });
  await api.practice.add({ kind: "stripe", seed: { customers: [{ id: "cus_1", name: MARK }] } });
  const state = "a-sign-in-under-way";
  await db.authorisation.create({
    data: {
      stateHash: createHash("sha256").update(state).digest("base64url"),
      ...{
        connectionId: chat.id,
        userId: admin.userId,
        redirectUri: office.shop.url,
        expiresAt: after(clock.now(), 600),
      },
    },
  });

  const { id: routineId, versionId } = await db.routine.findFirstOrThrow();
  const stalled = { kind: "repair", status: "stalled", note: MARK, startedBy: MARK, startedAt: clock.now() } as const;
  const repair = await db.routineWork.create({
    data: { ...stalled, id: newId(), routineId, versionId, runId: failed.run },
  });

  const webhook = await api.webhooks.create({ url: `${office.shop.url}/${MARK}`, events: ["action.needed"] });

  const trigger = await api.triggers.create({ queue: "refunds", kind: "webhook", name: `${MARK} trigger` });
  const refused = { key: MARK, title: MARK, data: "{}", files: "[]", reason: MARK, at: clock.now() };

  const test = await api.tests.save({ runId: failed.run });
  await api.tests.addAnswer({ id: test.id, tool: "shop_get", input: { path: "/orders/1" }, data: MARK });

  const trouble = JSON.stringify({ category: "OTHER", subType: "OTHER", confident: true, message: MARK });
  const captured = { workspaceId, runId: failed.run, trouble, dom: Buffer.from(MARK), createdAt: clock.now() };

  const { agentId } = await db.routine.findFirstOrThrow();
  const wait = {
    step: `open /${MARK}`,
    page: "",
    kind: "wait",
    number: 1,
    value: "45",
    createdAt: clock.now(),
  } as const;
  const lesson = await db.lesson.create({
    data: { ...wait, id: newId(), agentId, connectionId: chat.id, runId: failed.run },
  });

  const ids = {
    lesson: lesson.id,
    evidence: (await db.evidence.create({ data: { ...captured, id: newId() } })).id,
    test: test.id,
    batch: (await api.tests.run({ slug: "refunds" })).id,
    dryRun,
    dryRunRequest: (await api.rehearsals.get({ id: dryRun })).request.id,
    trigger: trigger.id,
    arrival: (await db.refusedArrival.create({ data: { ...refused, id: newId(), triggerId: trigger.id } })).id,
    webhook: webhook.id,
    event: (await api.webhooks.test({ id: webhook.id })).eventId,
    state,
    repair: repair.id,
    finding: (await db.finding.findFirstOrThrow({ where: { runId: failed.run } })).id,
    case: waiting.id,
    runs: [failed.run, waiting.run, dismissed.run],
    request: (await office.openRequests(waiting.id))[0].id,
    file: (await api.cases.attach({ id: waiting.id, ...FILE, name: `${MARK}.txt` })).id,
    channel: (await api.channels.create({ connection: "slack", to: ["refunds"] })).id,
    memory: (await api.memory.add({ slug: "refunds", text: `${MARK} memory` })).id,
    notice: (await db.notice.findFirstOrThrow({ where: { topic: "walk" } })).id,
    member: (await office.addMember(`${MARK}-member`, "viewer")).userId,
    apiKey: (await api.access.createApiKey({ name: `${MARK} key`, role: "viewer" })).id,
    invitation: (await api.access.invite({ email: `${MARK}@example.com`, role: "viewer" })).id,
  };

  /** The admin of a new workspace. A twin has the first one's slugs, so a call gets past them to its ids. */
  async function stranger(twin: boolean) {
    const [id, userId, now] = [newId(), newId(), clock.now()];
    await db.workspace.create({ data: { id, name: "Other", createdAt: now } });
    const memberships = { create: { workspaceId: id, role: "admin" as const, createdAt: now } };
    await db.user.create({
      data: { id: userId, name: "Eve", email: `${userId}@example.com`, createdAt: now, updatedAt: now, memberships },
    });
    const caller = { workspaceId: id, userId, name: "Eve", role: "admin" as const };
    if (!twin) return caller;
    const own = office.as(caller);
    await own.connections.create({ slug: "shop", kind: "http", config: { baseUrl: office.shop.url } });
    await own.agents.create({ slug: "refunds", name: "Own", aop: AOP, connections: ["shop"] });
    await own.queues.create({ slug: "refunds", agent: "refunds" });
    return caller;
  }

  const tables = await office.platform.pool.query("select tablename from pg_tables where schemaname = 'public'");
  const everything = tables.rows
    .map(({ tablename }) => `select '${tablename} ' || to_jsonb(t)::text as row from "${tablename}" t`)
    .join(" union all ");
  const rows = async (): Promise<string[]> => (await office.platform.pool.query(everything)).rows.map(({ row }) => row);

  const owner = { workspaceId, userId: admin.userId, name: `${MARK}-admin`, role: "admin" as const };
  return { ...office, ids, owner, stranger, rows };
}

export type Furnished = Awaited<ReturnType<typeof furnishedOffice>>;
