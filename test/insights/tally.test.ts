import { expect, test } from "vitest";
import type { Entry, EntryOf } from "~/server/engine/entries";
import { failure, type HostCode } from "~/server/engine/failures";
import { bucketsBetween } from "~/server/insights/buckets";
import { binOf, percentile } from "~/server/insights/histogram";
import { periodOf } from "~/server/insights/period";
import { tallyOf } from "~/server/insights/tally";

const usage = { input: 1, cached: 0, output: 1, usd: 0.25 };
const turn = (...names: string[]): Entry => ({
  kind: "turn",
  stop: "calls",
  usage,
  content: names.map((name) => ({ type: "tool_use", id: name, name, input: {} })),
});
const setback = (code: HostCode, more = {}): Entry => ({
  kind: "setback",
  failure: failure(code, ""),
  attempt: 1,
  ...more,
});
const result = (mark?: "duplicate" | "exhausted"): Entry => ({
  kind: "result",
  call: 0,
  sentence: "",
  result: { ok: !mark, mark },
});
const asked = (request: EntryOf<"asked">["request"]): Entry => ({
  kind: "asked",
  call: 0,
  requestId: "r",
  request,
  title: "",
});
const ended = (status: EntryOf<"ended">["status"]): Entry => ({ kind: "ended", status, text: "" });

const retryAt = "2030-01-01T00:00:00Z";
const backoff = setback("unavailable", { retryAt });
const outage = setback("retries_exhausted", { retryAt, outage: 1 });
const lost = setback("outcome_unknown");
const looked: Entry = { kind: "looked", text: "" };
const crash: Entry = { kind: "interrupted", why: "" };
const escalated: Entry = { kind: "escalated", reason: "" };
const answered: Entry = { kind: "answered", requestId: "r", answer: { decision: "approve", by: "Ada" } };
const [completed, failed, stopped] = [ended("completed"), ended("failed"), ended("stopped")];

/** The entries come a second apart. */
function tally(own: Entry[], earlier: Entry[] = []) {
  const entries = [...earlier, ...own].map((entry, seq) => ({
    runId: seq < earlier.length ? "earlier" : "own",
    seq,
    at: new Date(seq * 1000),
    entry,
  }));
  return tallyOf({ id: "own", entries });
}

test.each<[string, Entry[], string]>([
  ["a clean run", [turn(), result(), completed], ""],
  ["several tries at one step", [backoff, backoff, result(), failed], "+backoff"],
  ["a try at each of two steps", [backoff, turn(), backoff, setback("unavailable"), failed], "+backoff -backoff"],
  ["a failure with no second try", [setback("unavailable"), failed], ""],
  ["an outage that ends", [backoff, outage, backoff, outage, result(), completed], "-backoff +outage"],
  ["an outage that the agent is told of", [outage, result("exhausted"), completed], "-outage"],
  ["a backoff that is stopped", [backoff, stopped], ""],
  ["a backoff before an approval that expires", [backoff, asked("approval"), failed], "+backoff"],
  ["a lost reply that is found", [lost, looked, looked, result(), completed], "+lost_reply"],
  [
    "a lost reply put to a person",
    [lost, asked("unknown_outcome"), answered, looked, result(), completed],
    "-lost_reply",
  ],
  ["a crash during a write", [crash, looked, result(), completed], "+takeover +lost_reply"],
  ["a crash before the agent gives up", [crash, failed], "+takeover"],
  ["a crash loop", [crash, crash, crash, crash, crash, failed], "-takeover"],
  ["an agent that finishes for a routine", [escalated, turn(), completed], "+escalation"],
  ["an agent that cannot either", [escalated, turn(), failed], "-escalation"],
  ["an agent that postpones", [escalated, turn(), ended("postponed")], ""],
])("the recoveries of %s", (_, entries, expected) => {
  const marks = tally(entries).recoveries.map(({ kind, worked }) => `${worked ? "+" : "-"}${kind}`);
  expect(marks.join(" ")).toBe(expected);
});

test.each<[string, Entry[], Entry[], object]>([
  ["nothing", [], [], { usd: 0, waitedMs: null, handedOver: false, duplicates: 0 }],
  [
    "every paid reply",
    [turn(), { kind: "judged", usage }, { kind: "discarded", why: "cut_off", usage }],
    [],
    { usd: 0.75 },
  ],
  [
    "waits up to an answer or the end",
    [asked("approval"), answered, asked("question"), looked, stopped],
    [],
    { waitedMs: 3000 },
  ],
  ["a handover after other calls", [turn("shop_get", "hand_over"), result(), completed], [], { handedOver: true }],
  [
    "a handover that was refused",
    [turn("hand_over"), result(), turn("complete_case"), completed],
    [],
    { handedOver: false },
  ],
  [
    "only its own part of a continued journal",
    [result("duplicate"), turn(), completed],
    [turn(), result("duplicate"), asked("question"), backoff, failed],
    { usd: 0.25, duplicates: 1, waitedMs: null, recoveries: [] },
  ],
])("a tally counts %s", (_, own, earlier, expected) => {
  expect(tally(own, earlier)).toMatchObject(expected);
});

test("a percentile is within 5% of the true one", () => {
  for (const unit of [7, 1000, 3_600_000]) {
    const bins = Array.from({ length: 100 }, (_, index): [string, number] => [String(binOf((100 - index) * unit)), 1]);
    for (const share of [0.5, 0.9]) expect(Number(percentile(bins, share)) / (share * 100 * unit)).toBeCloseTo(1, 1);
  }
  expect([percentile([], 0.5), percentile([[String(binOf(0)), 3]], 0.5)]).toEqual([null, 0]);
});

test.each([
  ["Asia/Kathmandu", "2026-03-01", "2026-02-28T18:15:00.000Z", 24],
  ["Europe/Berlin", "2026-10-25", "2026-10-24T22:00:00.000Z", 25],
  ["America/Santiago", "2022-09-11", "2022-09-11T04:00:00.000Z", 23],
  ["America/Havana", "2022-11-06", "2022-11-06T04:00:00.000Z", 25],
])("in %s, %s is made of whole buckets", (timeZone, day, since, hours) => {
  const { whole } = periodOf({ from: day, to: day, timeZone }, new Date());
  const minutes = bucketsBetween(whole.since, whole.before).reduce((sum, bucket) => sum + bucket.minutes, 0);
  expect([whole.since.toISOString(), minutes / 60]).toEqual([since, hours]);
});
