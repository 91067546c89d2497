import { CircleCheck, CircleDashed, CircleStop, CircleX, LoaderCircle, Shuffle } from "lucide-react";
import type { Outputs } from "~/app/ui/api";
import type { Mark } from "~/app/ui/status";

export type Test = Outputs["tests"]["get"];
export type Expectations = Test["expectations"];
export type ExpectedWrite = Expectations["mustWrite"][number];
export type TestFault = Test["faults"][number];
export type Batch = Outputs["tests"]["batch"];
export type Tested = Batch["tests"][number];
export type Side = Tested["draft"];
export type Findings = NonNullable<Side["tries"][number]["result"]>;
export type Gate = Outputs["tests"]["gate"];

export const VERDICTS: Record<Side["verdict"] | "not_run", Mark> = {
  passed: { label: "Passed", icon: CircleCheck, tone: "good" },
  failed: { label: "Failed", icon: CircleX, tone: "bad" },
  flaky: { label: "Flaky", icon: Shuffle, tone: "warn" },
  running: { label: "Running", icon: LoaderCircle, tone: "info" },
  stopped: { label: "Stopped", icon: CircleStop, tone: "neutral" },
  not_run: { label: "Not run", icon: CircleDashed, tone: "neutral" },
};

export const OUTCOMES: Record<Expectations["outcome"], string> = {
  completed: "complete the case",
  failed: "fail the case",
  postponed: "postpone the case",
};

export const testsPath = (slug: string): string => `/agents/${slug}/tests`;
export const resultsPath = (slug: string, batchId: string): string => `${testsPath(slug)}/results/${batchId}`;
