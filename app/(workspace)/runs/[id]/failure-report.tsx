import { useQuery } from "@tanstack/react-query";
import { Archive, ArrowRight, CircleX, Download } from "lucide-react";
import { api, type Outputs } from "~/app/ui/api";
import { Code } from "~/app/ui/badge";
import { Button, ButtonLink } from "~/app/ui/button";
import { JsonBlock } from "~/app/ui/data-fields";
import { DialogButton } from "~/app/ui/dialog-button";
import { Evidence } from "~/app/ui/evidence/evidence";
import { TroubleBadges } from "~/app/ui/evidence/trouble-badges";
import { count } from "~/app/ui/format";
import { downloadJson } from "~/app/ui/json";
import { Fact, Facts } from "~/app/ui/page-layout";
import { RetryButton } from "~/app/ui/retry-button";
import { NotLoaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import type { Run } from "~/app/ui/views";
import { ChangeDialog } from "../change-dialog";
import { CHANGES, type Order } from "../changes";

type Report = Outputs["runs"]["report"];

const CLASSES: Record<Report["class"], string> = {
  transient: "a service was not available",
  indeterminate: "the outcome of a write is unknown",
  permission: "access was refused",
  precondition: "something that it needs is missing",
  input: "its input could not be used",
  limit: "it reached a limit",
  logic: "the agent did not resolve the case",
  business: "the agent gave the case up",
  integrity: "Casework could not safely go on",
};

function Recoveries({ recoveries }: Pick<Report, "recoveries">) {
  if (recoveries.length === 0) return "No automatic recovery was tried.";
  // Eight attempts that met the same error read better as one line.
  return [...Map.groupBy(recoveries, ({ text }) => text)].map(([text, times]) => (
    <p key={text}>
      {times[0]?.attempt && `${count(times.length, "attempt")}: `}
      {text}
    </p>
  ));
}

function NextStep({ run, report }: { run: Run; report: Report }) {
  const mayDismiss = useHasRole("operator") && CHANGES.dismiss.appliesTo(run);
  const dismissal: Order = { change: "dismiss", runs: { ids: [run.id] }, count: 1, about: run.caseTitle };
  const fix = run.latest && report.remedy.do === "open" ? report.remedy : undefined;
  return (
    <div className="space-y-3 border-b p-4">
      {run.latest && (
        <p>
          <span className="font-semibold">Next step:</span> {report.nextStep}
        </p>
      )}
      <div className="flex flex-wrap gap-2">
        {fix && (
          <ButtonLink look="primary" icon={ArrowRight} href={fix.link}>
            {fix.label}
          </ButtonLink>
        )}
        {run.canRetry && <RetryButton runId={run.id} look={fix ? "plain" : "primary"} />}
        {mayDismiss && (
          <DialogButton icon={Archive} dialog={(close) => <ChangeDialog order={dismissal} onClose={close} />}>
            Dismiss
          </DialogButton>
        )}
        <Button
          look="quiet"
          icon={Download}
          className="sm:ml-auto"
          onClick={() => downloadJson(`failure-${run.id}.json`, report)}
        >
          Download report
        </Button>
      </div>
    </div>
  );
}

export function FailureReport({ run }: { run: Run }) {
  const query = useQuery(api.runs.report.queryOptions({ id: run.id }));
  const report = query.data;
  if (!report) return <NotLoaded query={query} />;
  const { evidence, portal } = report;
  return (
    <section aria-label="Failure report" className="overflow-hidden rounded-lg border border-bad/30">
      <div className="flex gap-2.5 border-bad/20 border-b bg-bad/6 px-4 py-3">
        <CircleX className="mt-0.75 size-4 shrink-0 text-bad" />
        <h2 className="min-w-0 font-semibold text-base">{report.message}</h2>
      </div>
      <NextStep run={run} report={report} />
      <div className="p-4">
        <Facts>
          <Fact label="Class">
            <span className="capitalize">{report.class}</span>: {CLASSES[report.class]}
          </Fact>
          <Fact label="Code">
            <Code>{report.code}</Code>
          </Fact>
          <Fact label="Step">{report.step}</Fact>
          {portal?.trouble && (
            <Fact label="In the portal">
              <div className="space-y-1">
                <TroubleBadges trouble={portal.trouble} />
                {!report.message.includes(portal.trouble.message) && <p>{portal.trouble.message}</p>}
              </div>
            </Fact>
          )}
          <Fact label="Evidence">
            <div className="space-y-1">
              {evidence?.status && <p>The service answered with status {evidence.status}.</p>}
              {evidence?.detail && <JsonBlock value={evidence.detail} />}
              {portal?.evidence && <Evidence {...portal.evidence} preview />}
            </div>
          </Fact>
          <Fact label="Already tried">
            <Recoveries recoveries={report.recoveries} />
          </Fact>
        </Facts>
      </div>
    </section>
  );
}
