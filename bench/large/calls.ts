import { QUEUES } from "./seed";

const DAY_MS = 86_400_000;
const daysAgo = (days: number): string => new Date(Date.now() - days * DAY_MS).toISOString();
const dayAgo = (days: number): string => daysAgo(days).slice(0, 10);

const FILTERS = [
  "",
  ...["completed", "failed", "stopped", "running", "postponed"].map((status) => `status=${status}`),
  ...["critical", "none"].map((severity) => `severity=${severity}`),
  ...["refunds", "claims", "disputes"].map((queue) => `queue=${queue}`),
  ...["agent=invoices", "agent=refunds&version=1", "agent=disputes&version=2&status=failed"],
  ...["code=loop_detected", "code=unclassified&subject=none", "dismissed=true"],
  ...["mail", "vip", "legal"].map((label) => `label=${label}`),
  `since=${daysAgo(7)}`,
  `before=${daysAgo(200)}`,
  `since=${daysAgo(301)}&before=${daysAgo(300)}&status=failed`,
];

/** The links of Insights. */
const FIGURES = [
  `figure=outcome:failed&endedSince=${daysAgo(30)}&endedBefore=${daysAgo(-1)}`,
  `figure=cases&agent=refunds&endedSince=${daysAgo(210)}&endedBefore=${daysAgo(180)}`,
  `figure=duplicates&endedSince=${daysAgo(365)}&endedBefore=${daysAgo(1)}`,
  `cause=denied:tool_3&agent=refunds&endedSince=${daysAgo(30)}&endedBefore=${daysAgo(-1)}`,
];

/** Common, middling, rare, one of a kind, and absent. */
const TERMS = ["order", "kettle", "Lindquist", "Zoë Petrova", "5012345", "T-1054321", "trampoline", "order 9999999"];
const SEARCHES = TERMS.map((term) => `search=${encodeURIComponent(term)}`);

const PERIODS = ["timeZone=Asia/Kolkata", `from=${dayAgo(90)}&timeZone=America/New_York`, `from=${dayAgo(364)}`];

/** The calls that the pages make, by the rows of the table. `opened` are cases that have a journal. */
export function pageCalls(opened: { id: string; runId: string }[]): Record<string, string[]> {
  const attention = ["", "queue=disputes", "queue=claims", "label=vip", "code=loop_detected", "severity=low"];
  return {
    "the Runs list": [...[...FILTERS, ...FIGURES].map((filter) => `/runs?${filter}`), "/runs/filter-choices"],
    "Needs attention": [
      ...attention.flatMap((filter) => [`/runs?needsAttention=true&${filter}`, `/runs/causes?${filter}`]),
      "/inbox",
    ],
    counts: [
      ...["/overview", "/queues", "/connections", ...QUEUES.map((queue) => `/queues/${queue}`)],
      ...["", "needsAttention=true", "status=failed", "queue=disputes"].map((filter) => `/runs/count?${filter}`),
    ],
    search: SEARCHES.flatMap((search) => [
      `/runs?${search}`,
      `/runs?needsAttention=true&${search}`,
      `/cases?limit=6&${search}`,
      `/cases?queue=invoices&${search}`,
    ]),
    "a queue's cases": QUEUES.flatMap((queue) =>
      ["", "status=failed", "status=pending", "label=legal"].map((filter) => `/cases?queue=${queue}&${filter}`),
    ),
    "a case": opened.flatMap(({ id, runId }) => [
      ...[`/cases/${id}`, `/cases/${id}/timeline`, `/requests?case=${id}`],
      ...[`/runs/${runId}`, `/runs/${runId}/timeline`],
    ]),
    Insights: PERIODS.flatMap((period) => [
      ...["", "agent=refunds", "agent=refunds&version=4"].flatMap((owner) => [
        `/insights?${period}&${owner}`,
        `/insights/findings?${period}&${owner}`,
      ]),
      `/insights/versions?${period}&agent=invoices`,
    ]),
  };
}
