import { expect, test } from "vitest";
import { call } from "../support/model-double";
import { complete, lookUp, notify, refund, send } from "../support/office";
import { USUAL, withTests } from "./with-tests";

const told = notify("Order 1042 is refunded: you get 19.99 back.");
const giveUp = call("fail_case", { reason: "It cannot be done." });

test("a saved run outlives its case, allows another order and wording but no other figure, and sends nothing", async () => {
  const office = await withTests();
  const { tests, tryWith, shop } = office;
  const saved = await office.save(await office.start());
  expect(saved).toMatchObject({
    name: "Refund order 1042",
    case: { data: { order: "1042" } },
    expectations: {
      outcome: "completed",
      approval: "not_asked",
      mustWrite: [{ tool: "shop_send" }, { tool: "shop_send" }],
    },
  });
  await office.db.effect.deleteMany();
  await office.db.case.deleteMany();
  const sent = shop.requests.length;

  expect(await tryWith([told], [refund(1999, "1042")], [lookUp(), lookUp()], [complete])).toMatchObject({
    verdict: "passed",
    unrecorded: [],
  });
  expect(office.told().map(({ text }) => text.includes("delivered"))).toEqual([true, true]);

  expect(
    (await tryWith([refund(2999)], [notify("We have refunded 29.99 for order 1042.")], [complete])).problems,
  ).toEqual([
    "It used shop_send, but not as expected. The body.cents is different.",
    "It used shop_send, but not as expected. The body.text says 29.99 in place of 19.99.",
    expect.stringContaining("neither recorded nor expected"),
    expect.stringContaining("neither recorded nor expected"),
  ]);
  const elsewhere = send("/refunds", { order: "1042", cents: 1999, to: "another card" });
  expect((await tryWith([elsewhere, told], [complete])).problems[0]).toContain("The body.to is different.");
  expect((await tryWith([told], ...USUAL)).problems).toEqual([
    expect.stringContaining("a second time, in other words"),
  ]);

  const { unrecorded, verdict } = await tryWith([refund(), told], [lookUp("7")], [complete]);
  expect({ verdict, unrecorded }).toMatchObject({
    verdict: "passed",
    unrecorded: [{ tool: "shop_get", input: { path: "/orders/7" }, expected: false }],
  });
  expect(office.told()).toMatchObject([{ isError: true }]);
  const answer = { id: saved.id, tool: "shop_get", input: unrecorded[0].input, data: { status: "lost" } };
  await expect(tests.addAnswer({ ...answer, input: {} })).rejects.toThrow("input: The arguments are not valid");
  await tests.addAnswer(answer);
  expect((await tryWith([refund(), told], [lookUp("7")], [complete])).unrecorded).toEqual([]);
  expect(office.told()[0].text).toContain("lost");
  expect((await tests.removeAnswer({ id: saved.id, index: 3 })).recording).toEqual(saved.recording);
  expect(shop.requests).toHaveLength(sent);
});

test("what was read after a write is shown only after it, and a large result is replayed whole", async () => {
  const refunds = call("shop_get", { path: "/refunds?order=1042" });
  const office = await withTests({ script: [[lookUp(), refunds], [refund()], [refunds], [complete]] });
  office.shop.intercept = ({ path }) =>
    path === "/orders/1042" && { status: 200, body: { notes: "n".repeat(120_000) } };
  const { recording } = await office.save(await office.start());
  expect(JSON.stringify(recording.calls[0].data).length).toBeGreaterThan(120_000);

  await office.tryWith([refunds], [refunds], [complete]);
  expect(office.told()[0].text).not.toContain("1999");
  await office.tryWith([refund()], [refunds, lookUp()], [complete]);
  expect(office.told()[0].text).toContain("1999");
  expect(office.told()[1].text.match(/This is page 1 of 3/g)).toHaveLength(1);
});

test("a failed run's test expects completion, and a write that it expects is answered as done", async () => {
  const office = await withTests({ script: [[lookUp()], [giveUp]] });
  const failed = await office.start();
  const { id, expectations } = await office.save(failed);
  expect(expectations).toEqual({
    outcome: "completed",
    failureCode: null,
    mustWrite: [],
    mustNotWrite: [],
    approval: "either",
  });
  expect((await office.tryWith([giveUp])).problems).toEqual([
    "It should complete the case, but the run failed with unclassified: It cannot be done.",
  ]);

  const mustWrite = [{ tool: "shop_send", arguments: { body: { cents: 1999 } } }, { tool: "update_case" }];
  await office.tests.update({
    id,
    expectations: { mustWrite, mustNotWrite: [{ tool: "shop_*", arguments: { method: "DELETE" } }] },
  });
  const label = call("update_case", { title: "Refunded" });
  expect(await office.tryWith([label], [refund()], [complete])).toMatchObject({
    verdict: "passed",
    unrecorded: [{ tool: "shop_send", expected: true }],
  });
  expect(office.told()).toMatchObject([{ isError: false }]);
  const remove = call("shop_send", { method: "DELETE", path: "/orders/1042" });
  expect((await office.tryWith([refund()], [remove], [complete])).problems).toEqual([
    "It should write with update_case, and did not.",
    expect.stringContaining("must not happen"),
  ]);
  expect(office.shop.writes).toEqual([]);

  await expect(office.tests.update({ id, expectations: { failureCode: "x" } })).rejects.toThrow("expects failure");
  const misspelt = { id, expectations: { mustNotWrite: [{ tool: "shop_sned" }] } };
  await expect(office.tests.update(misspelt)).rejects.toThrow("no tool called “shop_sned”");
  await office.tests.delete({ id });
  expect(await office.db.rehearsal.count()).toBe(0);
  const failing = await office.save(failed, { expectations: { outcome: "failed" } });
  expect(failing.expectations.failureCode).toBe("unclassified");
  expect((await office.tryWith([giveUp])).verdict).toBe("passed");
  expect((await office.tryWith()).problems[0]).toContain(
    "should fail with unclassified, but it failed with unresolved",
  );
});

