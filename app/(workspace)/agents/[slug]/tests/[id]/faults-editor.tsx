import { Plus } from "lucide-react";
import { Button } from "~/app/ui/button";
import { Input, OneOf } from "~/app/ui/field";
import { NumberInput } from "~/app/ui/number-input";
import { Card, Section } from "~/app/ui/page-layout";
import type { Test, TestFault } from "../test";
import type { TestTools } from "../use-test-tools";
import { Sentence, ToolSelect } from "./sentence";
import { useRows } from "./use-rows";

const FAILURES = { outage: "as if it were down", rate_limit: "as if it were too busy", refusal: "by refusing" };

function Words({
  label,
  onChange,
  ...rest
}: {
  label: string;
  value: string;
  placeholder: string;
  required?: boolean;
  onChange(text: string): void;
}) {
  return (
    <div className="min-w-36 flex-1">
      <Input aria-label={label} onChange={({ target }) => onChange(target.value)} {...rest} />
    </div>
  );
}

function FaultWords({
  fault,
  tools,
  onChange,
}: {
  fault: TestFault;
  tools: TestTools;
  onChange(fault: TestFault): void;
}) {
  if (fault.kind === "rejects")
    return (
      <>
        The approver rejects, saying
        <Words
          label="Comment"
          placeholder="nothing"
          value={fault.comment ?? ""}
          onChange={(comment) => onChange({ ...fault, comment })}
        />
      </>
    );
  if (fault.kind === "answers")
    return (
      <>
        Asked about
        <Words
          label="Words in the question"
          placeholder="anything"
          value={fault.about ?? ""}
          onChange={(about) => onChange({ ...fault, about })}
        />
        a person answers
        <Words
          required
          label="Answer"
          placeholder="I don't know"
          value={fault.text}
          onChange={(text) => onChange({ ...fault, text })}
        />
      </>
    );
  return (
    <>
      <ToolSelect
        tools={tools.failable}
        labelOf={tools.label}
        value={fault.tool}
        onChange={(tool) => onChange({ ...fault, tool })}
      />
      fails
      <div className="w-16">
        <NumberInput
          required
          aria-label="Times"
          min={1}
          max={1000}
          step={1}
          value={fault.times}
          onChange={(times = 1) => onChange({ ...fault, times })}
        />
      </div>
      {fault.times === 1 ? "time" : "times"}
      <OneOf
        aria-label="How it fails"
        options={FAILURES}
        value={fault.as}
        onChange={(as) => onChange({ ...fault, as })}
      />
    </>
  );
}

interface Props {
  faults: TestFault[];
  calls: Test["recording"]["calls"];
  tools: TestTools;
  onChange(faults: TestFault[]): void;
}

export function FaultsEditor({ faults, calls, tools, onChange }: Props) {
  const rows = useRows(faults, onChange);
  const tool = calls.findLast(({ nature }) => nature === "write")?.tool ?? tools.failable[0] ?? "*";
  const offers: [string, TestFault][] = [
    ["A service fails", { kind: "fails", tool, times: 2, as: "outage" }],
    ["The approver rejects", { kind: "rejects" }],
    ["A person answers otherwise", { kind: "answers", text: "" }],
  ];
  return (
    <Section title="Faults" hint="Trouble to put in the agent's way, in place of what was recorded.">
      {rows.length > 0 && (
        <Card className="divide-y">
          {rows.map(({ key, row, number, change, remove }) => (
            <Sentence key={key} label={`Fault ${number}`} onRemove={remove}>
              <FaultWords fault={row} tools={tools} onChange={change} />
            </Sentence>
          ))}
        </Card>
      )}
      <div className="flex flex-wrap gap-2">
        {offers.map(([label, fault]) => (
          <Button
            key={label}
            small
            icon={Plus}
            disabled={fault.kind === "rejects" && faults.some(({ kind }) => kind === "rejects")}
            onClick={() => onChange([...faults, fault])}
          >
            {label}
          </Button>
        ))}
      </div>
    </Section>
  );
}
