import { expect, test } from "vitest";
import { practiceOffice } from "./practice-office";

const slug = "support-triage";
const STRIPE = { kind: "stripe", secret: { apiKey: "sk_test_1234567890" } };
const GMAIL = { kind: "gmail", secret: { accessToken: "a-gmail-token" } };

test("a practice install goes around taken slugs, keeps off real connections, and is made once", async () => {
  const office = await practiceOffice();
  const { api, db } = office;
  await api.connections.create({ slug: "stripe", ...STRIPE });
  const own = await api.agents.create({ slug: "billing-questions", name: "Ours", aop: "Complete the case." });
  await api.queues.create({ slug, agent: "billing-questions" });

  const install = () => api.templates.install({ slug, practice: true });
  const installed = { agent: "support-triage-2", queue: "support-triage-2" };
  expect(await Promise.all([install(), install()])).toEqual([installed, installed]);
  await office.settle();

  expect(await db.case.count()).toBe(4);
  expect(await office.outcomeOf(await office.idOf("charged twice"))).toMatchObject({
    queue: "billing-questions-2",
    says: expect.stringContaining("Payments found: 2"),
  });
  expect((await api.agents.get({ slug: "billing-questions" })).live).toEqual(own.live);
  expect((await api.agents.get({ slug: "support-triage-2" })).draft.aop).toContain("to @billing-questions-2,");
  expect((await api.agents.get({ slug: "billing-questions-2" })).draft).toMatchObject({
    aop: expect.stringContaining("in @stripe-2 by"),
    connections: ["stripe-2", "slack", "gmail"],
  });
  expect(await api.connections.get({ slug: "stripe" })).toMatchObject({ practice: false, agents: [] });
}, 180_000);

test("a real install takes real connections by kind and adds no samples, and a failed install leaves nothing", async () => {
  const { api, db, platform } = await practiceOffice();
  const install = (more = {}) => api.templates.install({ slug: "refund-requests", ...more });
  await expect(api.templates.install({ slug: "nothing" })).rejects.toThrow("no template called “nothing”");

  // Its very last step is refused.
  await platform.pool.query("alter table cases add constraint refuse_all check (false)");
  await expect(install({ practice: true })).rejects.toThrow();
  const counts = [db.agent, db.queue, db.connection, db.routine, db.errorCode, db.practiceService];
  expect(await Promise.all(counts.map((table) => table.count()))).toEqual([1, 1, 1, 0, 0, 0]);
  await platform.pool.query("alter table cases drop constraint refuse_all");

  await install({ practice: true });
  await expect(install()).rejects.toThrow("there is no real Stripe connection");
  await api.connections.create({ slug: "pay", ...STRIPE });
  await api.connections.create({ slug: "pay-eu", ...STRIPE });
  await api.connections.create({ slug: "mail", ...GMAIL });
  await expect(install()).rejects.toThrow("say which Stripe to use: pay or pay-eu");
  await expect(install({ connections: { stripe: "stripe" } })).rejects.toThrow("no real Stripe connection called");

  const { agent, queue } = await install({ connections: { stripe: "pay-eu" } });
  expect(await db.case.count({ where: { queue: { slug: queue } } })).toBe(0);
  expect((await api.agents.get({ slug: agent })).live.definition).toMatchObject({
    aop: expect.stringContaining("with @pay-eu_create_refund,"),
    connections: ["pay-eu", "mail"],
    rules: [{ tool: "pay-eu_create_refund", action: "ask" }],
  });
  const { code } = await db.routine.findFirstOrThrow({ where: { status: "live", agent: { slug: agent } } });
  expect(code).toContain('attempt["pay-eu_create_refund"](');
  expect(code).toContain("tools.mail_send(");
  expect((await api.templates.list()).items[0].installs).toMatchObject([
    { practice: true },
    { queue, practice: false },
  ]);
}, 180_000);

test("with no Chromium, the portal's template is installed all the same, and its runs say how to get one", async () => {
  const office = await practiceOffice("/no/such/chromium");
  await office.install("supplier-claims");
  expect(await office.outcomeOf(await office.idOf("two lamps"))).toMatchObject({
    status: "failed",
    says: expect.stringContaining("Install Chrome or Chromium"),
  });
});
