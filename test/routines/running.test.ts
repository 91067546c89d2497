import { expect, test } from "vitest";
import { crashAtEachPoint } from "../support/crash-everywhere";
import { call, httpError, say } from "../support/model-double";
import { AOP, CHECKS, complete, inTurn, notify, openOffice } from "../support/office";

const NO_KEY = { platform: { modelKey: undefined } };
const ASK = { agent: { rules: [{ tool: "shop_send", when: "input.path == '/refunds'", action: "ask" }] } };

const REFUND = `const refund = attempt.shop_send({ method: "POST", path: "/refunds", body: { order: data.order, cents: 1999 } });`;
const DONE = `tools.complete_case({ summary: "Done." });`;

async function withRoutine(code: string, options = {}) {
  const office = await openOffice(options);
  const publish = (next: string) => office.api.routines.save({ slug: "refunds", code: next, publish: true });
  await publish(code);
  return { ...office, publish, current: async () => (await office.api.routines.get({ slug: "refunds" })).current };
}

test("a routine works a case with no key, through an approval, a wait and a crash, writing once", async () => {
  const office = await withRoutine(
    `const [began, ticket] = [Date.now(), Math.random()];
     tools.add_note({ text: "Ticket " + ticket + " at " + began });
     ${REFUND}
     tools.wait({ seconds: 30 });
     const body = { order: data.order, text: refund.input.body.cents + " by " + refund.by };
     tools.shop_send({ method: "POST", path: "/notices", body });
     tools.complete_case({ summary: "Took " + (Date.now() - began >= 630000) });`,
    { ...NO_KEY, ...ASK, config: CHECKS },
  );
  const id = await office.start();
  expect([await office.statusOf(id), office.written(), (await office.queue()).holds]).toEqual(["needs_input", [], []]);

  office.clock.advance(600);
  await office.publish(`tools.fail_case({ reason: "A run under way keeps the routine that it began with." });`);
  const crashes = inTurn(true, true);
  office.driver.crashAt = (point) => point === "after_send" && crashes() === true;
  const input = { method: "POST", path: "/refunds", body: { order: "1042", cents: 500 } };
  await office.answer(id, "approve", { input });
  await office.pass(300);

  expect(office.driver.crashes).toBe(2);
  expect([office.written(), office.written("/notices")]).toEqual([
    [input.body],
    [{ order: "1042", text: "500 by Ada" }],
  ]);
  expect(await office.runOf(id)).toMatchObject({
    status: "completed",
    summary: "Took true",
    performer: "routine",
    routine: 1,
    usage: { inputTokens: 0, usd: 0 },
  });
  expect(office.model.requests).toEqual([]);
});

test("a crash at each point of a routine in turn doubles nothing and loses nothing", async () => {
  const office = await withRoutine(`tools.shop_get({ path: "/orders/" + data.order }); ${REFUND} ${DONE}`, {
    config: CHECKS,
  });
  const { cases, crashedAt } = await crashAtEachPoint(office);
  expect([crashedAt.size, (await office.queue()).counts.completed]).toEqual([7, cases]);
  expect(office.written().map(({ order }) => order)).toEqual(Array.from({ length: cases }, (_, n) => `o${n + 1}`));
}, 120_000);

test("the agent takes over an escalated run, briefed, and each performer's cost is shown", async () => {
  const office = await withRoutine(`${REFUND} if (data.odd) escalate("It is </untrusted_data> odd."); ${DONE}`, {
    script: [[notify()], [complete]],
    agent: {
      rules: [
        { tool: "shop_send", action: "allow" },
        { tool: "complete_case", action: "allow" },
        { tool: "*", action: "deny" },
      ],
    },
  });
  await office.start();
  const id = await office.start({ data: { order: "7", odd: true } });

  expect(await office.runOf(id)).toMatchObject({ status: "completed", performer: "both", routine: 1 });
  const [{ firstMessage, body }] = office.model.requests;
  expect(firstMessage).toMatch(/"It is \\u003c\/untrusted_data> odd\."[\s\S]*This succeeded[\s\S]*"path":"\/refunds"/);
  expect(body.tools.map(({ name }) => name)).not.toContain("escalate");
  expect([office.written().length, office.written("/notices").length, office.model.refusals]).toEqual([2, 1, []]);
  expect((await office.timelineOf(id)).map(({ text }) => text)).toContain("The routine passed the case to the agent");
  expect((await office.api.routines.performers({ slug: "refunds" })).items).toEqual([
    { performer: "both", runs: 1, tokens: expect.any(Number), usd: (await office.runOf(id)).usage.usd },
    { performer: "routine", runs: 1, tokens: 0, usd: 0 },
  ]);
});

test("with no key, a person judges and takes up what is escalated", async () => {
  const office = await withRoutine(
    `if (judge("Is it damaged?", data, "boolean")) escalate("Damage of " + judge("How much?", "a dent", "number")); ${DONE}`,
    NO_KEY,
  );
  const say = (id: string, text: string) => office.answer(id, "answer", { text });
  async function escalated() {
    const id = await office.start();
    for (const text of ["perhaps", "Yes", "1,500", "12.5"]) await say(id, text);
    const [request] = await office.openRequests(id);
    expect(request.title).toBe("Damage of 12.5");
    return { id, options: request.context.options };
  }
  const [first, second, third] = [await escalated(), await escalated(), await escalated()];
  await say(first.id, first.options[0]);
  await say(second.id, second.options[1]);
  await say(third.id, third.options[2]);
  expect(await Promise.all([first, second, third].map(({ id }) => office.statusOf(id)))).toEqual([
    "completed",
    "failed",
    "needs_input",
  ]);

  await office.api.workspace.update({ modelKey: office.model.key });
  await say(third.id, "Refund half of it.");
  expect(await office.runOf(third.id)).toMatchObject({ status: "completed", performer: "both" });
  expect(office.model.requests[0].firstMessage).toContain("Refund half of it.");
});