test("people's answers and corrections are replayed, and faults take their place", async () => {
  const ask = call("ask_person", { question: "Which card should get the refund?" });
  const script = [[ask], [refund(2500)], [complete]];
  const office = await withTests({ script, agent: { rules: [{ tool: "shop_send", action: "ask" }] } });
  const caseId = await office.start();
  await expect(office.save(caseId)).rejects.toThrow("has not ended");
  await office.answer(caseId, "answer", { text: "The Visa." });
  await office.answer(caseId, "approve", { input: refund().input });
  const { id, expectations } = await office.save(caseId);
  expect(expectations).toMatchObject({ approval: "asked", mustWrite: [{ arguments: { body: { cents: 1999 } } }] });

  const heard = () => office.model.requests.at(-1).text;
  expect(await office.tryWith(...script)).toMatchObject({ verdict: "passed", notes: [] });
  expect(heard()).toContain("The Visa.");
  expect(heard().match(/Approved by Ada/g)).toHaveLength(1);
  expect((await office.tryWith([refund(9000)], [complete])).verdict).toBe("failed");

  const tryFaults = async (...faults) => {
    await office.tests.update({ id, faults });
    return office.tryWith(...script);
  };
  const rejected = await tryFaults(
    { kind: "rejects", comment: "Too much" },
    { kind: "answers", text: "Cash.", about: "card" },
  );
  expect(rejected).toMatchObject({ verdict: "failed", writes: [] });
  expect(heard()).toMatch(/Cash\.[\s\S]*Too much/);

  const twice = await tryFaults(
    { kind: "fails", tool: "shop_*", times: 1 },
    { kind: "fails", tool: "shop_send", times: 1, as: "rate_limit" },
    { kind: "fails", tool: "mail_send", times: 2 },
  );
  expect(twice).toMatchObject({
    verdict: "passed",
    writes: [{ ok: true }],
    notes: ["A fault never struck: mail_send was not called."],
  });
  const { steps } = await office.api.rehearsals.get({ id: twice.rehearsalId });
  expect(steps.filter(({ type }) => type === "setback").map(({ text }) => text)).toEqual([
    "Shop is not available.",
    "Shop has had too many requests.",
  ]);
  expect((await tryFaults({ kind: "fails", tool: "shop_send", times: 1000 })).failureCode).toBe("retries_exhausted");
  expect((await tryFaults({ kind: "fails", tool: "shop_send", times: 1, as: "refusal" })).problems).toEqual([
    expect.stringContaining("did not go through"),
  ]);
  expect(office.shop.writes).toHaveLength(1);
  expect(await office.openRequests()).toEqual([]);
});

test("a dry run, and a run that broke off in a write, can be saved too", async () => {
  const office = await withTests({ script: [[lookUp()], [send("/refunds", { cents: 5 })], [complete]] });
  const dry = await office.api.rehearsals.dryRun({ agent: "refunds", case: { title: "Made up", data: {} } });
  office.shop.intercept = ({ method }) => method === "POST" && { status: 401 };
  const broken = await office.start();
  expect(await office.statusOf(broken)).toBe("failed");
  for (const saved of [await office.tests.save({ rehearsalId: dry.id }), await office.save(broken)])
    expect(saved.expectations.mustWrite).toMatchObject([{ arguments: { body: { cents: 5 } } }]);
  expect((await office.run()).counts.passed).toBe(2);
  await expect(office.tests.save({})).rejects.toThrow("either runId or rehearsalId");
});

test("a test keeps the picture that its run was shown", async () => {
  const office = await withTests();
  const id = await office.add();
  const base64 = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
  const photo = await office.api.cases.attach({ id, name: "photo.png", mediaType: "image/png", base64 });
  const script = [[call("read_file", { file: photo.id })], [complete]];
  office.script(...script);
  await office.work();
  await office.save(id);
  await office.db.case.deleteMany();
  office.model.requests.length = 0;
  expect((await office.tryWith(...script)).verdict).toBe("passed");
  expect(JSON.stringify(office.model.requests[1].body)).toContain(base64);
});
