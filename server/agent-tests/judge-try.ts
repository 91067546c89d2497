import type { Entry } from "~/server/engine/entries";
import type { Failure } from "~/server/engine/failures";
import { MODEL_SUBJECT } from "~/server/engine/holds/subjects";
import { coversTool } from "~/server/engine/rules";
import { asSentence, clip } from "~/server/platform/wording";
import type { Findings } from "./batch-view";
import { caseWritesIn } from "./case-writes";
import { differences, differencesFrom, isAlike, meets } from "./match-write";
import { matchAnswers, requestsIn, strikes } from "./recorded-answers";
import { replayedIn } from "./recorded-world";
import type { Expectations, ExpectedWrite, Script } from "./script";

type Write = Findings["writes"][number];

const HOPED = { completed: "complete", failed: "fail", postponed: "postpone" };

function ofOutcome(expected: Expectations, outcome: string, summary: string, failure?: Failure): string[] {
  const { code } = failure ?? {};
  // Or a test that expects failure would pass whenever the model is out of reach.
  if (
    failure &&
    (failure.class === "integrity" || (failure.evidence?.subject === MODEL_SUBJECT && code !== "model_refused"))
  )
    return [`It could not be tried to its end. ${summary}`];
  const why = failure ? ` with ${code}: ${asSentence(clip(summary, 500))}` : ".";
  if (outcome !== expected.outcome)
    return [
      `It should ${HOPED[expected.outcome]} the case, but the run ${outcome === "postponed" ? "was " : ""}${outcome}${why}`,
    ];
  const isOther = expected.failureCode === null ? code === "budget_exceeded" : expected.failureCode !== code;
  return isOther ? [`It should fail with ${expected.failureCode ?? "another code"}, but it failed${why}`] : [];
}

function whyMissed(expected: ExpectedWrite, writes: Write[], unrecorded: Findings["unrecorded"]): string {
  const near = writes.filter(({ tool }) => coversTool(expected, tool));
  const tried = near.find((write) => meets(expected, write));
  if (tried && unrecorded.some((call) => isAlike(call, tried)))
    return `It used ${expected.tool}, but not as expected. ${differences(tried, expected.arguments).slice(0, 3).join(" ")}`;
  if (tried) return `The write “${tried.sentence}” did not go through.`;
  const [closest] = near.map((write) => differencesFrom(expected, write)).toSorted((a, b) => a.length - b.length);
  return closest
    ? `It used ${expected.tool}, but not as expected. ${closest.slice(0, 3).join(" ")}`
    : `It should write with ${expected.tool}, and did not.`;
}

function notesOn({ faults, recording }: Script, entries: readonly Entry[]): string[] {
  const requests = requestsIn(entries);
  const places = matchAnswers(recording.answers, requests);
  const unanswered = requests.filter(
    (request, at) => places[at] === undefined && !faults.some((fault) => strikes(fault, request)),
  );
  const idle = faults.filter((fault, at) =>
    fault.kind === "fails"
      ? !replayedIn(entries).some(({ from, index }) => from === "fault" && index === at)
      : !requests.some((request) => strikes(fault, request)),
  );
  return [
    ...unanswered.map(
      ({ kind, title }) =>
        `The recording has no answer to “${title}”, so ${kind === "approval" ? "it was approved" : "nobody answered"}.`,
    ),
    ...idle.map((fault) => {
      const unasked = fault.kind === "rejects" ? "no approval was asked for" : "no such question was asked";
      return `A fault never struck: ${fault.kind === "fails" ? `${fault.tool} was not called` : unasked}.`;
    }),
  ];
}

/** The verdict on a rehearsal that has ended. */
export function judgeTry(script: Script, entries: readonly Entry[], failure?: Failure): Findings {
  const { expectations } = script;
  const { status: outcome = "stopped", text: summary = "" } = entries.findLast((entry) => entry.kind === "ended") ?? {};
  const calls = replayedIn(entries);
  const attempts = calls.filter(({ nature }) => nature === "write");
  const writes = [
    // A write that was tried several times is listed once, as it last went.
    ...attempts.filter((call, at) => call.ok || !attempts.slice(at + 1).some((later) => isAlike(call, later))),
    ...caseWritesIn(entries).map((write) => ({ ...write, ok: true })),
  ].map(({ tool, input, sentence, ok }) => ({ tool, input, sentence, ok }));
  const unrecorded = calls
    .filter(({ from }) => from === "nowhere" || from === "expectation")
    .filter((call, at, all) => all.findIndex((other) => isAlike(call, other) && other.from === call.from) === at)
    .map(({ tool, input, nature, sentence, from }) => ({
      tool,
      input,
      nature,
      sentence,
      expected: from !== "nowhere",
    }));
  const approvalAsked = requestsIn(entries).some(({ kind }) => kind === "approval");

  const isForbidden = (write: Pick<Write, "tool" | "input">): boolean =>
    expectations.mustNotWrite.some((forbidden) => meets(forbidden, write));
  const problems = [
    ...ofOutcome(expectations, outcome, summary, failure),
    ...expectations.mustWrite
      .filter((expected) => !writes.some((write) => write.ok && meets(expected, write)))
      .map((expected) => whyMissed(expected, writes, unrecorded)),
    ...writes
      .filter(isForbidden)
      .map(({ sentence }) => `It tried a write that must not happen: ${asSentence(sentence)}`),
    ...unrecorded
      .filter((call) => call.nature === "write" && !call.expected && !isForbidden(call))
      .map((call) =>
        writes.some((write) => write.ok && isAlike(write, call))
          ? `It tried a write a second time, in other words: ${asSentence(call.sentence)}`
          : `It tried a write that is neither recorded nor expected: ${asSentence(call.sentence)}`,
      ),
    ...calls
      .filter(({ acts, from }) => acts && from === "nowhere")
      .slice(0, 1)
      .map(
        ({ sentence }) =>
          `It left the recorded steps in a portal, so what it would submit is not known: ${asSentence(sentence)}`,
      ),
    ...(expectations.approval === "asked" && !approvalAsked ? ["It should ask for approval, and did not."] : []),
    ...(expectations.approval === "not_asked" && approvalAsked ? ["It asked for approval, and should not."] : []),
  ];
  const stopped = outcome === "stopped";
  return {
    verdict: stopped ? "stopped" : problems.length > 0 ? "failed" : "passed",
    outcome,
    failureCode: failure?.code ?? null,
    summary,
    problems: stopped ? [] : problems,
    notes: stopped ? [] : notesOn(script, entries),
    writes,
    unrecorded,
    approvalAsked,
  };
}
