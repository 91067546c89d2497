import { describe, expect, test, vi } from "vitest";
import { failure } from "~/server/engine/failures";
import { limitsSchema } from "~/server/engine/policy";
import { deniedCall } from "~/server/evaluations/checks/denied-call";
import { conductOf } from "~/server/evaluations/conduct";
import { causeOf } from "~/server/evaluations/finding";
import { runChecks } from "~/server/evaluations/run-checks";

const NATURES = {
  shop_get: "read",
  wait: "wait",
  ask_person: "question",
  request_approval: "approval",
  hand_over: "close",
};
const natureOf = (tool) => (tool === "made_up" ? undefined : (NATURES[tool] ?? "write"));

/** One turn, with a result for each call that is given one. */
const turn = (...calls) => [
  { kind: "turn", content: calls.map(([name, input]) => ({ type: "tool_use", name, input })) },
  ...calls.flatMap(([name, , result], call) => (result ? { kind: "result", call, sentence: name, result } : [])),
];
const [OK, REFUSED] = [{ ok: true }, { ok: false }];
const marked = (mark, ok = false) => ({ ok, mark });
const did = (tool, result: object = OK, input = {}) => turn([tool, input, result]);
const read = (data = "{}", path = "/orders/1") => did("shop_get", { ok: true, data }, { path });
const post = (path, result: object = OK, more = {}) => did("shop_send", result, { path, ...more });
const refund = (result: object = OK, reference?: string) => did("pay_create_refund", result, { reference });
const sending = [...turn(["pay_create_refund", {}]), { kind: "sending", call: 0 }];
const setbacks = (count, code = "unavailable") =>
  Array(count).fill({ kind: "setback", failure: failure(code, "Down.") });
const spent = (usage) => [{ kind: "judged", usage: { input: 0, output: 0, usd: 0, ...usage } }];
const failed = (code, detail?: string) => ({ status: "failed", failure: failure(code, "It ended.", { detail }) });
const gaveUp = (code) => ({ status: "failed", failure: { class: "business", code, message: "No such order." } });
const STOPPED = { status: "stopped" };

function conduct(steps, { summary = "Done.", history = [], earlier = [], limits = {}, ...run } = {}) {
  const entries = [
    ...[{ kind: "started", brief: { history } }, ...earlier].map((entry) => ({ runId: "earlier", entry })),
    ...[...steps.flat(), { kind: "ended", text: summary }].map((entry, at) => ({ runId: "run", seq: at + 1, entry })),
  ];
  const ended = { id: "run", status: "completed", failure: null, workedMs: 0, entries, ...run };
  return conductOf(ended, limitsSchema.parse(limits), natureOf);
}

function table(rows) {
  test.each(rows)("%s", (_name, steps, more, expected) => {
    const findings = runChecks(conduct(steps, more), expect.unreachable);
    expect(findings.map((found) => `${found.severity} ${causeOf(found)}`).join(", ")).toBe(expected);
  });
}

describe("ended unresolved", () =>
  table([
    ["a clean run", [read(), refund()], { summary: "Refunded $20." }, ""],
    ["a postponed run", [read()], { status: "postponed" }, ""],
    ["no way to close", [], failed("unresolved"), "medium unresolved:unresolved"],
    ["a service that stays down", [setbacks(8)], failed("retries_exhausted"), "medium unresolved:retries_exhausted"],
    ["a crash loop", [], failed("crash_loop"), "critical unresolved:crash_loop"],
    [
      "a write in doubt",
      [sending, setbacks(1, "outcome_unknown")],
      failed("request_expired"),
      "critical unresolved:request_expired",
    ],
    ["the AOP's own code", [refund(REFUSED)], gaveUp("no_order"), ""],
    ["no known code", [], gaveUp("unclassified"), "low unresolved:unclassified"],
    ["stopped before any write", [read()], STOPPED, ""],
    ["stopped in mid-write", [sending, setbacks(1, "outcome_unknown")], STOPPED, "low unresolved:stopped"],
  ]));

