import type { RequestKind } from "~/server/platform/generated/enums";

export interface RequestContext {
  /** The answer is a one-time code, for the host alone. */
  secret?: boolean;
  options?: string[];
  /** An earlier write to compare this one with. */
  earlier?: { sentence: string; input?: unknown; at: string; status: string };
  whereToLook?: string;
  sentAt?: string;
  code?: string;
  /** The id of what was captured of a portal's page. */
  evidence?: string;
}

/** A request to a person, as a tool words it. */
export interface Ask {
  id: string;
  kind: RequestKind;
  title: string;
  description: string;
  tool?: string;
  input?: unknown;
  context?: RequestContext;
  effectId?: string;
  /** Replaces the agent's own deadline. */
  openSeconds?: number;
}
