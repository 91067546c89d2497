import { expect, test } from "vitest";
import { PATTERNS } from "~/app/(workspace)/agents/[slug]/aop/patterns";
import { readTemplates } from "~/server/templates/read-templates";
import { practiceOffice } from "./practice-office";

const containing = (text: string) => expect.stringContaining(text);

test.for(PATTERNS)("some template uses the editor's pattern “$name”, with its blanks filled in", ({ text }) => {
  const fixedWords = text.split(/\[.*?\]/).map((words) => words.replace(/[.*+?()]/g, "\\$&"));
  const aops = readTemplates().flatMap(({ agents }) => agents.map(({ aop }) => aop));
  expect(aops.join("\n")).toMatch(new RegExp(fixedWords.join(".+")));
});

test("a handover leads to no connection that the first agent lacks", () => {
  for (const { kinds, agents } of readTemplates()) expect(kinds).toEqual(agents[0].connections);
});

test("in one workspace and with no model, every template works its samples and the cases that are typed in", async () => {
  const office = await practiceOffice();
  const { api, arrived, idOf, outcomeOf, typeIn } = office;
  const answer = async (id: string, decision: string, more = {}) => {
    await office.answer(id, decision, more);
    return outcomeOf(id);
  };
  for (const { slug } of readTemplates()) await api.templates.install({ slug, practice: true });
  await office.settle();

  for (const { slug, samples } of readTemplates()) {
    for (const { title, expect: wanted } of samples) {
      const expected = { queue: slug, ...wanted, says: containing(wanted.says) };
      expect.soft(await outcomeOf(await idOf(title)), title).toEqual(expected);
    }
  }
  // Noor's reply was lost, so her refund was sent twice and made once.
  expect(await office.timelineOf(await idOf("Noor"))).toContainEqual(expect.objectContaining({ type: "setback" }));
  expect((await arrived("stripe", "Refunds")).filter((row) => row.includes("pi_1045"))).toHaveLength(1);

  // Refunds: a correction, a rejection, a return that arrives, a repeat, and someone else's order.
  const input = { payment_intent: "pi_1044", amount: 30_000, reference: "pi_1044" };
  expect((await answer(await idOf("Carmen"), "approve", { input })).says).toContain("Refunded $300.00");
  expect(await arrived("gmail", "Sent")).toContainEqual(expect.stringMatching(/carmen@.*refunded \$300\.00/s));
  const large = await typeIn("refund-requests", { email: "Priya@example.com", order: "#1051" });
  expect(await answer(large, "reject", { comment: "It was used." })).toMatchObject({
    status: "completed",
    says: containing("It was used."),
    writes: ["gmail_send"],
  });
  const parcel = await idOf("Dmitri");
  await api.cases.edit({ id: parcel, data: { email: "dmitri@example.com", order: "1046", goods: "received" } });
  await api.cases.runNow({ id: parcel });
  await office.settle();
  expect((await outcomeOf(parcel)).says).toContain("Refunded $76.00");
  const again = await typeIn("refund-requests", { email: "aiko@example.com", order: "1042" });
  expect(await outcomeOf(again)).toMatchObject({ says: containing("Had already refunded $19.99"), writes: [] });
  const stolen = await typeIn("refund-requests", { email: "aiko@example.com", order: "1050" });
  expect(await outcomeOf(stolen)).toMatchObject({ code: "wrong_customer", writes: [] });
  const vague = await typeIn("refund-requests", { email: "sam@example.com" });
  expect(await outcomeOf(vague)).toMatchObject({ status: "needs_input", says: containing("2 payments"), writes: [] });

  // Invoices: a rejected review, and one approval only above the limit.
  expect(await answer(await idOf("MC-89"), "reject")).toMatchObject({ code: "invoice_rejected", writes: [] });
  const invoice = { supplier: "Brightline Freight", number: "bf-1", amount: 12_000, date: "2026-12-20" };
  expect(await answer(await typeIn("invoice-intake", invoice), "approve")).toMatchObject({
    status: "completed",
    says: "Entered BRIGHTLINE FREIGHT/BF-1 for $12000, due on 2027-01-19.",
  });

  // Confirmations: one mail for two cases, and a bounded wait.
  await typeIn("order-confirmation", { order: "2004", items: "Tea" });
  const twice = await typeIn("order-confirmation", { order: "2004", items: "Tea, again" });
  expect(await outcomeOf(twice)).toMatchObject({ says: containing('already sent "[Order 2004]'), writes: [] });
  const unpaid = await typeIn("order-confirmation", { order: "2999", items: "Tea" });
  await office.pass(3 * 120);
  expect(await outcomeOf(unpaid)).toMatchObject({ code: "order_not_paid" });

  // The report goes on once its file is there.
  const file = { folder: "reports", name: "sales-2026-03-04.csv", text: "store,orders,revenue\nOnline,2,19.99" };
  await api.practice.add({ kind: "drive", seed: { files: [file] } });
  await office.pass(3600);
  expect((await outcomeOf(await idOf("4 March"))).says).toContain("$19.99 from 2 orders");
  expect((await outcomeOf(await typeIn("daily-report", { date: "2026-03-01" }))).status).toBe("completed");
  expect(await arrived("snowflake", "DAILY_SALES")).toHaveLength(7);

  // A person's judgement leads to a handover.
  expect(await answer(await idOf("Something looks wrong"), "answer", { text: "billing" })).toMatchObject({
    status: "completed",
    queue: "billing-questions",
  });

  // A lead is saved while Slack is down.
  await api.practice.setSwitches({ kind: "slack", outage: true });
  const lead = await typeIn("lead-capture", { submission: "9", email: "zoe@example.com", message: "Hello" });
  await office.pass(600);
  expect(await outcomeOf(lead)).toMatchObject({
    says: containing("was skipped"),
    writes: ["hubspot_upsert", "hubspot_add_note"],
  });

  // Claims: a corrected choice. The claim whose reply was lost is in the portal once.
  const corrected = await answer(await idOf("wet boxes"), "correct", { input: { Problem: "Damaged in transit" } });
  expect(corrected.says).toContain("for order 5104: Damaged in transit, $95.00");
  expect(await office.timelineOf(await idOf("no brackets"))).toContainEqual(
    expect.objectContaining({ type: "setback" }),
  );
  expect((await arrived("browser", "Claims")).map((row) => row.split(" | ")[1]).sort()).toEqual([
    "5101",
    "5103",
    "5104",
  ]);

  expect(office.model.requests).toEqual([]);
}, 480_000);
