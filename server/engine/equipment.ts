import type { Store } from "~/server/platform/database";
import type { Ask } from "./ask";
import type { Brief } from "./entries";
import type { RunState } from "./fold";
import type { Changes } from "./move";
import type { Outcome } from "./outcome";
import type { Performer } from "./performer";
import type { Policy } from "./policy";
import type { Review } from "./review";
import type { Run } from "./run";
import type { Step } from "./step";
import type { Tool } from "./tool";

/** What the concepts hand the engine, for it to work the runs of one agent version. */
export interface Equipment {
  policy: Policy;
  performer: Performer;
  tools: ReadonlyMap<string, Tool>;
  /** Checks the preconditions, and gathers what the performer is first told. */
  begin(step: Step): Promise<Outcome | (Changes & { is: "ready"; brief: Brief })>;
  openRequest(tx: Store, run: Run, ask: Ask, now: Date): Promise<void>;
  review: Review;
}

/** `revision` is the workspace's: equipment made at one is good until the next. `state` says who is performing. */
export type Equip = (versionId: string, revision: number, state: RunState) => Promise<Equipment>;
