import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useId } from "react";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { Input, OneOf } from "~/app/ui/field";
import { Card, Section } from "~/app/ui/page-layout";
import { type Expectations, type ExpectedWrite, OUTCOMES, type Test } from "../test";
import type { TestTools } from "../use-test-tools";
import { Sentence, ToolSelect } from "./sentence";
import { useRows } from "./use-rows";
import { WriteArguments } from "./write-arguments";

const APPROVALS: Record<Expectations["approval"], string> = { asked: "must", not_asked: "must not", either: "may" };

interface Shared {
  calls: Test["recording"]["calls"];
  tools: TestTools;
}

interface WritesProps extends Shared {
  wanted: boolean;
  writes: ExpectedWrite[];
  onChange(writes: ExpectedWrite[]): void;
}

function Writes({ wanted, writes, calls, tools, onChange }: WritesProps) {
  return useRows(writes, onChange).map(({ key, row, number, change, remove }) => (
    <Sentence
      key={key}
      label={`${wanted ? "Expected" : "Forbidden"} write ${number}`}
      onRemove={remove}
      below={<WriteArguments write={row} calls={calls} tools={tools} onChange={change} />}
    >
      <span>
        It <strong className="font-semibold">{wanted ? "must" : "must not"}</strong> use
      </span>
      <ToolSelect tools={tools.writing} labelOf={tools.label} value={row.tool} onChange={(tool) => change({ tool })} />
      {row.arguments ? "with" : "in any way"}
    </Sentence>
  ));
}

function FailureCode({ value, onChange }: { value: string | null; onChange(code: string | null): void }) {
  const list = useId();
  const codes = useQuery(api.errorCodes.list.queryOptions()).data?.items;
  return (
    <div className="w-48">
      <Input
        aria-label="Error code"
        placeholder="any code"
        list={list}
        maxLength={100}
        value={value ?? ""}
        onChange={({ target }) => onChange(target.value.trim() || null)}
      />
      <datalist id={list}>
        {codes?.map(({ code }) => (
          <option key={code} value={code} />
        ))}
      </datalist>
    </div>
  );
}

interface Props extends Shared {
  expectations: Expectations;
  onChange(expectations: Expectations): void;
}

export function ExpectationsEditor({ expectations, onChange, ...shared }: Props) {
  const { outcome, failureCode, approval, mustWrite, mustNotWrite } = expectations;
  const change = (changes: Partial<Expectations>): void => onChange({ ...expectations, ...changes });
  const blank = { tool: shared.tools.writing[0] ?? "*" };
  return (
    <Section
      title="Expectations"
      hint="Only the fields shown are checked. A message may be reworded, but not its figures or addresses."
    >
      <Card className="divide-y">
        <Sentence label="Outcome">
          The agent must
          <OneOf
            aria-label="Outcome"
            options={OUTCOMES}
            value={outcome}
            onChange={(next) => change({ outcome: next, failureCode: null })}
          />
          {outcome === "failed" && (
            <>
              with
              <FailureCode value={failureCode} onChange={(code) => change({ failureCode: code })} />
            </>
          )}
        </Sentence>
        <Sentence label="Approval">
          It
          <OneOf
            aria-label="Approval"
            options={APPROVALS}
            value={approval}
            onChange={(next) => change({ approval: next })}
          />
          ask for approval
        </Sentence>
        <Writes wanted writes={mustWrite} onChange={(next) => change({ mustWrite: next })} {...shared} />
        <Writes wanted={false} writes={mustNotWrite} onChange={(next) => change({ mustNotWrite: next })} {...shared} />
      </Card>
      <div className="flex flex-wrap gap-2">
        <Button small icon={Plus} onClick={() => change({ mustWrite: [...mustWrite, blank] })}>
          A write that must happen
        </Button>
        <Button small icon={Plus} onClick={() => change({ mustNotWrite: [...mustNotWrite, blank] })}>
          A write that must not
        </Button>
      </div>
    </Section>
  );
}