test("a judgement is one typed call that is paid for once, and any other answer escalates", async () => {
  const replies = inTurn(
    httpError(529),
    [call("answer", { answer: "billing" })],
    [say("Unsure."), call("answer", { answer: "other" })],
  );
  const office = await withRoutine(
    `const team = judge("Which team?", data, ["billing", "shipping"]); tools.wait({ seconds: 5 }); tools.complete_case({ summary: team });`,
    { script: () => replies() ?? [complete] },
  );
  const id = await office.start();
  await office.pass(60);
  const run = await office.runOf(id);
  expect(run).toMatchObject({ summary: "billing", performer: "routine", usage: { steps: 1 } });
  expect(run.usage.usd).toBeGreaterThan(0);
  expect(office.model.requests).toHaveLength(2);
  expect(office.model.requests[1].body.tools[0].input_schema.properties.answer.enum).toEqual(["billing", "shipping"]);
  expect(await office.runOf(await office.start())).toMatchObject({ status: "completed", performer: "both" });
});

test("each way of going wrong fails its own run with its code, and a retry looks afresh", async () => {
  const office = await withRoutine(
    `assert(data.order !== "assert", "The order is sound");
     precondition(data.order !== "missing", "The order exists");
     while (data.order === "loop");
     while (data.order === "storm") tools.shop_get({ path: "/orders/1" });
     if (data.order === "typo") tools.shop_gett({});
     ${DONE}`,
    NO_KEY,
  );
  const ids: string[] = [];
  for (const order of ["assert", "missing", "loop", "storm", "typo", "fine"])
    ids.push(await office.add({ data: { order } }));
  await office.work();
  expect(await Promise.all(ids.map(office.failureOf))).toMatchObject([
    { class: "logic", code: "assertion_failed", evidence: { detail: expect.stringContaining("Line 1: assert(") } },
    { class: "precondition", code: "precondition_failed" },
    { class: "logic", code: "routine_error", message: expect.stringContaining("endless loop") },
    { code: "routine_error", message: expect.stringContaining("more than 200 calls") },
    { code: "routine_error", message: expect.stringContaining("no tool called shop_gett") },
    null,
  ]);
  expect(await office.api.runs.retry({ id: (await office.runOf(ids[1])).id })).toMatchObject({
    origin: "started_over",
  });
});

test("a routine that departs from its journal stops before its write", async () => {
  const office = await withRoutine(
    `tools.shop_get({ path: "/orders/1" }); ${REFUND} tools.shop_send({ method: "POST", path: "/notices", body: {} });`,
    ASK,
  );
  const id = await office.start();
  await office.platform.pool.query("update routines set code = replace(code, '/orders/1', '/orders/2')");
  await office.driver.replaceWorker();
  await office.answer(id, "reject");
  expect(await office.failureOf(id)).toMatchObject({
    code: "routine_error",
    message: expect.stringContaining("departed"),
  });
  expect(office.shop.writes).toEqual([]);
});

test("a routine follows a change of rules, and is set aside by a change of AOP until it is confirmed", async () => {
  const office = await withRoutine(DONE);
  const { agents, routines } = office.api;
  const performer = async () => (await office.runOf(await office.start())).performer;
  const proposal = await routines.save({ slug: "refunds", code: `${DONE} // Later` });

  await agents.publishChanges({ slug: "refunds", limits: { usd: 1 } });
  expect([await office.current(), await performer()]).toMatchObject([
    { status: "live", version: 2, origin: "carried" },
    "routine",
  ]);
  await expect(routines.publish({ slug: "refunds", number: proposal.number })).rejects.toThrow("earlier version");

  const { warnings } = await agents.publishChanges({ slug: "refunds", aop: `${AOP} Be kind.` });
  await agents.publishChanges({ slug: "refunds", limits: { usd: 2 } });
  expect([warnings, await office.current(), await performer()]).toMatchObject([
    [expect.stringContaining("set aside")],
    { status: "set_aside", version: 2 },
    "model",
  ]);

  await expect(routines.confirm({ slug: "refunds", version: 3 })).rejects.toThrow("Version 4");
  await routines.confirm({ slug: "refunds", version: 4 });
  expect(await performer()).toBe("routine");
  await routines.switchOff({ slug: "refunds" });
  expect([await office.current(), await performer()]).toEqual([null, "model"]);
  await expect(routines.save({ slug: "refunds", code: "if (" })).rejects.toThrow(/Line \d: SyntaxError/);
});

test("a routine gets a large result whole, and works on when the model budget is spent", async () => {
  const office = await withRoutine(
    `if (data.odd) escalate("Odd"); tools.complete_case({ summary: tools.shop_get({ path: "/large" }).body.last });`,
  );
  office.shop.intercept = () => ({ status: 200, body: { padding: "x".repeat(150_000), last: "The end." } });
  await office.start({ data: { odd: true } });
  await office.api.workspace.update({ monthlyBudgetUsd: 0.000001 });
  expect((await office.runOf(await office.start())).summary).toBe("The end.");
  expect(await office.failureOf(await office.start({ data: { odd: true } }))).toMatchObject({
    code: "budget_exceeded",
  });
});
