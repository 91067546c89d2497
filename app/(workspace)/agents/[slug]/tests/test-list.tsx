import { Zap } from "lucide-react";
import type { Outputs } from "~/app/ui/api";
import { Badge } from "~/app/ui/badge";
import { count } from "~/app/ui/format";
import { MarkLabel } from "~/app/ui/status";
import { RowLink } from "~/app/ui/table";
import { type Expectations, type Gate, OUTCOMES, type TestFault, testsPath, VERDICTS } from "./test";
import { type TestTools, useTestTools } from "./use-test-tools";

function inShort({ outcome, failureCode, approval, mustWrite, mustNotWrite }: Expectations): string {
  const musts = [
    approval === "asked" && "ask for approval",
    mustWrite.length > 0 && `make ${count(mustWrite.length, "write")}`,
    mustNotWrite.length > 0 && `avoid ${count(mustNotWrite.length, "write")}`,
    failureCode ? `${OUTCOMES[outcome]} with ${failureCode}` : OUTCOMES[outcome],
  ];
  return `Must ${new Intl.ListFormat("en-GB").format(musts.filter((each) => each !== false))}.`;
}

function faultSentence(fault: TestFault, { label }: TestTools): string {
  if (fault.kind === "rejects") return "The approver rejects";
  if (fault.kind === "answers") return `A person answers “${fault.text}”`;
  return `${label(fault.tool)} fails ${count(fault.times, "time")}`;
}

interface Props {
  slug: string;
  tests: Outputs["tests"]["list"]["items"];
  gate: Gate | undefined;
  batches: Outputs["tests"]["batches"]["items"];
}

export function TestList({ slug, tests, gate, batches }: Props) {
  const tools = useTestTools(slug);

  function verdictOf(id: string) {
    const standing = gate?.tests.find((test) => test.id === id);
    if (!standing) return null;
    const spoke = batches.filter((batch) => !standing.batchId || batch.id === standing.batchId);
    const last = spoke.flatMap((batch) => batch.tests).find((test) => test.id === id)?.draft;
    const mark = VERDICTS[standing.status];
    if (standing.status !== "not_run" || !last) return <MarkLabel {...mark} label={last?.label ?? mark.label} />;
    if (last.verdict === "stopped") return <MarkLabel {...VERDICTS.stopped} />;
    return (
      <>
        <MarkLabel {...mark} label="Out of date" />
        <p className="text-muted text-xs">Last time: {last.label.toLowerCase()}</p>
      </>
    );
  }

  return (
    <ul aria-label="Tests" className="divide-y overflow-hidden rounded-lg border bg-surface">
      {tests.map(({ id, name, expectations, faults }) => (
        <li key={id} className="relative flex justify-between gap-4 px-3 py-2.5 hover:bg-hover/50">
          <div className="wrap-anywhere min-w-0 space-y-0.5">
            <RowLink href={`${testsPath(slug)}/${id}`}>{name}</RowLink>
            <p className="text-muted text-xs">{inShort(expectations)}</p>
            <p className="flex flex-wrap gap-1 pt-0.5 empty:hidden">
              {[...new Set(faults.map((fault) => faultSentence(fault, tools)))].map((sentence) => (
                <Badge key={sentence} icon={Zap}>
                  {sentence}
                </Badge>
              ))}
            </p>
          </div>
          <div className="shrink-0 text-right">{verdictOf(id)}</div>
        </li>
      ))}
    </ul>
  );
}
