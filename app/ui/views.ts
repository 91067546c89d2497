import type { Outputs } from "./api";

export type Agent = Outputs["agents"]["get"];
export type Draft = Agent["draft"];
export type Case = Outputs["cases"]["get"];
export type Connection = Outputs["connections"]["get"];
export type ConnectionKind = Outputs["connections"]["kinds"]["items"][number];
export type ErrorCode = Outputs["errorCodes"]["add"];
export type Queue = Outputs["queues"]["get"];
export type Hold = Queue["holds"][number];
export type Overview = Outputs["workspace"]["overview"];
export type Request = Outputs["requests"]["get"];
/** As much of a request as it takes to answer it. A dry run's has no more than this. */
export type Asked = Pick<Request, "id" | "kind" | "title" | "description" | "tool" | "input" | "context" | "mayAnswer">;
export type Rehearsal = Outputs["rehearsals"]["get"];
export type Run = Outputs["runs"]["get"];
export type RunTimeline = Outputs["runs"]["timeline"];
export type Write = RunTimeline["writes"][number];
export type Workspace = Outputs["workspace"]["get"];

/** Asks for the largest page there is, where a list fills a menu. */
export const ALL = { limit: 1000 };
