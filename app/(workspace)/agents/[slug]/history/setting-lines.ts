import { humanise } from "~/app/ui/format";
import { isObject } from "~/app/ui/json";
import type { Draft } from "~/app/ui/views";

const VERBS = { ask: "Ask for approval of", deny: "Forbid", allow: "Allow" };

const LABELS: Record<string, string> = {
  handsOverTo: "Hands over to",
  usd: "Dollars",
  seconds: "Seconds for a run",
  stepSeconds: "Seconds for one step",
  retry: "Retries",
  outageRetries: "Further rounds in an outage",
  whenExhausted: "If it stays down",
  assignees: "Assign to",
  remindSeconds: "Remind after (seconds)",
  deadlineSeconds: "Deadline (seconds)",
  onDeadline: "When the deadline passes",
};

function linesOf(path: string[], value: unknown): string[] {
  if (isObject(value)) {
    return Object.entries(value).flatMap(([key, inner]) =>
      linesOf([...path, Object.hasOwn(LABELS, key) ? `${LABELS[key]}` : humanise(key)], inner),
    );
  }
  return [`${path.join(" › ")}: ${(Array.isArray(value) ? value.join(", ") : String(value ?? "")) || "none"}`];
}

/** All but the AOP, a line for each setting, so that two versions can be compared as text. */
export function settingLines(draft: Draft, nameOf: (userId: string) => string): string[] {
  const { aop: _aop, rules, resources, requests, repair, recoveries, evaluation, ...rest } = draft;
  const people = { assignees: requests.assignees.map(nameOf), escalateTo: requests.escalateTo.map(nameOf) };
  return [
    ...rules.map(
      ({ tool, when, action }, index) => `Rule ${index + 1}: ${VERBS[action]} ${tool}${when ? ` when ${when}` : ""}`,
    ),
    ...evaluation.rubrics.map(({ text, severity }) => `Rubric (${severity}): ${text}`),
    `Share of runs judged by rubrics: ${Number((evaluation.sampleRate * 100).toPrecision(6))}%`,
    ...resources.map(({ connection, name }) => `Must exist in ${connection}: ${name}`),
    ...linesOf([], { ...rest, requests: { ...requests, ...people } }),
    ...Object.entries(recoveries)
      .map(([name, on]) => `Portal recoveries › ${humanise(name)}: ${on ? "on" : "off"}`)
      .toSorted(),
    ...linesOf(["Repairs"], { mode: repair.mode, attempts: repair.attempts, usd: repair.usd }),
    `Repairs › Seconds: ${repair.seconds}`,
  ];
}
