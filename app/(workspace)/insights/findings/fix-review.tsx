import type { Outputs } from "~/app/ui/api";
import { Code } from "~/app/ui/badge";
import { Callout } from "~/app/ui/callout";
import { Section } from "~/app/ui/page-layout";
import { TextDiff } from "../../agents/[slug]/history/text-diff";

export type ProposedFix = Outputs["fixes"]["propose"];
export type Change = NonNullable<ProposedFix["change"]>;
type Expectations = Change["test"]["expectations"];

const OUTCOMES = { completed: "Completes the case", failed: "Fails the case", postponed: "Postpones the case" };
const APPROVALS = { asked: "Asks for approval", not_asked: "Asks for no approval", either: undefined };

function Writes({ verb, writes }: { verb: string; writes: Expectations["mustWrite"] }) {
  return [...new Map(writes.map((write) => [JSON.stringify(write), write]))].map(([key, write]) => (
    <li key={key}>
      {verb} <Code>{write.tool}</Code>
      {write.arguments && (
        <>
          {" "}
          with <Code>{JSON.stringify(write.arguments)}</Code>
        </>
      )}
    </li>
  ));
}

/** The reason is plain text, not Markdown: a case may have put a link in it. */
export function FixReview({ reason, change }: { reason: string; change: Change }) {
  const { before, after, borrowed, test } = change;
  const { outcome, failureCode, approval, mustWrite, mustNotWrite } = test.expectations;
  return (
    <>
      <p className="whitespace-pre-wrap">{reason}</p>
      {borrowed.length > 0 && (
        <Callout tone="warn" title="The new text has details that came only from a case">
          <span className="my-1 flex flex-wrap gap-1">
            {borrowed.map((detail) => (
              <Code key={detail}>{detail}</Code>
            ))}
          </span>
          A customer may have written them, and in the AOP they would hold for every case. Check each one.
        </Callout>
      )}
      <Section title="The change to the AOP">
        <TextDiff before={before} after={after} />
      </Section>
      <Section title="The test that is saved with it" hint="It replays the run that went wrong. You can edit it later.">
        <div className="rounded-lg border bg-surface px-3 py-2.5">
          <p className="wrap-anywhere font-medium">{test.name}</p>
          <ul className="mt-1 list-disc space-y-0.5 pl-5 text-soft">
            <li>
              {OUTCOMES[outcome]} {failureCode && <Code>{failureCode}</Code>}
            </li>
            {APPROVALS[approval] && <li>{APPROVALS[approval]}</li>}
            <Writes verb="Uses" writes={mustWrite} />
            <Writes verb="Never uses" writes={mustNotWrite} />
          </ul>
        </div>
      </Section>
    </>
  );
}
