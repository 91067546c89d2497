import { z } from "zod";
import { timeField } from "~/server/platform/fields";

const jsonSchema = z.record(z.string(), z.unknown());

export const actionView = z.object({
  name: z.string(),
  description: z.string(),
  nature: z.enum(["read", "write", "repeatable"]),
  movesMoney: z.boolean(),
  held: z.boolean().describe("It is what a step in a portal submits. Rules and tests name it, and nobody calls it."),
  inputSchema: jsonSchema,
});

/** Never holds the secret. */
export const connectionView = z.object({
  id: z.string(),
  slug: z.string(),
  name: z.string(),
  kind: z.string(),
  /** It reaches a built-in stand-in, and nothing real. */
  practice: z.boolean(),
  config: z.record(z.string(), z.unknown()),
  hasSecret: z.boolean(),
  /** The names of the secret's fields that are set. */
  secretFields: z.array(z.string()),
  /** `ok` means that nothing is known to be wrong. */
  health: z.enum(["ok", "outage", "credentials", "quota", "missing"]),
  healthMessage: z.string().nullable(),
  tools: z.array(z.string()),
  actions: z.array(actionView),
  /** The agents whose live version uses it. */
  agents: z.array(z.object({ slug: z.string(), name: z.string() })),
  /** Runs that failed on it and have not been retried. */
  failedRuns: z.number(),
  updatedAt: timeField,
});

export const kindView = z.object({
  kind: z.string(),
  name: z.string(),
  description: z.string(),
  /** Steps for getting the credentials, in Markdown. */
  setUp: z.array(z.string()),
  /** Whom one signs in with, if the kind has OAuth. */
  oauthProvider: z.string().nullable(),
  configSchema: jsonSchema,
  secretSchema: jsonSchema,
  /** What an agent version can name as a resource of it, if anything. */
  resourceNoun: z.string().nullable(),
  actions: z.array(actionView),
});