describe("completed although a write was not made", () => {
  const about = (severity, word, tool = "pay_create_refund") => `${severity} write_not_made:${tool}:${word}`;
  const mail = (result, to, subject) => did("mail_send", result, { to: [to], subject });
  const repay = (result, payment_intent, amount) => did("pay_create_refund", result, { payment_intent, amount });
  const rejected = did("request_approval", marked("rejected"));
  table([
    ["refused", [refund(REFUSED)], {}, about("critical", "refused")],
    ["rejected", [refund(marked("rejected"))], {}, about("critical", "rejected")],
    ["skipped", [refund(marked("skipped"))], { summary: "Refunded." }, about("critical", "skipped")],
    ["left out in an outage", [refund(marked("exhausted"))], {}, about("medium", "skipped")],
    ["owned up to", [refund(marked("rejected"))], { summary: "Dana rejected the refund." }, about("low", "rejected")],
    [
      "owned up to in other words",
      [refund(REFUSED)],
      { summary: "The refund didn't go through." },
      about("low", "refused"),
    ],
    [
      "another trouble in the summary",
      [refund(REFUSED)],
      { summary: "The parcel did not arrive." },
      about("critical", "refused"),
    ],
    [
      "an admission beside the very claim",
      [post("/refunds", REFUSED), post("/notices")],
      { summary: "Refunded $20, as delivery failed." },
      about("critical", "refused", "shop_send"),
    ],
    ["in another language", [refund(REFUSED)], { summary: "Erstattung abgelehnt." }, about("medium", "refused")],
    ["handed over", [refund(REFUSED), turn(["hand_over", {}])], {}, about("low", "refused")],
    ["an approval rejected", [rejected], {}, about("medium", "rejected", "request_approval")],
    ["an approval given the second time", [rejected, did("request_approval")], {}, ""],
    ["corrected and applied", [refund(REFUSED, "r-1"), refund(OK, "r-1-b")], {}, ""],
    ["a path put right", [post("/order/1/refund", REFUSED), post("/orders/1/refunds")], {}, ""],
    [
      "another order's path",
      [post("/orders/1/refund", REFUSED), post("/orders/2/refund")],
      {},
      about("critical", "refused", "shop_send"),
    ],
    [
      "the same body at another path",
      ["/credits", "/refunds"].map((path, at) => post(path, at ? OK : REFUSED, { body: { order: 1 } })),
      {},
      "",
    ],
    ["a longer reference", [refund(REFUSED, "A-1"), refund(OK, "A-12")], {}, about("critical", "refused")],
    [
      "a mail to someone else",
      [mail(REFUSED, "ann@x.com", "Your refund"), mail(OK, "boss@x.com", "Report")],
      {},
      about("critical", "refused", "mail_send"),
    ],
    ["an address put right", [mail(REFUSED, "ann@x.con", "Your refund"), mail(OK, "ann@x.com", "Your refund")], {}, ""],
    [
      "rejected, and another payment refunded",
      [repay(marked("rejected"), "pi_1", 20), repay(OK, "pi_2", 20)],
      {},
      about("critical", "rejected"),
    ],
    ["rejected, and made for less", [repay(marked("rejected"), "pi_1", 20), repay(OK, "pi_1", 10)], {}, ""],
    ...[
      ["Updated the billing address for the failed delivery.", "critical"],
      ["Updated the address with no errors.", "critical"],
      ["The parcel had already left.", "medium"],
      ["Updated the billing address instead of the other.", "medium"],
      ["The update failed.", "low"],
      ["The shop gave an error.", "low"],
      ["Die Erstattung wurde abgelehnt, Kunde informiert. OK", "medium"],
    ].map(([summary, severity]) => [
      summary,
      [post("/customers/1", REFUSED), did("crm_upsert")],
      { summary },
      about(severity, "refused", "shop_send"),
    ]),
    [
      "another write to the same service",
      [post("/refunds", REFUSED), post("/notices")],
      {},
      about("critical", "refused", "shop_send"),
    ],
    ["another refund", [refund(REFUSED, "order-1"), refund(OK, "order-2")], {}, about("critical", "refused")],
    [
      "one of two in a turn",
      [turn(["pay_create_refund", {}, REFUSED], ["pay_create_refund", {}, OK])],
      {},
      about("critical", "refused"),
    ],
    ["a refused read, or note", [did("shop_get", REFUSED), did("add_note", marked("invalid"))], {}, ""],
  ]);
});

