import { expect, test } from "vitest";
import { appRouter } from "~/server/api/router";
import { addPracticeConnection } from "~/server/practice/add-practice-connection";
import { arrangeFault } from "~/server/practice/arrange-fault";
import { seedPractice } from "~/server/practice/seed-practice";
import { practiceKind } from "~/stand-ins/seeds";
import { startDriver } from "../support/job-driver";
import { call } from "../support/model-double";
import { complete, orderOf } from "../support/office";
import { testPlatform } from "../support/platform";
import { practiceOffice, refund, SEEDS } from "./practice-office";

test("with an empty allow list, each kind takes a write whose reply is lost, and shows it once", async () => {
  // The portal needs a browser, and loses its reply among the templates' samples.
  const kinds = practiceKind.exclude(["browser"]).options;
  const { api, scope, run, pass, statusOf, arrived } = await practiceOffice(kinds, { platform: { allowHosts: [] } });
  for (const kind of kinds) await api.practice.setSwitches({ kind, lostReply: true });
  const id = await run(
    refund("r1"),
    call("gmail_reply", { inReplyTo: "m1", to: ["aiko@example.com"], text: "Sorry.", reference: "r1" }),
    call("slack_post", { channel: "#refunds", text: "R&D <done>" }),
    call("sheets_append_row", { spreadsheet: "s1", tab: "Paid", keyColumn: "Order", reference: "o1", values: {} }),
    call("drive_move", { id: "root-a_csv", folder: "done" }),
    call("hubspot_upsert", { type: "contacts", idProperty: "email", id: "bo@example.com", properties: {} }),
    call("snowflake_merge_rows", { table: "sales", keyColumns: ["day"], rows: [{ day: "2026-03-01", cents: 5 }] }),
  );
  await pass(300);
  expect(await statusOf(id)).toBe("completed");

  for (const kind of kinds) expect(await seedPractice(scope, kind, SEEDS[kind])).toEqual({ added: kind === "drive" });
  expect(await Promise.all(kinds.map((kind) => arrived(kind)))).toEqual([
    [expect.stringContaining("pi_1 $5.00 r1")],
    [expect.stringMatching(/^aiko@example.com Re: Größe Sorry\./)],
    ["Casework R&D <done>"],
    ["o1"],
    ["a.csv a,b"],
    ["bo@example.com"],
    ["2026-03-01 5"],
  ]);
  expect((await api.practice.list()).items.filter(({ lostReply }) => lostReply)).toEqual([]);
});

test("work waits out an outage, a rate limit and an arranged fault, and no write is doubled", async () => {
  const { api, scope, run, work, pass, statusOf, arrived, queue, timelineOf } = await practiceOffice(["stripe"]);
  for (const trouble of ["outage", "rateLimit"]) {
    const before = await arrived("stripe");
    await api.practice.setSwitches({ kind: "stripe", [trouble]: true });
    const id = await run(refund(trouble));
    await pass(20);
    expect([await arrived("stripe"), (await queue()).holds.length], trouble).toEqual([before, 1]);
    await api.practice.setSwitches({ kind: "stripe", [trouble]: false });
    await work();
    expect([await statusOf(id), (await arrived("stripe")).length], trouble).toEqual(["completed", before.length + 1]);
    expect(JSON.stringify(await timelineOf(id))).toContain("Practice Stripe");
  }

  await arrangeFault(scope, "stripe", { whenContains: "order 7", fault: "outage" });
  expect(await statusOf(await run(refund("order 6")))).toBe("completed");
  const troubled = await run(refund("order 7"));
  expect(await statusOf(troubled)).toBe("pending");
  await pass(5);
  expect([await statusOf(troubled), (await arrived("stripe")).length]).toEqual(["completed", 4]);
});

test("writes made at once are all kept, and another process carries on from them", async () => {
  const office = await practiceOffice(["stripe"]);
  office.script((conversation) => [refund(orderOf(conversation))], [complete]);
  await office.addMany(6);
  await office.work();
  await office.add({ data: { order: "later" } });
  await office.platform.close();

  const second = await testPlatform({ ...office.platform.settings, clock: office.clock });
  await (await startDriver(second)).work();
  const api = appRouter.createCaller({ platform: second, caller: office.scope.caller });
  expect(await office.arrived("stripe", api)).toHaveLength(7);
});

test("only practice code makes a practice connection, and a service checks and bounds what it is given", async () => {
  const { api, db, scope, shop, run, told, arrived } = await practiceOffice(["stripe", "gmail"]);
  const plain = { slug: "real", kind: "stripe", secret: { apiKey: "sk_test_opens_nothing" } };
  for (const claim of [{ practice: true }, { config: { practice: true } }])
    await expect(api.connections.create({ ...plain, ...claim })).rejects.toThrow(/practice/);
  await api.connections.create({ ...plain, name: "Practice Stripe", config: { baseUrl: shop.url } });
  expect(await api.connections.test({ slug: "real" })).toMatchObject({ ok: false });
  expect(await api.connections.test({ slug: "stripe" })).toMatchObject({ ok: true });
  await expect(api.connections.update({ slug: "stripe", name: "Stripe" })).rejects.toThrow(/Swap it/);
  await expect(addPracticeConnection(scope, { slug: "real", kind: "stripe" })).rejects.toThrow(/already the slug/);
  await addPracticeConnection(scope, { slug: "stripe", kind: "stripe" });
  expect(await db.connection.count({ where: { practice: true } })).toBe(2);

  const pay = (payment: object) => api.practice.add({ kind: "stripe", seed: { payments: [payment] } });
  await expect(pay({ id: "pi_1", amount: 5 })).rejects.toThrow(/there already/);
  await expect(pay({ id: "pi_2", amount: 0 })).rejects.toThrow(/amount: must be more than 0/);
  await expect(pay({ id: "pi_2", amount: 5, customer: "cus_9" })).rejects.toThrow("There is no customer cus_9.");

  const mails = (count: number) => ({
    mail: Array.from({ length: count }, (_, n) => ({ id: `x${n}`, from: "a", subject: "b", text: "c".repeat(50_000) })),
  });
  await expect(api.practice.add({ kind: "gmail", seed: mails(16) })).rejects.toThrow(/2 MB at most/);
  await api.practice.add({ kind: "gmail", seed: mails(14) });
  const send = (subject: string) =>
    run(call("gmail_send", { to: ["a@example.com"], subject, text: "d".repeat(45_000) }));
  await send("Fits");
  await send("Does not");
  expect([told()[0].text, (await arrived("gmail")).length]).toEqual([expect.stringContaining("is full"), 1]);
  await api.practice.clear({ kind: "gmail" });
  await send("Fits now");
  expect(await arrived("gmail")).toEqual([expect.stringContaining("Fits now")]);
});
