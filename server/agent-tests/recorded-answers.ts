import type { Ask } from "~/server/engine/ask";
import type { Answer, Entry } from "~/server/engine/entries";
import { sameJson } from "~/server/platform/fingerprint";
import { figuresIn } from "~/server/routines/replay/figures";
import { differences } from "./match-write";
import type { RecordedAnswer, Script, TestFault } from "./script";

/** Who answers in place of a person. */
const THE_TEST = "The test";

type Asked = Pick<Ask, "kind" | "title">;

/** The place of the recorded answer that fits best, among those not yet given if there are any. */
function choose(answers: RecordedAnswer[], used: (number | undefined)[], { kind, title }: Asked): number | undefined {
  const figures = (text: string): string[] => [...figuresIn(text)].toSorted();
  const ofKind = answers.flatMap((answer, index) => (answer.request === kind ? [{ ...answer, index }] : []));
  const unused = ofKind.filter(({ index }) => !used.includes(index));
  const best =
    unused.find((answer) => answer.title === title) ??
    unused.find((answer) => sameJson(figures(answer.title), figures(title))) ??
    unused[0] ??
    ofKind.findLast((answer) => answer.title === title);
  return best?.index;
}

/** For each request in turn, the place of its recorded answer. */
export function matchAnswers(answers: RecordedAnswer[], requests: Asked[]): (number | undefined)[] {
  const used: (number | undefined)[] = [];
  for (const request of requests) used.push(choose(answers, used, request));
  return used;
}

export function requestsIn(entries: readonly Entry[]): (Asked & { id: string })[] {
  return entries.flatMap((entry) =>
    entry.kind === "asked" ? [{ id: entry.requestId, kind: entry.request, title: entry.title }] : [],
  );
}

export function strikes(fault: TestFault, { kind, title }: Asked): boolean {
  if (fault.kind === "rejects") return kind === "approval";
  if (fault.kind !== "answers" || kind !== "question") return false;
  return title.toLowerCase().includes(fault.about?.toLowerCase() ?? "");
}

/** A fault goes before the recording. Where both are silent, an approval is given and anything else goes unanswered. */
export function answerTo({ recording, faults }: Script, ask: Ask, entries: readonly Entry[]): Answer {
  const fault = faults.find((each) => strikes(each, ask));
  if (fault?.kind === "rejects") return { decision: "reject", by: THE_TEST, comment: fault.comment || undefined };
  if (fault?.kind === "answers") return { decision: "answer", by: THE_TEST, text: fault.text };

  const earlier = requestsIn(entries).filter(({ id }) => id !== ask.id);
  const recorded = recording.answers[matchAnswers(recording.answers, [...earlier, ask]).at(-1) ?? -1];
  if (!recorded)
    return ask.kind === "approval"
      ? { decision: "approve", by: THE_TEST }
      : { decision: "reject", by: THE_TEST, expired: true };
  const { request, title: _title, askedFor, ...answer } = recorded;
  // A correction replaces all of the arguments, so on another call it would hide what the performer got wrong.
  const isOther =
    request === "approval" && differences({ tool: ask.tool ?? "", input: ask.input }, askedFor).length > 0;
  return isOther ? { ...answer, input: undefined } : answer;
}
