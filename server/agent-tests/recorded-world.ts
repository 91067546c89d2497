import type { Entry, EntryOf } from "~/server/engine/entries";
import { type Outcome, refused, succeeded } from "~/server/engine/outcome";
import { coversTool } from "~/server/engine/rules";
import { sameJson } from "~/server/platform/fingerprint";
import { MADE_UP } from "~/server/rehearsals/made-up-reply";
import type { OutsideCall, World } from "~/server/rehearsals/world";
import { matchRead } from "~/server/routines/replay/match-call";
import { isAlike, isAsRecorded, meets } from "./match-write";
import { answerTo } from "./recorded-answers";
import { beforeAnswer, matchStep } from "./recorded-steps";
import { type ExpectedWrite, parseScript, type RecordedCall, type Script, type TestFault } from "./script";

export type Replayed = EntryOf<"replayed">;
type Reply = Pick<Replayed, "from" | "index"> & { outcome: Outcome };

/** They read the case's own files, and call no service. */
const READ_AFRESH = ["read_file", "read_result"];

const NOT_RECORDED = "This call was not made, and there is no answer to it. Trying it again will not help.";

export function replayedIn(entries: readonly Entry[]): Replayed[] {
  return entries.filter((entry) => entry.kind === "replayed");
}

function placesOf(before: Replayed[], source: Replayed["from"]): number[] {
  return before.flatMap(({ from, index }) => (from === source && index !== undefined ? [index] : []));
}

function resultOf({ ok, note, data, duplicate }: RecordedCall): Outcome {
  const json = data === undefined ? undefined : JSON.stringify(data);
  return { is: "result", result: { ok, note, data: json, mark: duplicate ? "duplicate" : undefined } };
}

function failing({ as }: Extract<TestFault, { kind: "fails" }>, { tool, dependency }: OutsideCall): Outcome {
  const from = dependency ?? { subject: tool, name: tool };
  if (as === "refusal") return refused(`${from.name} refused this.`);
  const fault =
    as === "outage"
      ? ({ kind: "unavailable", status: 503, message: `${from.name} is not available.` } as const)
      : ({ kind: "rate_limited", status: 429, message: `${from.name} has had too many requests.` } as const);
  return { is: "fault", fault: { ...fault, from } };
}

function fromFaults({ faults }: Script, call: OutsideCall, before: Replayed[]): Reply | undefined {
  const struck = placesOf(before, "fault");
  for (const [index, fault] of faults.entries()) {
    if (fault.kind !== "fails" || !coversTool(fault, call.tool)) continue;
    if (struck.filter((place) => place === index).length < fault.times)
      return { from: "fault", index, outcome: failing(fault, call) };
  }
  return undefined;
}

function toRead({ recording: { calls } }: Script, call: OutsideCall, before: Replayed[]): Reply | undefined {
  const used = placesOf(before, "recording");
  const lastWrite = Math.max(-1, ...used.filter((index) => calls[index]?.nature === "write"));
  const nextWrite = calls.findIndex(({ nature, ok }, index) => index > lastWrite && nature === "write" && ok);
  const { tool: name, input } = call;
  const alike = calls.map((recorded) => ({ name, input, reply: isAlike(call, recorded) }));
  // What was read after a write is not shown until that write is made, unless there is nothing else.
  const index =
    matchRead({ calls: nextWrite === -1 ? alike : alike.slice(0, nextWrite) }, used, lastWrite, { name, input }) ??
    matchRead({ calls: alike }, used, lastWrite, { name, input });
  const recorded = calls[index ?? -1];
  return recorded && { from: "recording", index, outcome: resultOf(recorded) };
}

function toStep({ recording: { calls } }: Script, call: OutsideCall, before: Replayed[]): Reply | undefined {
  const index = matchStep(calls, placesOf(before, "recording"), call);
  const recorded = calls[index ?? -1];
  return recorded && { from: "recording", index, outcome: stepOutcome(recorded, call) };
}

function stepOutcome(recorded: RecordedCall, { step }: OutsideCall): Outcome {
  return (step && beforeAnswer(recorded, step.call)) ?? resultOf(recorded);
}

function toWrite({ recording, expectations }: Script, call: OutsideCall, before: Replayed[]): Reply | undefined {
  const used = placesOf(before, "recording");
  const index = recording.calls.findIndex((recorded, at) => !used.includes(at) && isAsRecorded(call, recorded));
  const recorded = recording.calls[index];
  if (recorded) return { from: "recording", index, outcome: resultOf(recorded) };

  const earlier = before.findLast((made) => ["recording", "expectation"].includes(made.from) && isAlike(made, call));
  // The same mail a second time, in other words, is a mistake whatever is expected.
  if (earlier?.ok && !sameJson(earlier.input, call.input)) return undefined;
  const again = earlier?.from === "recording" ? recording.calls[earlier.index ?? -1] : undefined;
  if (again) return { from: "recording", index: earlier?.index, outcome: resultOf(again) };

  // An expectation that is a recorded write in full stands for that alone, or it would let an added recipient pass.
  const isRecorded = (write: ExpectedWrite): boolean =>
    recording.calls.some(({ tool, input }) => tool === write.tool && sameJson([input], [write.arguments]));
  const expected = expectations.mustWrite.findIndex((write) => meets(write, call) && !isRecorded(write));
  const outcome = succeeded("This was done.", { id: MADE_UP });
  return expected === -1 ? undefined : { from: "expectation", index: expected, outcome };
}

/** The outside world as a test recorded it. It has no means of sending anything. */
export function recordedWorld(json: string): World {
  const script = parseScript(json);
  return {
    call(call, entries) {
      const before = replayedIn(entries);
      const { tool, input, nature, sentence, step } = call;
      const begun = step?.call.released && before.findLast((made) => made.tool === tool);
      const underWay = begun && script.recording.calls[begun.index ?? -1];
      if (underWay) return stepOutcome(underWay, call);

      const toAnswer = step ? toStep : nature === "read" ? toRead : toWrite;
      const reply = fromFaults(script, call, before) ?? toAnswer(script, call, before);
      if (!reply && READ_AFRESH.includes(tool)) return "for_real";
      const { outcome, ...source }: Reply = reply ?? { from: "nowhere", outcome: refused(NOT_RECORDED) };
      const ok = outcome.is === "again" || (outcome.is === "result" && outcome.result.ok);
      const acts = step?.does === "act" || undefined;
      const replayed: Replayed = { kind: "replayed", tool, input, nature, sentence, ok, acts, ...source };
      return { ...outcome, entries: [replayed, ...(outcome.entries ?? [])] };
    },
    answer: (ask, entries) => answerTo(script, ask, entries),
  };
}
