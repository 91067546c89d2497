import type { OpenConnection } from "~/server/connections/open-connection";

/** A connection that is worked step by step, as one agent version has it. */
export interface Portal {
  connection: OpenConnection;
  agentId: string;
  recoveries: Partial<Record<string, boolean>>;
}
