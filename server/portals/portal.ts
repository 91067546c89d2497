import type { OpenConnection } from "~/server/connections/open-connection";
import type { ModelId } from "~/server/performers/model/models";

/** A connection that is worked step by step, as one agent version has it. */
export interface Portal {
  connection: OpenConnection;
  agentId: string;
  model: ModelId;
  recoveries: Partial<Record<string, boolean>>;
}
