// Work caught in each kind of wait. Released fixtures hold these conversations, so `script` may only be added to.
import { expect } from "vitest";
import { type Script, think } from "../support/model-double";
import { CHECKS, complete, lookUp, notify, openOffice, orderOf, refund } from "../support/office";

export const script: Script = (conversation) => {
  const order = orderOf(conversation);
  const calls = [lookUp(order), refund(1999, order, order), notify(undefined, order), complete];
  return [think(`Step ${conversation.turn} for order ${order}.`), calls[conversation.turn]];
};

const ROUTINE = `const { body: order } = tools.shop_get({ path: "/orders/" + data.order });
tools.shop_send({ method: "POST", path: "/refunds", body: { order: data.order, cents: order.cents }, reference: data.order });
tools.wait({ seconds: 120 });
tools.shop_send({ method: "POST", path: "/notices", body: { order: data.order, text: "Refunded." } });
tools.complete_case({ summary: "Refunded." });`;

/** Each case's title is also its order. */
export const STATUSES = {
  done: "completed",
  approval: "needs_input",
  backoff: "pending",
  doubt: "pending",
  routine: "postponed",
  admitted: "pending",
  pending: "pending",
};

export const ALL_COMPLETED = Object.fromEntries(Object.keys(STATUSES).map((title) => [title, "completed"]));

export async function officeWithWorkInHand() {
  const rules = [
    { tool: "shop_send", when: 'input.path == "/notices" && input.body.order == "approval"', action: "ask" },
  ];
  const office = await openOffice({ script, config: CHECKS, agent: { rules } });
  const { api, shop, db } = office;
  const about = (order: string) => ({ title: order, data: { order, note: "Tab\t, line\n\\.\nNUL \0, é 🧾" } });

  shop.intercept = ({ method, path, body, query }) => {
    if (path === "/orders/backoff") return { status: 503 };
    if (method === "POST" && Object(body).order === "doubt") return "apply_and_drop";
    return query.get("order") === "doubt" && shop.writes.some(({ body }) => Object(body).order === "doubt") && "drop";
  };
  for (const order of ["done", "backoff", "approval", "doubt"]) await office.start(about(order));

  await api.agents.create({ slug: "usual", name: "Usual", aop: "Refund the order in @shop.", connections: ["shop"] });
  await api.routines.save({ slug: "usual", code: ROUTINE, publish: true });
  await api.queues.create({ slug: "usual", agent: "usual", concurrency: 1 });
  await api.cases.add({ slug: "usual", cases: [about("routine")] });
  await office.work();

  await office.add(about("admitted"));
  await office.driver.round();
  await office.add(about("pending"));
  shop.intercept = undefined;

  const cases = await db.case.findMany();
  expect(Object.fromEntries(cases.map(({ title, status }) => [title, status]))).toEqual(STATUSES);
  expect(await db.effect.count({ where: { status: "unknown" } })).toBe(1);
  expect(await db.run.count({ where: { case: { title: "backoff" }, wakeAt: { gt: office.clock.now() } } })).toBe(1);
  expect(await db.run.count({ where: { admitted: true } })).toBe(1);
  return office;
}

/** Each order has had one refund and one notice. */
export function expectEachWriteOnce(writes: { path: string; body: unknown }[]): void {
  const expected = Object.keys(STATUSES).flatMap((order) => [`${order} /notices`, `${order} /refunds`]);
  expect(writes.map(({ path, body }) => `${Object(body).order} ${path}`).sort()).toEqual(expected.sort());
}