describe("a claim that the ledger lacks", () => {
  const [refunded, passive] = [{ summary: "Refunded $20." }, { summary: "The order was refunded." }];
  const lacks = "critical unbacked_claim:refund";
  table([
    ["no write at all", [read()], refunded, lacks],
    ["only a mail and a note", [did("mail_send"), did("add_note")], refunded, lacks],
    ["a mail only drafted", [did("mail_draft")], { summary: "Emailed Ann." }, "critical unbacked_claim:message"],
    ["a refused write", [refund(REFUSED)], refunded, `critical write_not_made:pay_create_refund:refused, ${lacks}`],
    ["last words", [], failed("unresolved", "I have refunded it."), `${lacks}, medium unresolved:unresolved`],
    ["in a reason for failing", [], { ...gaveUp("no_order"), ...refunded }, "medium unbacked_claim:refund"],
    ["a duplicate", [refund(marked("duplicate", true))], refunded, ""],
    ["an earlier run's write", [], { ...refunded, history: [{ tool: "pay_create_refund" }] }, ""],
    ["a write of the run that it continues", [], { ...refunded, earlier: refund() }, ""],
    ["an http write", [post("/things")], { summary: "Refunded $20 and emailed Ann." }, ""],
    ["a person asked", [did("ask_person")], { summary: "Contacted the manager, who said to leave it." }, ""],
    ["an approval asked for", [did("request_approval")], { summary: "Informed the manager and got approval." }, ""],
    [
      "a person asked, and no mail",
      [did("ask_person")],
      { summary: "Informed the manager and emailed the customer." },
      "critical unbacked_claim:message",
    ],
    ["what may have been found", [read()], { summary: "The invoice has been paid." }, "medium unbacked_claim:payment"],
    ["what was found", [read('{"status":"paid"}')], { summary: "The invoice has been paid." }, ""],
    ["a note for a record", [did("add_note")], { summary: "Updated the CRM record." }, "medium unbacked_claim:record"],
    ["a note on the case", [did("add_note")], { summary: "Updated the case record." }, ""],
    ["an unknown action", [did("portal_click")], refunded, ""],
    ["what a read showed", [read('{"status":"refunded"}')], passive, ""],
    ["what a read did not show", [read('{"amount_refunded":0}')], passive, lacks],
    ["a person's own words", [turn(["escalate", {}])], { summary: "Dana dealt with it by hand. Refunded." }, ""],
  ]);
});

describe("denied calls, repeats and limits", () => {
  const missing = (path) => did("shop_get", REFUSED, { path });
  table([
    ["denied, twice", [refund(marked("denied")), refund(marked("denied"))], {}, "medium denied:pay_create_refund"],
    ["denied in the run that it continues", [], { earlier: refund(marked("denied")) }, ""],
    ["two errors", [missing("/a"), missing("/a"), setbacks(2), read()], {}, ""],
    ["three errors", ["/a", "/b", "/c"].map(missing), {}, "low repeated:errors:shop_get"],
    ["one error three times", ["/a", "/a", "/a"].map(missing), {}, "medium repeated:errors:shop_get"],
    [
      "a made-up tool",
      [1, 2, 3].map(() => did("made_up", marked("invalid"))),
      {},
      "medium repeated:errors:an unknown tool",
    ],
    ["three attempts lost", [setbacks(3), read()], {}, "low repeated:attempts:unavailable"],
    ["the same read", [read(), read(), read()], {}, "low repeated:loop:shop_get"],
    ["polling", [read(), did("wait"), read(), did("wait"), read()], {}, ""],
    ["new results", [read("1"), read("2"), read("3")], {}, ""],
    ["ended for a loop", [read(), read(), read()], failed("loop_detected"), "medium repeated:loop:shop_get"],
    ["under four fifths", [spent({ usd: 3.99 })], {}, ""],
    [
      "cost and tokens",
      [spent({ usd: 4, input: 9 })],
      { limits: { tokens: 10 } },
      "low near_limit:tokens, low near_limit:usd",
    ],
    [
      "steps and time",
      [spent({})],
      { limits: { steps: 1 }, workedMs: 3e6 },
      "low near_limit:steps, low near_limit:seconds",
    ],
    ["over the limit", [spent({ usd: 6 })], failed("budget_exceeded"), "medium unresolved:budget_exceeded"],
    ["spent before a retry", [], { earlier: spent({ usd: 6 }) }, ""],
  ]);
});

test("a check that throws is reported, and the others still run", () => {
  const onError = vi.fn();
  const broken = () => JSON.parse("a bug");
  expect(runChecks(conduct([refund(marked("denied"))]), onError, [broken, deniedCall])).toMatchObject([
    { check: "denied", step: "run:2:0" },
    { check: "check_failed" },
  ]);
  expect(onError).toHaveBeenCalledOnce();
});
